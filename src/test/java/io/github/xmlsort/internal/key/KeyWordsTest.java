package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code version}, {@code glob}, {@code default} and {@code upper}. */
class KeyWordsTest {
  @Test
  void versionsRiseAsInSemanticVersioning() {
    String rising =
        "0-a 0 0.0.1 1.0.0-2 1.0.0-10 1.0.0-1a 1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta"
            + " 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0-beta2 1-beta10 1.0rc1 1.0.0 1.0.0.1-a"
            + " 1.0.0.1 1.9 v1.10 1.99999999999999999999 2";
    new Encoded(".,version").assertRising((" " + rising).split(" ", -1));
    new Encoded(".,version,desc").assertRising("1.0.1", "1", "1-rc.1", "1-rc", "");
  }

  @Test
  void onlyAfterADotDoesAWordMarkARelease() {
    new Encoded(".,version")
        .assertRising(
            "1.0.Final.1", "1.0.RC1", "1.0.SNAPSHOT", "1.0.0-final", "1.0.Final", "1.0.1");
  }

  @ParameterizedTest
  @CsvSource({
    "1.1,1.1.0",
    "v1.1,' V1.01 '",
    "1.1+a-b,1.1",
    "1-rc01+x,1.0-rc1",
    "1.0.Final,1",
    "1.GA+7,1",
    "5.2.RELEASE,5.2.0"
  })
  void versionsTie(String one, String other) {
    Encoded versions = new Encoded(".,version");
    assertThat(versions.bytes(one)).isEqualTo(versions.bytes(other));
  }

  @Test
  void aVersionStartsWithANumber() {
    Encoded versions = new Encoded(".,version");
    assertThat(List.of("latest", "v", ".1", "+1", "${x}")).noneMatch(versions::reads);
    assertThat(versions.reads(" ")).isTrue();
  }

  @Test
  void upperFollowsDotNetEvenBesideIgnoreCase() {
    for (boolean ignoreCase : List.of(false, true)) {
      Rule rule = Rule.of("p", ".,upper").withIgnoreCase(ignoreCase);
      Encoded upper = new Encoded(KeyOrder.of(rule));
      upper.assertRising(
          "a", "e\u0301", "SS", "z", "_", "é", "ß", "İ", "ı", "ſ", "\u212A", "\uFF41", "😀");
      assertThat(upper.text("ÿς𐐨")).isEqualTo("ŸΣ𐐀");
    }
  }

  @Test
  void patternsAndDefaultsAreEditedLikeValues() {
    new Encoded(".,glob(B*|*|a),nocase").assertRising("bx", "c", "A");
    new Encoded(".,trim,default(M),nocase").assertRising("L", " ", "N");
    new Encoded(".,num,default(5),missing(last)").assertRising("4", " ", "6");
  }

  @ParameterizedTest
  @CsvSource({"b,true", "ab,false", "c,false", "'',false"})
  void onlyAValueThatIsThereAndListedProvesADuplicate(String value, boolean droppable) {
    Encoded encoded = new Encoded(".,default(b),glob(a*|*|b)");
    encoded.bytes(value);
    assertThat(encoded.encoder.droppable()).isEqualTo(droppable);
  }

  @Test
  void theDefaultOfAPartProvesNoDuplicateEither() {
    Encoded encoded =
        new Encoded(Key.combining(parts -> parts.get(0), Key.of(".").defaultingTo("x")));
    assertThat(encoded.bytes("x")).isEqualTo(encoded.bytes(""));
    assertThat(encoded.encoder.droppable()).isFalse();
    assertThat(encoded.order.hasDefault(0)).isTrue();
  }

  @Test
  void typedKeysAreTheirText() {
    List<Key> keys =
        List.of(
            Key.of("../../@a").inGlobOrder("a*", "*", "b, c").defaultingTo(""),
            Key.of("content()").inUpperCase().ignoringCase(),
            Key.of("v").version().defaultingTo("1.0"));
    assertThat(keys).allSatisfy(key -> assertThat(Key.parseAll(key.toString())).containsOnly(key));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          .,glob(*|a|*)           # only one
          .,glob()                # an argument is missing
          .,default(a),default(b) # one default
          .,num,default(ten)      # the default 'ten'
          content(),num           # an order of its own
          content(),field(2)      # an order of its own
          content()|@a            # a key of its own
          @a|content()            # a key of its own
          a/content()             # a key of its own
          ../a                    # only to an attribute
          a/../@b                 # only to an attribute
          """)
  void mistakesAreRefused(String keys, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(keys))
        .withMessageContaining(reason);
  }
}
