package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags, exit codes, rule files, key words and Maven goals of each release still work. */
class ReleasedUseIT {
  private static final String ALL = "io.github.xmlsort.release.Releases#all";
  private static final Path FIRST = Releases.FOLDER.resolve("1.0.0");

  @TempDir Path folder;

  static List<Path> transcripts() throws IOException {
    List<Path> transcripts = new ArrayList<>();
    for (Path release : Releases.all()) {
      transcripts.addAll(Releases.transcripts(release));
    }
    return transcripts;
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void callsGiveWhatTheyGave(Path file) throws Exception {
    assertCallsHold(Files.readString(file), file.getParent().getParent());
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void keysOrderAsTheyDid(Path release) throws Exception {
    assertKeysHold(Files.readAllLines(release.resolve("keys.txt")), release);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void mavenOffersWhatItDid(Path release) throws Exception {
    assertMavenHolds(MavenSurface.descriptor(), release);
  }

  /** A lost flag, a changed status, a changed result, and a lost attribute of the rule file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "$ xmlsort uniq --gone --help >/dev/null\n",
        "$ xmlsort -c -r p list.xml\n[exit 2]\n",
        "$ echo '<l><p>b</p><p>a</p></l>' | xmlsort -r p\n<l><p>b</p><p>a</p></l>\n",
        "$ cd project && sed -i s/gather=/gone=/ .xmlsort.xml && xmlsort -w\n"
      })
  void aChangedCallIsFound(String transcript) {
    assertThatThrownBy(() -> assertCallsHold(transcript, FIRST)).isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"@v,gone", "@v,num,desc", "@v,natural"})
  void aLostOrChangedKeyWordIsFound(String pretended) throws Exception {
    List<String> lines =
        Files.readAllLines(FIRST.resolve("keys.txt")).stream()
            .map(line -> line.replace("@v,num =>", pretended + " =>"))
            .toList();
    assertThatThrownBy(() -> assertKeysHold(lines, FIRST)).isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @CsvSource({
    "<goal>sort<, <goal>order<, goal sort",
    "<goalPrefix>xmlsort<, <goalPrefix>xs<, prefix=xmlsort",
    "<phase>verify<, <phase>test<, phase=verify",
    "<name>includes<, <name>files<, parameter includes",
    "{xmlsort.skip}, {skip}, xmlsort.skip",
    "default-value=\"false\", default-value=\"true\", default=false",
    "<required>false<, <required>true<, requires 0"
  })
  void aChangedGoalIsFound(String old, String changed, String lost) throws Exception {
    String descriptor = MavenSurface.descriptor().replace(old, changed);
    assertThatThrownBy(() -> assertMavenHolds(descriptor, FIRST))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(lost);
  }

  private void assertCallsHold(String transcript, Path release) throws Exception {
    assertThat(transcript).contains("$ ");
    assertThat(Transcript.replay(transcript, release, folder).lines())
        .containsExactlyElementsOf(transcript.lines().toList());
  }

  private static void assertKeysHold(List<String> lines, Path release) throws IOException {
    assertThat(lines).isNotEmpty().noneMatch(line -> line.contains("refused: "));
    assertThat(KeyOrders.replay(lines, release)).containsExactlyElementsOf(lines);
  }

  private static void assertMavenHolds(String descriptor, Path release) throws Exception {
    List<String> lost = new ArrayList<>(Files.readAllLines(release.resolve("maven.txt")));
    assertThat(lost).isNotEmpty();
    lost.removeAll(MavenSurface.of(descriptor));
    assertThat(lost).as("what the plugin has lost").isEmpty();
  }
}
