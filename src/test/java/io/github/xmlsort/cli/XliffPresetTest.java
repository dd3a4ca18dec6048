package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertKeeps;
import static io.github.xmlsort.cli.PresetAssertions.assertSorts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class XliffPresetTest {

  private static final String UNSORTED = "<trans-unit id='b'/><trans-unit id='a'/>";
  private static final String SORTED = "<trans-unit id='a'/><trans-unit id='b'/>";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unitsGoByNameOrElseIdAndRepeatsKeepTheirOrder(boolean isVersion2) {
    String before =
        """
        <trans-unit id='2' resname='save'><source><x id='z'/><x id='a'/></source></trans-unit>
        <trans-unit id='p10'/>
        <!-- a verb -->
        <trans-unit id='z' resname='open'/>
        <trans-unit id='1' resname='save'/>
        <trans-unit id='p9'><source><x id='z' resname='z'/></source></trans-unit>
        """;
    String after =
        """
        <!-- a verb -->
        <trans-unit id='z' resname='open'/>
        <trans-unit id='p9'><source><x id='z' resname='z'/></source></trans-unit>
        <trans-unit id='p10'/>
        <trans-unit id='2' resname='save'><source><x id='z'/><x id='a'/></source></trans-unit>
        <trans-unit id='1' resname='save'/>
        """;
    if (isVersion2) {
      assertSorts("xliff", version2(before), version2(after));
    } else {
      assertSorts("xliff", version1("", before), version1("", after));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%1$s<bin-unit id='0'/>%1$s",
        "%1$s<group id='z'>%1$s<group id='y'>%1$s</group></group><group id='a'>%1$s</group>",
        "\n<!-- Menu -->\n%1$s\n\n<!-- Player -->\n%1$s\n"
      })
  void noUnitLeavesItsGroupOrPassesOtherContent(String content) {
    String before = content.formatted(UNSORTED);
    String after = content.formatted(SORTED);
    assertSorts(
        "xliff", version1("datatype='plaintext'", before), version1("datatype='plaintext'", after));
    assertSorts("xliff", version2(before), version2(after));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "datatype='html'",
        "datatype='xhtml'",
        "datatype='x-text/markdown'",
        "datatype='rtf'",
        "datatype='sgml'",
        "datatype='mif'",
        "datatype='interleaf'",
        "datatype='xml' xmlns:o='okapi-framework:xliff-extensions' o:inputEncoding='UTF-8'"
      })
  void runningTextStays(String attributes) {
    assertKeeps("xliff", version1(attributes, UNSORTED));
  }

  @Test
  void theDataTypeOfAUnitDoesNotMakeItRunningText() {
    assertSorts(
        "xliff",
        version1("", UNSORTED.replace("/>", " datatype='html'/>")),
        version1("", SORTED.replace("/>", " datatype='html'/>")));
  }

  @Test
  void unitsThatAreKnownByTheirPlaceStay() {
    assertKeeps(
        "xliff", version1("", "<group restype='x-gettext-plurals'>" + UNSORTED + "</group>"));
    assertKeeps("xliff", version1("", "<group merged-trans='yes'>" + UNSORTED + "</group>"));
    assertKeeps(
        "xliff", version1("", "<group><group><group>" + UNSORTED + "</group></group></group>"));
    assertKeeps("xliff", version2("<group type='my:row'>" + UNSORTED + "</group>"));
    assertKeeps("xliff", version2("<unit id='u'><segment id='b'/><segment id='a'/></unit>"));
  }

  private static String version1(String fileAttributes, String units) {
    return "<xliff xmlns='urn:oasis:names:tc:xliff:document:1.2'><file %s><body>%s</body></file></xliff>"
        .formatted(fileAttributes, units);
  }

  /** Takes units as 1.2 spells them. */
  private static String version2(String units) {
    return "<xliff xmlns='urn:oasis:names:tc:xliff:document:2.0'><file id='f'>%s</file></xliff>"
        .formatted(units.replace("trans-unit", "unit").replace("resname", "name"));
  }
}
