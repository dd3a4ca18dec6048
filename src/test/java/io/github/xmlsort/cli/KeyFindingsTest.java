package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What keys prove about a record, and what is said about them. */
class KeyFindingsTest {
  private static final String LACKING = "<l><a><c>1</c></a><a><c>2</c></a>";
  private static final String KEPT = "<b><id>x</id></b>";
  private static final String REPEATS = LACKING + KEPT + KEPT + "</l>";
  private static final String THINNED = LACKING + KEPT + "</l>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"name();id", "id;name()", "id|name()", "./*/name();id", "name();id/name()"})
  void aNameBesideAMissingValueProvesNoRepeat(String keys) throws IOException {
    Path file = Files.writeString(folder.resolve("in.xml"), REPEATS);
    assertThat(Cli.run(REPEATS, "-r", "/l/*", "-k", keys, "-u").out()).isEqualTo(THINNED);
    assertThat(Cli.run(REPEATS, "uniq", "-r", "/l/*", "-k", keys).out()).isEqualTo(THINNED);
    assertThat(Cli.run("", "merge", "-r", "/l/*", "-k", keys, "-u", file).out()).isEqualTo(THINNED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"name()", "./*/name()", "name();./*/name()"})
  void namesAloneProveARepeat(String keys) {
    assertThat(Cli.run(REPEATS, "-r", "/l/*", "-k", keys, "-u").out())
        .isEqualTo("<l><a><c>1</c></a>" + KEPT + "</l>");
  }

  @Test
  void aNameInACombinedKeyProvesNoRepeat() throws IOException {
    Key both = Key.combining(parts -> String.join(":", parts), Key.of("name()"), Key.of("id"));
    assertThat(Sorts.sort(REPEATS, Rule.of("/l/*", both).withUnique(true))).isEqualTo(THINNED);
  }

  @Test
  void aRecordWithOnlyItsNameIsNotDroppedAsEmpty() {
    assertThat(Cli.run(REPEATS, "uniq", "-r", "/l/*", "-k", "name();id", "--drop-empty").out())
        .isEqualTo(THINNED);
  }

  @Test
  void messagesShowKeysAsWritten() throws IOException {
    String in = "<l><p>1:Pear</p><p>2:Apple</p></l>";
    Path file = Files.writeString(folder.resolve("in.xml"), in);
    String key = ".,field(2,':')";
    String disorder = "'Apple' belongs before 'Pear'";
    assertThat(Cli.run(in, "-c", "-i", "-r", "p", "-k", key).err()).contains(disorder);
    assertThat(Cli.run("", "merge", "-i", "-r", "p", "-k", key, file).err()).contains(disorder);
    assertThat(Cli.run(in, "-i", "-r", "p", "-k", key + ",num").err()).contains("value 'Pear'");
  }

  @Test
  void anUnreadableDateDoesNotHideAnAmbiguousOne() {
    String in = "<l><p>soon</p><p>Jul 31 10:00 BST 2024</p></l>";
    assertThat(Cli.run(in, "-r", "p", "-k", ".,date").err())
        .contains("'soon'", "ambiguous zone name BST");
  }

  @ParameterizedTest
  @CsvSource({
    "locale(de-u-co-nonsens), co-nonsens, phonebk",
    "locale(sv-u-co-phonebk), co-phonebk, trad",
    "locale(de_u_zz_abc), zz-abc, kn",
    "locale(de-u-phonebk), phonebk, co",
    "locale(de-u-kn-true-kn-false), kn-false, before",
    "locale(de-u-kk-false), kk-false, true",
    "num(de-u-nu-nonsens), nu-nonsens, latn",
    "num(de-u-co-phonebk), co-phonebk, nu"
  })
  void anIgnoredLocaleSettingIsAWarning(String type, String setting, String cure) {
    Cli result = Cli.run("<l><p>2</p><p>1</p></l>", "-r", "p", "-k", ".," + type);
    assertThat(result.out()).isEqualTo("<l><p>1</p><p>2</p></l>");
    assertThat(result.err()).contains("warning: '" + setting + "' in the locale", cure);
  }

  @Test
  void aValueIsWarnedOfItsLocaleSettingsToo() {
    assertThat(Cli.run("<l><p>2</p></l>", "stats", "-r", "p", "--value", ".,num(de-u-zz)").err())
        .contains("'zz' in the locale");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "locale(de-AT-u-co-phonebk-kn)",
        "locale(zh-Hant-u-co-pinyin)",
        "locale(es-u-co-trad-ks-level1-kr-grek-latn)",
        "locale(und-u-co-emoji)",
        "locale(en-u-co-standard)",
        "locale(en-x-u-zz)",
        "num(ar-u-nu-latn)"
      })
  void aLocaleSettingThatWorksIsNoWarning(String type) {
    String in = "<l><p>1</p><p>2</p></l>";
    assertThat(Cli.run(in, "-r", "p", "-k", ".," + type)).isEqualTo(new Cli(0, in, ""));
  }
}
