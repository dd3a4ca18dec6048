package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergerTest {
  @TempDir Path folder;

  /** A record with the white space and comment that it brings. */
  private record Item(int key, String text) {}

  @Test
  void mergingSortedPartsIsTheStableSortOfThemAll() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      boolean sort = random.nextInt(4) == 0;
      boolean unique = random.nextBoolean();
      boolean attach = random.nextBoolean();
      int keys = 1 + random.nextInt(500);
      List<Item> all = new ArrayList<>();
      List<Input> inputs = new ArrayList<>();
      for (int parts = 1 + random.nextInt(seed % 10 == 0 ? 80 : 6); parts > 0; parts--) {
        int count =
            random.nextInt(5) == 0 && !all.isEmpty()
                ? 0
                : 1 + random.nextInt(seed % 7 == 0 ? 400 : 20);
        List<Item> part = items(random, count, keys, attach, all.size());
        if (!sort) {
          part.sort(Comparator.comparingInt(Item::key));
        }
        all.addAll(part);
        inputs.add(
            input(document(part), random.nextInt(5) == 0 ? Compression.GZIP : Compression.NONE));
      }
      all.sort(Comparator.comparingInt(Item::key));
      Rule.Keep keep = unique && seed % 2 == 0 ? Rule.Keep.LAST : Rule.Keep.FIRST;
      Map<Integer, Item> kept = new TreeMap<>();
      all.forEach(item -> kept.merge(item.key(), item, (a, b) -> keep == Rule.Keep.LAST ? b : a));
      if (unique) {
        all.clear();
        all.addAll(kept.values());
      }
      Rule rule =
          Rule.of("p", "@k,num")
              .withUnique(unique)
              .withKeep(keep)
              .withGather(random.nextInt(4) == 0)
              .withRecursive(random.nextInt(4) == 0)
              .withComments(attach ? Rule.Comments.ATTACH : Rule.Comments.SPLIT);
      // From room for one open input to room for all.
      Settings settings =
          settings(1L << (12 + random.nextInt(16)), 1 + random.nextInt(3), Settings.DEAF);
      var out = new ByteArrayOutputStream();
      Report report = new Merger(CompiledRule.of(List.of(rule)), settings, sort).merge(inputs, out);
      assertThat(out.toString(UTF_8)).as("seed %d", seed).isEqualTo(document(all));
      assertThat(report.warnings()).as("seed %d", seed).isEmpty();
    }
  }

  @Test
  void inputsThatFitAreStreamedAndNeverSpilled() throws IOException {
    List<Input> inputs = new ArrayList<>();
    String list = "<p>" + "x".repeat(1000) + "</p>";
    for (int i = 0; i < 3; i++) {
      inputs.add(input("<l>" + list.repeat(2000) + "</l>", Compression.NONE));
    }
    Path spill = Files.createDirectory(folder.resolve("spill"));
    var settings =
        new Settings(
            1 << 20, spill, 1, null, null, false, afterTapes(6, () -> Files.delete(spill)));
    var out = new ByteArrayOutputStream();
    new Merger(CompiledRule.of(List.of(Rule.of("p"))), settings, false).merge(inputs, out);
    assertThat(spill).doesNotExist();
    assertThat(out.size()).isEqualTo(6000 * list.length() + "<l></l>".length());
  }

  @Test
  void aFileThatChangesMeanwhileIsNeitherRemovedNorReplaced() throws IOException {
    Path a = folder.resolve("a.xml");
    Path b = folder.resolve("b.xml");
    for (Path out : List.of(folder.resolve("out.xml"), b)) {
      Files.writeString(a, "<l><p>1</p></l>");
      Files.writeString(b, "<l><p>2</p></l>");
      Listener meddler = afterTapes(4, () -> Files.writeString(b, "<l><p>2</p><p>3</p></l>"));
      var merger =
          new Merger(CompiledRule.of(List.of(Rule.of("p"))), settings(1 << 20, 1, meddler), false);
      assertThatThrownBy(() -> merger.merge(List.of(Input.of(a), Input.of(b)), out, true))
          .hasMessageContaining("b.xml: the file changed");
      assertThat(a).exists();
      assertThat(b).hasContent("<l><p>2</p><p>3</p></l>");
    }
  }

  @Test
  void theLibraryMergesIntoStreamsAndFiles() throws IOException {
    Path a = Files.writeString(folder.resolve("a.xml"), "<l><p>10</p></l>");
    Path b = Files.writeString(folder.resolve("b.xml"), "<l v=''><p>9</p><p>11</p></l>");
    XmlSorter sorter = XmlSorter.of("p", ".,num");
    var out = new ByteArrayOutputStream();
    Report report = sorter.merge(List.of(a, b), out);
    assertThat(out.toString(UTF_8)).isEqualTo("<l><p>9</p><p>10</p><p>11</p></l>");
    assertThat(report.records()).isEqualTo(3);
    assertThat(report.changed()).isTrue();
    assertThat(report.warnings()).hasSize(1);
    assertThat(sorter.merge(List.of(a), a).changed()).isFalse();
    sorter.merge(List.of(a, b), b);
    assertThat(b).hasBinaryContent(out.toByteArray());
    assertThatThrownBy(() -> sorter.merge(List.of(), out))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private interface Action {
    void run() throws IOException;
  }

  /** Returns a listener that acts once, when so many tapes have been read. */
  private static Listener afterTapes(int tapes, Action action) {
    return new Listener() {
      private int calls;

      @Override
      public void warning(Message message) {}

      @Override
      public void progress(Phase phase, long done, long total) {
        try {
          if (++calls == tapes) {
            action.run();
          }
        } catch (IOException e) {
          throw new AssertionError(e);
        }
      }
    };
  }

  private Settings settings(long memory, int threads, Listener listener) {
    return new Settings(memory, folder, threads, null, null, false, listener);
  }

  private static List<Item> items(
      Random random, int count, int keys, boolean comments, int firstId) {
    List<Item> items = new ArrayList<>();
    for (int id = firstId; id < firstId + count; id++) {
      int key = random.nextInt(keys);
      String before =
          "\n"
              + " ".repeat(random.nextInt(3))
              + (comments && random.nextBoolean() ? "<!--" + id + "-->\n" : "");
      String text = "é".repeat(random.nextInt(300) == 0 ? 20_000 : random.nextInt(20));
      String after = comments && random.nextBoolean() ? " <!--end-->" : "";
      items.add(
          new Item(key, before + "<p k='" + key + "' id='" + id + "'>" + text + "</p>" + after));
    }
    return items;
  }

  private static String document(List<Item> items) {
    StringBuilder text = new StringBuilder("<!--head--><doc v='1'><title>t</title><l>");
    items.forEach(item -> text.append(item.text()));
    return text.append("\n</l><end/></doc>\n").toString();
  }

  private static Input input(String document, Compression compression) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (OutputStream out = compression.compress(bytes, Workers.NONE)) {
      out.write(document.getBytes(UTF_8));
    }
    return Input.of(new ByteArrayInputStream(bytes.toByteArray()), "part");
  }
}
