package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths, parts, and that the output is whole or as it was. */
class OutputTest {
  private static final SparkSorter.Factory BY_KEY = () -> XmlSorter.of("p", "@k,num");
  private static final SparkSorter SORTER = SparkSorter.of(BY_KEY).withSplitSize(3_000);

  @TempDir Path folder;
  private Path in;
  private String sorted;

  @BeforeEach
  void writeInput() throws IOException {
    in = Files.writeString(folder.resolve("in.xml"), Sparks.list(400, 100, 1));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BY_KEY.create().sort(in, out);
    sorted = out.toString(UTF_8);
  }

  @AfterEach
  void mendStore() {
    ObjectStore.breaksCopy = name -> false;
    ObjectStore.fails = name -> false;
    ObjectStore.claimsToConcatenate = false;
  }

  @Test
  void partsAreDocumentsWithThePrologAndTheOpenTags() throws IOException {
    String start =
        "<?xml version='1.0'?>\n<!DOCTYPE r [<!ENTITY e 'x'>]>\n<r xmlns:n='urn:n'><l n:a='é'>";
    for (int file = 0; file < 2; file++) {
      String list = Sparks.list(300, 100, file).replace("é", "&e;").replace("<l>", "");
      Files.writeString(folder.resolve("shard" + file + ".xml"), start + list + "</r>");
    }
    Path whole = folder.resolve("whole.xml");
    Sparks.sortLocally(
        BY_KEY, List.of(folder.resolve("shard0.xml"), folder.resolve("shard1.xml")), whole);
    Path out = folder.resolve("out");
    sort(SORTER.withParts(true), folder + "/shard*.xml", out.toString());

    List<String> names = Sparks.namesIn(out);
    assertThat(names).hasSizeGreaterThan(4).startsWith("_SUCCESS", "part-00000.xml");
    List<String> records = new ArrayList<>();
    for (String name : names.subList(1, names.size())) {
      assertThat(out.resolve(name)).content(UTF_8).startsWith(start);
      assertThat(BY_KEY.create().check(out.resolve(name)).records()).isPositive();
      records.addAll(recordsIn(out.resolve(name)));
    }
    assertThat(records).hasSize(600).isEqualTo(recordsIn(whole));
  }

  @Test
  void smallShardsShareAPart() throws IOException {
    for (int file = 0; file < 12; file++) {
      Files.writeString(folder.resolve("shard" + file + ".xml"), Sparks.list(5, 100, file));
    }
    Path out = folder.resolve("out");
    sort(SORTER.withParts(true), folder + "/shard*.xml", out.toString());
    assertThat(Sparks.namesIn(out)).hasSize(3);
    assertThat(recordsIn(out.resolve("part-00001.xml"))).hasSize(55);
  }

  @Test
  void onlyAFolderOfPartsIsReplaced() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out.gz"));
    Files.writeString(out.resolve("part-00077.xml"), "old");
    sort(SparkSorter.of(BY_KEY).withParts(true), in.toString(), out.toString());
    assertThat(Sparks.namesIn(out)).containsExactly("_SUCCESS", "part-00000.xml.gz");
    assertThat(BY_KEY.create().check(out.resolve("part-00000.xml.gz")).records()).isEqualTo(400);

