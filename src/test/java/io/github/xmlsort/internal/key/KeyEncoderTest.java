package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.net.URL;
import java.net.URLClassLoader;
import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyEncoderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      field(2)                      # a;b;c         # b
      field(3,'::')                 # a::b::c       # c
      field(4,'*')                  # a*b           # ""
      field(2,',')                  # a,,c          # ""
      match('\\d+')                 # ab12cd34      # 12
      match('(\\d)(\\d)')           # ab12          # 1
      match('(x)?a')                # a             # ""
      match(z)                      # a             # ""
      nocase,trim,match('X(.*)'),field(2) # "Xa;X  B  C " # b c
      nocase                        # ΟΔΟΣ ΣΑΣ      # οδος σας
      alpha                         # e\u0301       # é
      match(é)                      # e\u0301       # é
      """)
  void appliesModifiersInTheirFixedOrder(String words, String value, String expected) {
    assertThat(new Encoded(".," + words).text(value)).isEqualTo(expected);
  }

  @Test
  void theShortCutNeverSkipsNormalization() {
    for (int c = 0; c < Character.MIN_SURROGATE; c++) {
      String text = "a" + (char) c;
      if (TextScan.isSurelyComposed(Encoded.utf8(text))
          && !Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
        throw new AssertionError("U+" + Integer.toHexString(c) + " needs normalizing");
      }
    }
  }

  @Test
  void theRulesOptionsHoldForListedValuesToo() {
    Encoded encoded =
        new Encoded(
            KeyOrder.of(
                Rule.of("p", ".,order(Very  High|Low)")
                    .withIgnoreCase(true)
                    .withNormalizeSpace(true)));
    encoded.assertRising(" VERY high", "low", "other");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a;b                         # ''  # ''  # false # true  # 0
      a;b                         # ''  # x   # true  # false # 0
      a,trim;b,num                # ' ' # ' ' # false # true  # 0
      a;b,num                     # x   # 2kg # false # false # 2
      a,date;b,num                # x   # y   # false # false # 3
      a,order(x);b                # x   # y   # true  # false # 0
      a,order(x);b                # z   # y   # false # false # 0
      a,order(x),missing(first);b # ''  # y   # false # false # 0
      """)
  void guardsAgainstDropping(
      String keys, String a, String b, boolean droppable, boolean allEmpty, long unreadable) {
    Encoded encoded = new Encoded(keys);
    encoded.bytes("earlier", "record");
    encoded.bytes(a, b);
    assertThat(encoded.encoder.droppable()).isEqualTo(droppable);
    assertThat(encoded.encoder.allEmpty()).isEqualTo(allEmpty);
    assertThat(encoded.encoder.unreadable()).isEqualTo(unreadable);
  }

  @Test
  void combinesAndMapsValues() {
    Key joined =
        Key.combining(
            parts -> String.join(".", parts), Key.of("@a").trimmed(), Key.of("@b").field(2, "-"));
    Encoded encoded =
        new Encoded(joined.mapping(s -> "-" + s).mapping(s -> s + "e1").numeric(), Key.of("c"));
    assertThat(encoded.order.paths()).extracting(KeyPath::text).containsExactly("@a", "@b", "c");
    assertThat(encoded.order.keyCount()).isEqualTo(2);
    assertThat(encoded.order.label(1)).isEqualTo("c");
    assertThat(encoded.bytes(" 1 ", "x-5", "z"))
        .isEqualTo(new Encoded("a,num;c").bytes("-15", "z"));
  }

  @Test
  void aFunctionMayNotReturnNull() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(Key.of("a").mapping(s -> null)).bytes("x"))
        .withMessageContaining("key a returned null");
  }

  @Test
  void aRunawayRegularExpressionIsAClearError() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(".,match('(a|bc)*')").bytes("abc".repeat(300_000)))
        .withMessageContaining("nests too deeply on a value of 900000 characters");
  }

  @Test
  void takesUpToSixtyFourKeys() {
    assertThat(new Encoded("a;".repeat(64)).order.keyCount()).isEqualTo(64);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded("a;".repeat(65)))
        .withMessageContaining("at most 64");
  }

  @Test
  void anUnknownLocaleGetsItsTag() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded("a,locale(swedish)"))
        .withMessage(
            "unknown locale 'swedish'; the language tag for Swedish is sv\n  a,locale(swedish)\n    ^");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded("a,num(xx)"))
        .withMessageContaining("unknown locale 'xx'");
  }

  @Test
  void aLanguageTagCanChooseACollation() {
    new Encoded(".,locale(de)").assertRising("Muff", "Müller");
    new Encoded(".,locale(de-u-co-phonebk)").assertRising("Müller", "Muff");
    new Encoded(".,locale(und)").assertRising("a", "B", "c");
  }

  @Test
  void onlyKeysWithALocaleNeedIcu() throws Exception {
    URL ownClasses = KeyOrder.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader withoutIcu =
        new URLClassLoader(new URL[] {ownClasses}, ClassLoader.getPlatformClassLoader())) {
      assertThat(orderIn(withoutIcu, "a;b,num;c,date;d,natural,nocase")).isNotNull();
      assertThatThrownBy(() -> orderIn(withoutIcu, "a,locale(sv)"))
          .cause()
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("com.ibm.icu:icu4j; add it to the class path");
    }
  }

  private static Object orderIn(ClassLoader loader, String keys) throws Exception {
    Class<?> rule = loader.loadClass(Rule.class.getName());
    Object parsed = rule.getMethod("of", String.class, String.class).invoke(null, "p", keys);
    return loader.loadClass(KeyOrder.class.getName()).getMethod("of", rule).invoke(null, parsed);
  }
}
