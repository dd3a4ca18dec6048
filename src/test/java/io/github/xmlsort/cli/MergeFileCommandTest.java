package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeFileCommandTest {
  private static final String BY_KEY = "-r p -k @k";

  @TempDir Path folder;

  /** Each side adds, changes, removes and comments on its own records, and may reorder all. */
  @Test
  void editsOfDifferentRecordsMergeCleanly() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<String> base = new ArrayList<>();
      for (int i = random.nextInt(8); i >= 0; i--) {
        base.add(
            i % 3 == 0
                ? "<!-- on %1$d -->\n<p k='%1$d'>\nold\n</p>".formatted(i)
                : "<p k='%d'>old</p>".formatted(i));
      }
      List<String> ours = edited(base, 0, random);
      List<String> theirs = edited(base, 1, random);
      Set<String> wanted = new HashSet<>(ours);
      wanted.addAll(theirs);
      wanted.removeIf(
          record -> base.contains(record) && !(ours.contains(record) && theirs.contains(record)));

      for (Cli merged :
          List.of(
              merge(BY_KEY, list(ours), list(base), list(theirs)),
              merge(BY_KEY, list(theirs), list(base), list(ours)))) {
        assertThat(merged.status()).as("seed %d: %s", seed, merged).isZero();
        assertThat(merged.out())
            .as("seed %d", seed)
            .contains("<l>")
            .hasSameSizeAs(list(List.copyOf(wanted)));
        assertThat(wanted).as("seed %d: %s", seed, merged).allMatch(merged.out()::contains);
      }
      assertThat(merge(BY_KEY, list(base), list(base), list(theirs)).out()).isEqualTo(list(theirs));
    }
  }

  /** In each version, a letter is a record, and a digit after it is its value. */
  @ParameterizedTest
  @CsvSource({
    "a x,     a,     a y,     a x y",
    "a x,     a,     x a,     a x",
    "a b c,   c b a, c x b a, a b c x",
    "c x b a, c b a, a b c,   a b c x",
    "a1 b,    a b,   a b2,    a1 b2",
    "b,       a b,   a x b,   x b"
  })
  void anAddedRecordFollowsItsPredecessor(String ours, String base, String theirs, String merged)
      throws IOException {
    assertThat(merge(BY_KEY, records(ours), records(base), records(theirs)))
        .isEqualTo(new Cli(0, records(merged), ""));
  }

  @ParameterizedTest
  @CsvSource({
    "a1 x,     a,     a2 y,     a1 x y,     a2 x y,     both sides have changed it",
    "b,        a b,   b a1,     b,          b a1,       'theirs has changed it, and ours has removed it'",
    "a1 b c d, b c d, b c d a2, a1 b c d,   a2 b c d,   'both sides have added it, differently'"
  })
  void aConflictIsAroundOneRecordAndSaysWhy(
      String ours, String base, String theirs, String withOurs, String withTheirs, String why)
      throws IOException {
    Cli cli =
        merge(
            BY_KEY + " --marker-size 9 -L %X -L %S -L topic",
            records(ours),
            records(base),
            records(theirs));
    String conflict = "(?s)<{9} ours\n(.*?)={9}\n(.*?)>{9} topic\n";

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("conflict: p 'a': " + why).hasLineCount(1);
    assertThat(cli.out().replaceAll(conflict, "$1")).isEqualTo(records(withOurs));
    assertThat(cli.out().replaceAll(conflict, "$2")).isEqualTo(records(withTheirs));
  }

  @Test
  void lineEndsIndentationAndEncodingFollowTheSideThatChangedThem() throws IOException {
    String base =
        "<?xml version='1.0' encoding='UTF-8'?>\n<l>\n  <p k='a'>\n    <v>1</v>\n  </p>\n</l>\n";
    String added = base.replace("</l>", "  <p k='é'>\n    <v>2</v>\n  </p>\n</l>");
    UnaryOperator<String> restyle =
        text -> text.replace("  ", "\t").replace("\n", "\r\n").replace("UTF-8", "UTF-16");
    Path ours = Files.writeString(folder.resolve("ours"), added);

    Cli cli =
        Cli.run(
            "",
            "merge-file",
            "-r",
            "p",
            "-k",
            "@k",
            ours,
            Files.writeString(folder.resolve("base"), base),
            Files.writeString(
                folder.resolve("theirs"), restyle.apply(base), StandardCharsets.UTF_16));

    assertThat(cli).isEqualTo(new Cli(0, "", ""));
    assertThat(ours).hasBinaryContent(restyle.apply(added).getBytes(StandardCharsets.UTF_16));
  }

  @Test
  void aPackageThatBothAddToDifferentGroupsIsOneOrAConflict() throws IOException {
    String project =
        "<Project>\n<ItemGroup>\n<A Include='1'/>\n%s</ItemGroup>\n\n<ItemGroup>\n<B Include='2'/>\n%s</ItemGroup>\n</Project>\n";
    String added = "<PackageReference Include='N' Version='1'/>\n";

    assertThat(
            merge(
                "--preset nuget",
                project.formatted(added, ""),
                project.formatted("", ""),
                project.formatted("", added)))
        .isEqualTo(new Cli(0, project.formatted(added, ""), ""));
    assertThat(
            merge(
                    "--preset nuget",
                    project.formatted(added, ""),
                    project.formatted("", ""),
                    project.formatted("", added.replace('1', '2')))
                .status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<string>%s</string>", "<dict><key>%s</key><true/></dict>"})
  void rivalStepsOfAnArrayConflict(String step) throws IOException {
    String plist =
        "<plist><dict>\n<key>k</key><array>\n"
            + step.formatted("a")
            + "\n%s</array>\n</dict></plist>\n";

    assertThat(
            merge(
                    "-q",
                    plist.formatted(step.formatted("b") + "\n"),
                    plist.formatted(""),
                    plist.formatted(step.formatted("c") + "\n"))
                .status())
        .isEqualTo(1);
  }

  @Test
  void aBrokenRuleFileLeavesNoFileUnmerged() throws IOException {
    Files.writeString(folder.resolve(".xmlsort.xml"), "<<<<<<< ours");

    Cli cli = merge("-L a", "x\n1\n2\n3\n", "0\n1\n2\n3\n", "0\n1\n2\ny\n");

    assertThat(cli.out()).isEqualTo("x\n1\n2\ny\n");
    assertThat(cli.err()).contains("merging without the rule file");
  }

  private static List<String> edited(List<String> base, int side, Random random) {
    List<String> records = new ArrayList<>();
    for (int i = 0; i < base.size(); i++) {
      int edit = i % 2 == side ? random.nextInt(4) : 0;
      if (edit < 3) {
        records.add(
            edit == 0
                ? base.get(i)
                : edit == 1
                    ? base.get(i).replace("old", "new")
                    : base.get(i).startsWith("<!")
                        ? base.get(i).replace("on", "about")
                        : "<!-- new " + i + " -->\n" + base.get(i));
      }
      if (random.nextInt(3) == 0) {
        records.add("<p k='%d.%d'/> <!-- added %1$d.%2$d -->".formatted(side, i));
      }
    }
    if (random.nextInt(3) == 0) {
      Collections.shuffle(records, random);
    }
    return records;
  }

  private static String records(String words) {
    return list(
        Stream.of(words.split(" ", -1))
            .map(word -> "<p k='" + word.charAt(0) + "'>" + word.substring(1) + "</p>")
            .toList());
  }

  private static String list(List<String> records) {
    return records.stream()
        .map(record -> record + "\n")
        .collect(Collectors.joining("", "<l>\n", "</l>\n"));
  }

  private Cli merge(String options, String ours, String base, String theirs) throws IOException {
    List<Object> words = new ArrayList<>(List.of(("merge-file -p " + options).split(" ", -1)));
    words.add(Files.writeString(folder.resolve("ours"), ours));
    words.add(Files.writeString(folder.resolve("base"), base));
    words.add(Files.writeString(folder.resolve("theirs"), theirs));
    return Cli.run("", words.toArray());
  }
}
