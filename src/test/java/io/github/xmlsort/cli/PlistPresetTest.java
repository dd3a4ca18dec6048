package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertKeeps;
import static io.github.xmlsort.cli.PresetAssertions.assertSorts;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class PlistPresetTest {

  private static final String UNSORTED = "<key>z</key><true/><key>y</key><false/>";
  private static final String SORTED = "<key>y</key><false/><key>z</key><true/>";

  @Test
  void keysGoByCharacterCodeAndTheLastRepeatStillWins() {
    assertSorts(
        "plist",
        """
        <plist><dict>
          <key>a</key><string>2</string>
          <key>Undo</key><true/>
          <!-- Where to look -->
          <key>URL</key> <!-- or none -->
          <string>x</string>
          <key>a</key><string>1</string>
          <key>9</key><false/> <!-- off -->
          <key>10</key><true/>
        </dict></plist>
        """,
        """
        <plist><dict>
          <key>10</key><true/>
          <key>9</key><false/> <!-- off -->
          <!-- Where to look -->
          <key>URL</key> <!-- or none -->
          <string>x</string>
          <key>Undo</key><true/>
          <key>a</key><string>2</string>
          <key>a</key><string>1</string>
        </dict></plist>
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<dict><key>k</key><dict><key>k</key><dict>%s</dict></dict></dict>",
        "<dict><key>k</key><array><string>b</string><dict>%s</dict><string>a</string></array></dict>",
        "<array><dict>%1$s</dict><dict/><dict><key>a</key><true/></dict><dict>%1$s</dict></array>"
      })
  void dictionariesAreSortedAtAnyDepthAndArraysAreNot(String content) {
    String plist = "<plist>" + content + "</plist>";
    assertSorts("plist", plist.formatted(UNSORTED), plist.formatted(SORTED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<dict>%s</dict>",
        "<array><array><dict>%s</dict></array></array>",
        "<dict><key>k</key><dict>%s</dict></dict>"
      })
  void aKeyKeepsAValueThatThePreprocessorChooses(String content) {
    String plist = "<plist>" + content + "</plist>";
    String chosen = "<key>a</key>\n#if DEBUG\n<true/>\n#else\n<false/>\n#endif\n";
    assertKeeps("plist", plist.formatted(UNSORTED + chosen + UNSORTED));
    assertKeeps("plist", plist.formatted(UNSORTED + "<key>a</key> VALUE_MACRO "));
  }

  @Test
  void aKeyKeepsAValueThatComesFromAnEntity() {
    String plist = "<!DOCTYPE plist [<!ENTITY yes '<true/>'>]><plist><dict>%s</dict></plist>";
    assertKeeps("plist", plist.formatted("<key>z</key><false/><key>a</key>&yes;"));
  }

  @Test
  void droppingRepeatedKeysDropsNoItemOfAnArray() {
    String plist = "<plist><array><dict>%1$s</dict><dict>%1$s</dict></array></plist>";
    assertThat(Cli.run(plist.formatted(UNSORTED + UNSORTED), "-q", "-u", "--preset", "plist"))
        .isEqualTo(new Cli(0, plist.formatted(SORTED), ""));
  }
}