    assertThatThrownBy(() -> sort(SORTER.withParts(true), in.toString(), folder.toString()))
        .hasMessageContaining("which is no part");
    assertThatThrownBy(() -> sort(SORTER, in.toString(), out.toString()))
        .hasMessage(out + ": cannot write: it is a folder");
    assertThat(Sparks.namesIn(folder)).containsExactly("in.xml", "out.gz");
  }

  @Test
  void aLocalOutputKeepsItsLinkAndItsPermissions() throws IOException {
    Files.setPosixFilePermissions(in, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.xml"), in);
    sort(SORTER, in.toString(), link.toString());
    assertThat(link).isSymbolicLink();
    assertThat(in).content(UTF_8).isEqualTo(sorted);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(in)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aGlobTakesOddNamesInOrderButNoHiddenOnes() throws IOException {
    List<String> names =
        List.of("a 1/12:30 [x].xml", "a 1/9%20.xml", "a 2/0.xml", "a 2/_x.xml", "b/0.xml");
    for (int i = 0; i < names.size(); i++) {
      Path file = folder.resolve(names.get(i));
      Files.createDirectories(file.getParent());
      Files.writeString(file, "<l><p k='1'>" + i + "</p></l>");
    }
    sort(SORTER, folder + "/a*/*.xml", folder + "/at 12:45.xml");
    assertThat(folder.resolve("at 12:45.xml"))
        .hasContent("<l><p k='1'>0</p><p k='1'>1</p><p k='1'>2</p></l>");
  }

  @Test
  void aGlobIsNotChangedByAStoreThatListsOtherTimes() throws IOException {
    sort(SORTER, "bucket:" + folder + "/i*.xml", folder + "/out.xml");
    assertThat(folder.resolve("out.xml")).content(UTF_8).isEqualTo(sorted);
  }

  @Test
  void aLargeOutputThatOneTaskWritesGetsANote() throws IOException {
    String list = Sparks.list(50_000, 1000, 1);
    Files.writeString(in, list);
    assertThat(notes(false))
        .singleElement()
        .asString()
        .startsWith(folder + "/out-false: note: one task writes the whole output")
        .contains("--parts");
    assertThat(notes(true)).isEmpty();

    Files.writeString(in, "<?xml version='1.0' encoding='ISO-8859-1'?>" + list, ISO_8859_1);
    assertThat(notes(true)).last().asString().contains("whole output, since it is in ISO-8859-1");
  }

  private List<Message> notes(boolean inParts) throws XmlSortException {
    return SORTER
        .withSplitSize(200_000)
        .withParts(inParts)
        .sort(Sparks.CONTEXT, List.of(in.toString()), folder + "/out-" + inParts)
        .warnings();
  }

  @Test
  void aWrongPathIsNamed() {
    String out = folder + "/out.xml";
    assertThatThrownBy(() -> sort(SORTER, folder + "/none.xml", out))
        .hasMessage(folder + "/none.xml: cannot read: no such file or folder");
    assertThatThrownBy(() -> sort(SORTER, folder + "/*.gz", out))
        .hasMessage(folder + "/*.gz: cannot read: no file matches");
    assertThatThrownBy(() -> sort(SORTER, folder.toString(), out))
        .hasMessageContaining("with a glob");
    assertThatThrownBy(() -> sort(SORTER, in.toString(), folder + "/none/out.xml"))
        .hasMessage(folder + "/none/out.xml: cannot write: no such file or folder");
    assertThatThrownBy(() -> sort(SORTER, in.toString(), folder + "/out.zip"))
        .hasMessageContaining("only read");
  }

  @Test
  void anInputThatChangesIsRefused() {
    String file = in.toString();
    SparkSorter.Factory meddling =
        () ->
            XmlSorter.of(
                Rule.of(
                    "p",
                    Key.of("@k").mapping(key -> new File(file).setLastModified(0) ? key : "")));
    assertThatThrownBy(() -> sort(SparkSorter.of(meddling), file, folder + "/out.xml"))
        .hasMessageContaining("the file changed while it was sorted");
    assertThat(folder.resolve("out.xml")).doesNotExist();
  }

  @Test
  void tasksOfEveryStageCanBeRetried() throws IOException {
    Set<String> failed = ConcurrentHashMap.newKeySet();
    ObjectStore.fails =
        name ->
            failed.add(TaskContext.get().stageId() + name.split("-", 2)[0])
                && TaskContext.get().attemptNumber() < 2;
    sort(SORTER, "bucket:" + in, "bucket:" + folder + "/out.xml");
    assertThat(failed).hasSizeGreaterThan(5);
    assertThat(folder.resolve("out.xml")).content(UTF_8).isEqualTo(sorted);
    assertThat(Sparks.namesIn(folder)).containsExactly("in.xml", "out.xml");
  }

  @Test
  void oneTaskWritesWhatAStoreRefusesToJoin() throws IOException {
    ObjectStore.claimsToConcatenate = true;
    sort(SORTER, in.toString(), "bucket:" + folder + "/out.xml");
    assertThat(ObjectStore.claimsToConcatenate).isFalse();
    assertThat(folder.resolve("out.xml")).content(UTF_8).isEqualTo(sorted);
  }

  @Test
  void aStoreThatKeepsFailingSparesTheOutput() throws IOException {
    Path out = Files.writeString(folder.resolve("out.xml"), "old");
    ObjectStore.fails = name -> name.startsWith("output");
    assertThatThrownBy(() -> sort(SORTER, in.toString(), "bucket:" + out))
        .isInstanceOf(XmlSortException.class)
        .hasMessageEndingWith("cannot write: the connection was reset");
    assertThat(out).hasContent("old");
    assertThat(Sparks.namesIn(folder)).containsExactly("in.xml", "out.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.xml", "-old"})
  void aRenameThatBreaksOffIsUndone(String broken) throws IOException {
    Path out = Files.writeString(folder.resolve("out.xml"), "old");
    ObjectStore.breaksCopy = once(name -> name.endsWith(broken));
    assertThatThrownBy(() -> sort(SORTER, in.toString(), "bucket:" + out))
        .hasMessageContaining("reset");
    assertThat(out).hasContent("old");
    assertThat(Sparks.namesIn(folder)).containsExactly("in.xml", "out.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"part-00002.xml", "part-00078.xml"})
  void aFolderThatIsHalfMovedIsPutBack(String broken) throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    List<String> old = List.of("_SUCCESS", "part-00077.xml", "part-00078.xml", "part-00079.xml");
    for (String name : old) {
      Files.writeString(out.resolve(name), "old");
    }
    ObjectStore.breaksCopy = once(broken::equals);
    SparkSorter inParts = SORTER.withParts(true);
    assertThatThrownBy(() -> sort(inParts, in.toString(), "bucket:" + out))
        .hasMessageContaining("reset");
    assertThat(Sparks.namesIn(out))
        .isEqualTo(old)
        .allSatisfy(name -> assertThat(out.resolve(name)).hasContent("old"));

    sort(inParts, in.toString(), "bucket:" + out);
    assertThat(Sparks.namesIn(out))
        .contains("_SUCCESS", "part-00002.xml")
        .doesNotContain("part-00077.xml");
    assertThat(Sparks.namesIn(folder)).containsExactly("in.xml", "out");
  }

  private static Predicate<String> once(Predicate<String> test) {
    AtomicBoolean done = new AtomicBoolean();
    return name -> test.test(name) && !done.getAndSet(true);
  }

  private static List<String> recordsIn(Path file) throws IOException {
    return Files.readAllLines(file).stream().filter(line -> line.contains("<p ")).toList();
  }

  private static void sort(SparkSorter sorter, String in, String out) throws XmlSortException {
    sorter.sort(Sparks.CONTEXT, List.of(in), out);
  }
}
