package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds names to the productions [4] and [4a] of XML 1.0, fifth edition. */
class NamesTest {
  private static final List<int[]> START =
      ranges(
          "41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF"
              + " 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF");
  private static final List<int[]> INSIDE = ranges("2D 2E 30-39 B7 300-36F 203F-2040");

  @Test
  void everyCharacterHasItsClass() {
    assertThat(
            IntStream.rangeClosed(-1, Character.MAX_CODE_POINT)
                .filter(
                    c ->
                        XmlNames.startsName(c) != isIn(START, c)
                            || XmlNames.continuesName(c) != (isIn(START, c) || isIn(INSIDE, c))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<NAME></NAME>",
        "<l NAME='1'/>",
        "<NAME:l xmlns:NAME='u' NAME:k='1'/>",
        "<l xmlns:NAME='u'/>",
        "<l><?NAME?></l>",
        "<!DOCTYPE NAME><l/>",
        "<!DOCTYPE l [<!ELEMENT NAME (NAME|a)*>]><l/>",
        "<!DOCTYPE l [<!ATTLIST l NAME CDATA 'x'>]><l/>",
        "<!DOCTYPE l [<!NOTATION NAME SYSTEM 'x'><?NAME x?>]><l/>",
        "<!DOCTYPE l [<!ENTITY NAME 'x'>]><l k='&NAME;'>&NAME;</l>",
        "<!DOCTYPE l [<!ENTITY % NAME '<!ENTITY e \"x\">'>%NAME;]><l>&e;</l>",
        "<!DOCTYPE l [<!ENTITY e '<REFERENCES/>'>]><l>&e;</l>",
        "<!DOCTYPE l [<!ENTITY % p '<!ELEMENT REFERENCES ANY>'>%p;]><l/>",
        "<!DOCTYPE l SYSTEM 'x'><l>&NAME;</l>"
      })
  void theEdgesOfEachRangeHoldWhereverANameStands(String form) throws IOException {
    for (int c : edges()) {
      String letter = Character.toString(c);
      assertVerdict(form, letter + "a", isIn(START, c));
      assertVerdict(form, "a" + letter + "a", isIn(START, c) || isIn(INSIDE, c));
    }
  }

  @Test
  void pathsAndKeysTakeThem() throws IOException {
    for (int c : edges()) {
      if (isIn(START, c) || isIn(INSIDE, c)) {
        String name = (isIn(START, c) ? "" : "a") + Character.toString(c);
        String form = "<l><N N='%s'/><N N='%s'/></l>".replace("N", name);
        assertThat(Sorts.sort(form.formatted(2, 1), XmlSorter.of(name, "@" + name)))
            .isEqualTo(form.formatted(1, 2));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<ሰ>&#1;</ሰ>",
        "<ሰ k='&#x1F;'/>",
        "<ሰ xmlns:p=''/>",
        "<!DOCTYPE ሰ [<!ENTITY e '&#1;'>]><ሰ/>",
        "<!DOCTYPE ሰ [<!ENTITY e 'x'><!ENTITY e '&#1;'>]><ሰ/>",
        "<!DOCTYPE ሰ [<!ENTITY e '&#38;#1;'>]><ሰ>&e;</ሰ>",
        "<!DOCTYPE ሰ [<!ENTITY e '&#38;#1;'>]><ሰ k='&e;'/>",
        "<!DOCTYPE ሰ [<!ENTITY e '<p xmlns:p=\"\"/>'>]><ሰ>&e;</ሰ>",
        "<!DOCTYPE ሰ [<!ATTLIST p k CDATA '&#1;'>]><ሰ/>",
        "<!DOCTYPE ሰ [<!ENTITY % p '<!ATTLIST p k CDATA \"&#38;&#35;1;\">'>%p;]><ሰ/>"
      })
  void nothingElseOfXml11ComesWithThem(String document) throws IOException {
    assertThat(errorIn(document, true)).contains("not well-formed");
    assertThat(errorIn(document, false)).contains("not well-formed");
    assertThat(errorIn("<?xml version='1.1'?>" + document, true)).isNull();
  }

  @Test
  void whatOnlyLooksLikeAControlCharacterPasses() throws IOException {
    String document =
        "<!DOCTYPE ሰ [<!--&#1;--><!ENTITY e '&#38;#1;'><!ENTITY x SYSTEM '&#1;'>]>"
            + "<ሰ><![CDATA[&#1;]]><!--&#1;--><?p &#1;?>&amp;#1;\u0085\u0080</ሰ>";
    assertThat(errorIn(document, false)).isNull();
  }

  @Test
  void aDtdFileHasThemTooAndIsStillXml10(@TempDir Path folder) throws IOException {
    Path dtd = folder.resolve("l.dtd");
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p")).dtd(dtd).build();
    Files.writeString(dtd, "<?xml encoding='UTF-16'?><!ENTITY ț 'a\u0080'>", UTF_16);
    assertThat(Sorts.sort("<l><p>b</p><p>&ț;</p></l>", sorter))
        .isEqualTo("<l><p>&ț;</p><p>b</p></l>");

    Files.writeString(dtd, "<!ENTITY ț 'a'>\n<!ENTITY c '&#1;'>");
    assertThatThrownBy(() -> Sorts.sort("<l/>", sorter)).hasMessageContaining("l.dtd:2:");
  }

  @Test
  void aNamespaceWithATypeIsNormalized() throws IOException {
    String dtd = "<!DOCTYPE l [<!ATTLIST l xmlns:a CDATA #IMPLIED xmlns:b NMTOKEN #IMPLIED>]>";
    String twice = "<p a:k='1' b:k='2'/></l>";
    assertThat(errorIn(dtd + "<l xmlns:a='u' xmlns:b=' u '>" + twice, true))
        .contains("Duplicate attribute");
    assertThat(errorIn(dtd + "<l xmlns:a='u' xmlns:b=' u '>" + twice, false))
        .contains("Duplicate attribute");
    assertThat(errorIn(dtd + "<l xmlns:a=' u ' xmlns:b='u'>" + twice, false)).isNull();
    assertThat(errorIn(dtd + "<l xmlns:b=' '/>", true)).contains("'xmlns:b' is empty");
    byte[] document = (dtd + "<l xmlns:b=' u  v '><b:p/></l>").getBytes(UTF_8);
    assertThat(Readings.read(document, 1 << 16, false).meaning()).contains("<b{u v}p[]>");
  }

  private static void assertVerdict(String form, String name, boolean isName) throws IOException {
    StringBuilder references = new StringBuilder();
    name.codePoints().forEach(c -> references.append("&#").append(c).append(';'));
    String document = form.replace("NAME", name).replace("REFERENCES", references);
    for (boolean fast : new boolean[] {true, false}) {
      String error = errorIn(document, fast);
      assertThat(error == null).as("%s: %s", document, error).isEqualTo(isName);
    }
  }

  private static String errorIn(String document, boolean fast) throws IOException {
    return Readings.read(document.getBytes(UTF_8), 1 << 16, fast).error();
  }

  /** Returns the characters beyond ASCII at and next to the ends of the ranges. */
  private static int[] edges() {
    List<int[]> all = new ArrayList<>(START);
    all.addAll(INSIDE);
    all.add(new int[] {0x10FFFE, 0x10FFFE});
    return all.stream()
        .flatMapToInt(range -> IntStream.of(range[0] - 1, range[0], range[1], range[1] + 1))
        .filter(c -> c >= 0x80 && Character.getType(c) != Character.SURROGATE)
        .distinct()
        .toArray();
  }

  private static boolean isIn(List<int[]> ranges, int c) {
    for (int[] range : ranges) {
      if (c >= range[0] && c <= range[1]) {
        return true;
      }
    }
    return false;
  }

  private static List<int[]> ranges(String text) {
    List<int[]> ranges = new ArrayList<>();
    for (String range : text.split(" ", -1)) {
      String[] ends = range.split("-", -1);
      int last = Integer.parseInt(ends[ends.length - 1], 16);
      ranges.add(new int[] {Integer.parseInt(ends[0], 16), last});
    }
    return ranges;
  }
}
