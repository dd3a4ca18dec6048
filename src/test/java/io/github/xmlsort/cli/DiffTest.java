package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
  private static final String UNSORTED = "<l>\n<p>b</p>\n<p>a</p>\n</l>\n";

  @TempDir Path folder;

  /** The files of a test, with their bytes as characters. */
  private final Map<String, String> files = new LinkedHashMap<>();

  @BeforeEach
  void makeRepository() throws Exception {
    assertThat(Shell.run(folder, "git init -q").status()).isZero();
  }

  @Test
  void gitAppliesItWhateverTheLineEndsAndEncoding() throws Exception {
    files.put("crlf.xml", UNSORTED.replace("\n", "\r\n"));
    files.put("cr.xml", UNSORTED.replace("\n", "\r"));
    files.put("mixed.xml", "<l>\r\n<p>c\r</p>\n<p>b</p>\r\n<p>a\r\n</p>\r</l>\n\r");
    files.put("no-final-newline.xml", UNSORTED.strip());
    files.put("last-line.xml", "<l>\n<p>b</p>\n<p>a</p></l>");
    files.put("bom.xml", "\u00ef\u00bb\u00bf<l><p>b</p>\n<p>a</p></l>\n");
    files.put(
        "latin.xml",
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<l>\n<p>\u00e9\u0085</p>\n<p>a</p>\n</l>\n");
    files.put("patch-like.xml", "<l>\n<p>b\n@@ x\n-- a/x\n\\ y\n</p>\n<p>a\n++ b/x\n</p>\n</l>\n");
    assertGitGivesTheSortedFiles();
  }

  @Test
  void gitAppliesItWhateverTheName() throws Exception {
    for (String name :
        List.of(
            "a b.xml",
            "q\"'.xml",
            "back\\slash",
            "tab\t",
            "line\nfeed",
            "sub b/x",
            "end ",
            "1+1%41")) {
      files.put(name, UNSORTED);
    }
    assertGitGivesTheSortedFiles();
  }

  @Test
  void aNameThatIsNotUtf8IsPatchedButCannotBeTyped() throws Exception {
    Files.writeString(folder.resolve("in"), UNSORTED);
    Files.writeString(
        folder.resolve(".xmlsort.xml"),
        "<xmlsort><files include='*.xml'><rule record='p'/></files></xmlsort>");
    String script =
        """
        export LC_ALL=C.UTF-8
        xmlsort() { '%s/bin/java' -cp '%s' io.github.xmlsort.cli.Main "$@"; }
        name=$'B\\374cher.xml'
        cp in "$name"
        xmlsort --diff -q >patch 2>/dev/null
        git apply patch && grep -m1 '<p>' "$name"
        xmlsort -r p "$name"
        xmlsort -r p -o "new$name" in
        """
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"));
    Shell call = Shell.run(folder, script);
    assertThat(call.out()).isEqualTo("<p>a</p>\n");
    assertThat(call.err().lines()).hasSize(2).allMatch(line -> line.contains("not valid UTF-8"));
  }

  @Test
  void gitAppliesItAfterAnyShuffle() throws Exception {
    Random random = new Random(16);
    for (int size : new int[] {5, 50, 199, 201, 700, 30_000}) {
      for (int kinds : new int[] {3, size / 2, Integer.MAX_VALUE}) {
        List<String> records = new ArrayList<>(List.of("<p>z</p>\n"));
        for (int i = 0; i < size; i++) {
          records.add("<p>" + random.nextInt(kinds) + (size % 2 == 0 ? "" : "\n") + "</p>\n");
        }
        files.put(size + "-" + kinds, "<l>\n" + String.join("", records) + "</l>\n");
      }
    }
    assertGitGivesTheSortedFiles();
  }

  @Test
  void oneMovedRecordInALongFileIsTwoChangedLines() {
    List<String> records = new ArrayList<>();
    for (int i = 1000; i < 9000; i++) {
      records.add("<p>" + i + "</p>\n");
    }
    Collections.rotate(records.subList(100, 7000), 1);
    Cli call = Cli.run("<l>\n" + String.join("", records) + "</l>\n", "--diff", "-r", "p");
    assertThat(call.out().lines().filter(line -> line.matches("[-+]<.*")))
        .containsExactly("-<p>7999</p>", "+<p>7999</p>");
  }

  @Test
  void standardInputGoesByItsName() {
    Cli call = Cli.run(UNSORTED, "--diff", "-r", "p", "--stdin-filename", folder.resolve("x.xml"));
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out())
        .isEqualTo(
            """
            diff --git a/x.xml b/x.xml
            --- a/x.xml
            +++ b/x.xml
            @@ -1,4 +1,4 @@
             <l>
            -<p>b</p>
             <p>a</p>
            +<p>b</p>
             </l>
            """);
    assertThat(Cli.run("<l><p>a</p><p>b</p></l>", "--diff", "-r", "p"))
        .isEqualTo(new Cli(0, "", ""));
  }

  @Test
  void whatGitCannotPatchIsNamedInstead() throws IOException {
    Path wide = Files.writeString(folder.resolve("wide.xml"), UNSORTED, UTF_16);
    Path large = Files.writeString(folder.resolve("large.xml"), UNSORTED + "\n".repeat(16 << 20));
    Path packed = folder.resolve("packed.xml.gz");
    assertThat(Cli.run(UNSORTED, "-r", "p", "-k", ".,desc", "-o", packed).status()).isZero();
    Cli call = Cli.run("", "--diff", "-r", "p", wide, large, packed);
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).isEmpty();
    assertThat(call.err())
        .contains("wide.xml: no diff: a file in UTF-16")
        .contains("large.xml: no diff: the file is too large")
        .contains("packed.xml.gz: no diff: a compressed file");
  }

  /** Names each file twice, which must not put it in the patch twice. */
  private void assertGitGivesTheSortedFiles() throws Exception {
    List<String> words = new ArrayList<>(List.of("--diff", "-r", "p"));
    Map<Path, byte[]> sorted = new LinkedHashMap<>();
    for (Map.Entry<String, String> each : files.entrySet()) {
      Path file = folder.resolve(each.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, each.getValue(), ISO_8859_1);
      sorted.put(file, output(0, List.of("-r", "p", file.toString())));
      words.addAll(List.of(file.toString(), file.toString()));
    }
    Files.write(folder.resolve("patch"), output(1, words));
    assertThat(Shell.run(folder, "git apply --whitespace=nowarn patch"))
        .isEqualTo(new Shell(0, "", ""));
    sorted.forEach((file, bytes) -> assertThat(file).hasBinaryContent(bytes));
  }

  private static byte[] output(int status, List<String> words) {
    var out = new ByteArrayOutputStream();
    var err = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    var console = new Console(InputStream.nullInputStream(), out, err, false);
    assertThat(Main.run(null, console, words.toArray(String[]::new))).isEqualTo(status);
    return out.toByteArray();
  }
}
