package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveInputTest {
  private static final String IN = "<l><p>b</p><p>a</p></l>";
  private static final String SORTED = "<l><p>a</p><p>b</p></l>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"zip", "7z"})
  void readsTheOneXmlFile(String kind) throws IOException {
    Path byName =
        archive(
            "a." + kind,
            "a.html",
            "<html>",
            "__MACOSX/d/._x.xml",
            "?",
            "d/._x.xml",
            "?",
            "d/x.XML",
            IN);
    assertThat(Cli.run("", "-r", "p", byName)).isEqualTo(new Cli(0, SORTED, ""));
    Path byContent = archive("b." + kind, "notes", "about", "doc.kml", IN, "z.png", "PNG");
    assertThat(Cli.run("", "-r", "p", byContent)).isEqualTo(new Cli(0, SORTED, ""));
    assertThat(Cli.run("", "-r", "p", archive("c." + kind, "a", "1", "b", "2")).err())
        .contains("no XML file; it holds 'a', 'b'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "7z"})
  void anEntryIsPickedByItsNameWhichIsOnlyAName(String kind) throws IOException {
    Path file = archive("a." + kind, "x\u001B[2J\n.xml", "<l/>", "../up.xml", IN);
    assertThat(Cli.run("", "-r", "p", file).err())
        .endsWith("'x\\u001B[2J\\u000A.xml', '../up.xml'; pick one with --entry NAME\n");
    assertThat(Cli.run("", "-r", "p", "--entry", "up.xml", file).err())
        .contains("has no file 'up.xml'");
    assertThat(Cli.run("", "-r", "p", "--entry", "../up.xml", file))
        .isEqualTo(new Cli(0, SORTED, ""));
    assertThat(Cli.run("", "keys", "-r", "p", "--entry", "../up.xml", file).out())
        .isEqualTo("line\t.\n1\tb\n1\ta\n");
    assertThat(Cli.run("", "merge", "--sort", "-r", "p", "--entry", "../up.xml", file).out())
        .isEqualTo(SORTED);
    assertThat(Cli.run("", "inspect", "--entry", "../up.xml", file).out())
        .contains("as '../up.xml' in a " + kind, "--entry=../up.xml");

    XmlSorter.Builder builder = XmlSorter.builder().rule(Rule.of("p"));
    assertThatThrownBy(() -> builder.build().check(file)).hasMessageEndingWith("entry(name)");
    assertThat(builder.entry("../up.xml").build().check(file).records()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "7z"})
  void aCutOrDamagedArchiveLeavesTheOldOutput(String kind) throws IOException {
    Path file = archive("a." + kind, "x.xml", IN);
    Path out = Files.writeString(folder.resolve("out.xml"), "old");
    byte[] whole = Files.readAllBytes(file);
    byte[] otherKey = new String(whole, ISO_8859_1).replace("<p>b", "<p>c").getBytes(ISO_8859_1);
    for (byte[] broken :
        new byte[][] {
          otherKey,
          Arrays.copyOf(whole, 8),
          Arrays.copyOf(whole, whole.length / 2),
          Arrays.copyOf(whole, whole.length - 5)
        }) {
      Files.write(file, broken);
      assertThat(Cli.run("", "-r", "p", "-o", out, file).err())
          .contains("the " + kind + " archive is cut short or damaged");
      assertThat(out).hasContent("old");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "7z"})
  void damageLongBeforeTheChecksumIsNotBlamedOnTheXml(String kind) throws IOException {
    String records = "<p>a</p>".repeat(50_000) + "</l>";
    Path file = archive("a." + kind, "x.xml", "<l><p>b</p>" + records);
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("b</p>", "b</q>"), ISO_8859_1);
    assertThat(Cli.run("", "-c", "-r", "p", file).err())
        .endsWith("archive is cut short or damaged; fetch or make the file again\n");

    Path sound = archive("b." + kind, "x.xml", "<l><p>b</q>" + records);
    assertThat(Cli.run("", "-c", "-r", "p", sound).err())
        .endsWith("close the elements in the order they were opened\n");
  }

  @ParameterizedTest
  @CsvSource({"IBM437, false", "UTF-8, false", "UTF-8, true"})
  void aZipsNamesAreInACodePageOrUtf8(String encoding, boolean marked) throws IOException {
    Path file = folder.resolve("a.zip");
    try (var out = new ZipArchiveOutputStream(file)) {
      out.setEncoding(encoding);
      out.setUseLanguageEncodingFlag(marked);
      out.putArchiveEntry(new ZipArchiveEntry("Bücher.xml"));
      out.write(IN.getBytes(UTF_8));
      out.closeArchiveEntry();
    }
    assertThat(Cli.run("", "-r", "p", "--entry", "Bücher.xml", file).out()).isEqualTo(SORTED);
  }

  @Test
  void aLinkInA7zIsNoFile() throws IOException {
    Path file = folder.resolve("a.7z");
    try (var out = new SevenZOutputFile(file.toFile())) {
      add(out, "x.xml", IN);
      var link = new SevenZArchiveEntry();
      link.setName("latest.xml");
      link.setHasWindowsAttributes(true);
      link.setWindowsAttributes(0xA1FF8020);
      out.putArchiveEntry(link);
      out.write("x.xml".getBytes(UTF_8));
      out.closeArchiveEntry();
    }
    assertThat(Cli.run("", "-r", "p", file)).isEqualTo(new Cli(0, SORTED, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format=gnu", "--format=pax", "-z"})
  void aTarIsCalledATar(String option) throws Exception {
    Files.writeString(folder.resolve("x.xml"), IN);
    assertThat(Shell.run(folder, "tar -cf a " + option + " x.xml").status()).isZero();
    assertThat(Cli.run("", "-r", "p", folder.resolve("a")).err())
        .contains("it is a tar archive", "'tar -xOf ARCHIVE FILE'");
  }

  @ParameterizedTest
  @CsvSource({"a.7z, a.7z.001, a.7z.002, a.7z.001", "a.zip, b.z01, b.zip, b.zip"})
  void aPartOfASplitArchiveIsCalledThat(String name, String first, String last, String toUnpack)
      throws IOException {
    byte[] whole = Files.readAllBytes(archive(name, "x.xml", IN));
    assertThat(Cli.run("", "-r", "p", Files.write(folder.resolve(first), whole)).out())
        .as("an archive that fits into its first part")
        .isEqualTo(SORTED);
    Files.write(folder.resolve(first), Arrays.copyOf(whole, 33));
    Files.write(folder.resolve(last), Arrays.copyOfRange(whole, 33, whole.length));
    for (String part : new String[] {first, last}) {
      assertThat(Cli.run("", "-r", "p", folder.resolve(part)).err())
          .contains("one part of a split archive")
          .endsWith("7z x " + folder.resolve(toUnpack) + "\n");
    }
  }

  @Test
  void aStreamCannotBeCheckedAgainSoItsErrorAdmitsDoubt() throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write("<l></q>".getBytes(UTF_8));
    }
    var stream = new ByteArrayInputStream(packed.toByteArray());
    assertThatThrownBy(() -> XmlSorter.of("p", ".").check(stream))
        .hasMessageContainingAll("order they were opened (or else the packed data is damaged");
  }

  @Test
  void theFirstPartOfASplitZipIsKnownWithoutTheOthers() throws IOException {
    Path part = Files.writeString(folder.resolve("a.z01"), "PK\7\10PK\3\4");
    assertThat(Cli.run("", "-r", "p", part).err()).contains("one part of a split archive");
  }

  @Test
  void anEncryptedArchiveSaysSo() throws IOException {
    Path sevenZip = folder.resolve("a.7z");
    try (var out = new SevenZOutputFile(sevenZip.toFile(), "secret".toCharArray())) {
      add(out, "x.xml", IN);
    }
    assertThat(Cli.run("", "-r", "p", sevenZip).err()).contains("7z archive is encrypted");

    Path zip = archive("a.zip", "x.xml", IN);
    byte[] bytes = Files.readAllBytes(zip);
    bytes[new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 8] |= 1; // the entry's flags
    assertThat(Cli.run("", "-r", "p", Files.write(zip, bytes)).err())
        .contains("zip archive is encrypted");
  }

  @Test
  void anArchiveIsNeverWrittenOrRemoved() throws IOException {
    Path file = archive("a.kmz", "x.xml", SORTED, "notes", "about");
    Path plain = Files.writeString(folder.resolve("plain.xml"), SORTED);
    byte[] before = Files.readAllBytes(file);
    assertThat(Cli.run("", "-w", "-r", "p", file).err()).contains("never changed");
    assertThat(Cli.run("", "-r", "p", "-o", file, file).err()).contains("never changed");
    assertThat(Cli.run("", "merge", "-r", "p", "-o", file, plain, file).err())
        .contains("never changed");
    assertThat(
            Cli.run(
                    "",
                    "merge",
                    "-r",
                    "p",
                    "--remove-inputs",
                    "-o",
                    folder.resolve("o.xml"),
                    plain,
                    file)
                .err())
        .contains("no input is removed");
    assertThat(file).hasBinaryContent(before);
    for (String command : new String[] {"sort", "keys", "merge"}) {
      Path out = folder.resolve(command + ".7Z");
      assertThat(Cli.run("", command, "-r", "p", "-o", out, plain).err())
          .contains(out + ": cannot write: 7z archives are only read");
      assertThat(out).doesNotExist();
    }
  }

  @Test
  void aStreamCannotBeAnArchive() throws IOException {
    var stream = new ByteArrayInputStream(Files.readAllBytes(archive("a.zip", "x.xml", IN)));
    assertThatThrownBy(() -> XmlSorter.of("p", ".").sort(stream, new ByteArrayOutputStream()))
        .hasMessageContaining("cannot be read from a pipe or stream; name the file itself");
  }

  @Test
  void anArchiveHasNoDiff() throws IOException {
    assertThat(Cli.run("", "--diff", "-r", "p", archive("a.zip", "x.xml", IN)).err())
        .contains("no diff: an archive");
  }

  /** Takes names and contents in turns. Nothing is compressed, so that a test can damage a key. */
  private Path archive(String name, String... files) throws IOException {
    Path file = folder.resolve(name);
    if (name.endsWith(".7z")) {
      try (var out = new SevenZOutputFile(file.toFile())) {
        out.setContentCompression(SevenZMethod.COPY);
        for (int i = 0; i < files.length; i += 2) {
          add(out, files[i], files[i + 1]);
        }
      }
      return file;
    }
    try (var out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (int i = 0; i < files.length; i += 2) {
        out.putNextEntry(new ZipEntry(files[i]));
        out.write(files[i + 1].getBytes(UTF_8));
      }
    }
    return file;
  }

  private static void add(SevenZOutputFile out, String name, String content) throws IOException {
    var entry = new SevenZArchiveEntry();
    entry.setName(name);
    out.putArchiveEntry(entry);
    out.write(content.getBytes(UTF_8));
    out.closeArchiveEntry();
  }
}
