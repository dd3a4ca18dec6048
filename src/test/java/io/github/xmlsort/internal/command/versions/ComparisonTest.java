package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Change;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xmlunit.builder.DiffBuilder;

/**
 * Holds {@code compare} to a model in memory. A document is a tree of plain values, which is edited
 * and then written in a random spelling, so the model knows whether the two say the same.
 */
class ComparisonTest {
  /** A record. Its steps are in an order that has a meaning. */
  private record Item(int id, String attribute, String text, List<String> steps) {}

  private record Model(String title, List<List<Item>> groups) {
    Model copy() {
      return new Model(title, groups.stream().<List<Item>>map(ArrayList::new).toList());
    }

    List<Object> meaning() {
      return List.of(
          title,
          groups.stream()
              .map(items -> items.stream().map(Item::toString).sorted().toList())
              .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void nothingIsHiddenAndNoSpellingIsAChange(int kind) throws IOException {
    for (int seed = kind; seed < 400; seed += 4) {
      Random random = new Random(seed);
      Model old = model(random, seed < 4 ? 15_000 : 1 + random.nextInt(8));
      Model now = random.nextInt(4) == 0 ? old : edited(old, random);
      byte[] before = write(old, random);
      byte[] after = write(now, random);
      XmlSorter sorter =
          XmlSorter.builder()
              .rule(Rule.of("p", "@id,num"))
              .threads(1 + kind % 2)
              .memory(kind < 2 ? 8 << 20 : 16 << 10)
              .build();
      List<Change> changes = new ArrayList<>();

      Report report =
          sorter.compare(
              new ByteArrayInputStream(before), new ByteArrayInputStream(after), changes::add);

      assertThat(report.changed())
          .as("seed %d", seed)
          .isEqualTo(!old.meaning().equals(now.meaning()))
          .isEqualTo(!changes.isEmpty());
      assertThat(
              changes.stream()
                  .filter(change -> change.kind() != Change.Kind.OUTSIDE)
                  .map(change -> change.key().get(0))
                  .distinct())
          .as("seed %d", seed)
          .containsExactlyElementsOf(idsThatDiffer(old, now));
      if (seed >= 4 && !report.changed()) {
        assertThat(differsForXmlUnit(before, after)).as("seed %d", seed).isFalse();
      }
    }
  }

  private static boolean differsForXmlUnit(byte[] before, byte[] after) throws IOException {
    XmlSorter sorter = XmlSorter.of("p", "@id,num;@a;t,trim;s[1]");
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    ByteArrayOutputStream second = new ByteArrayOutputStream();
    sorter.sort(new ByteArrayInputStream(before), first);
    sorter.sort(new ByteArrayInputStream(after), second);
    return DiffBuilder.compare(first.toByteArray())
        .withTest(second.toByteArray())
        .ignoreElementContentWhitespace()
        .checkForSimilar()
        .build()
        .hasDifferences();
  }

  private static List<String> idsThatDiffer(Model old, Model now) {
    Map<Integer, Map<Item, Integer>> balance = new TreeMap<>();
    for (Model model : List.of(old, now)) {
      int sign = balance.isEmpty() ? 1 : -1;
      model.groups().stream()
          .flatMap(List::stream)
          .forEach(
              item ->
                  balance
                      .computeIfAbsent(item.id(), id -> new HashMap<>())
                      .merge(item, sign, Integer::sum));
    }
    return balance.keySet().stream()
        .filter(id -> balance.get(id).values().stream().anyMatch(count -> count != 0))
        .map(String::valueOf)
        .toList();
  }

  private static Model model(Random random, int size) {
    List<List<Item>> groups = List.of(new ArrayList<>(), new ArrayList<>());
    for (int id = 0; id < size; id++) {
      groups
          .get(random.nextInt(2))
          .add(new Item(id, "é" + random.nextInt(3), "<" + random.nextInt(3), List.of("x", "y")));
    }
    return new Model("T", groups);
  }

  private static Model edited(Model old, Random random) {
    Model now = old.copy();
    int group = now.groups().get(0).isEmpty() ? 1 : 0;
    List<Item> items = now.groups().get(group);
    Item item = items.remove(random.nextInt(items.size()));
    int edit = random.nextInt(9);
    switch (edit) {
      case 0 -> items.add(new Item(item.id(), item.attribute() + " ", item.text(), item.steps()));
      case 1 -> items.add(new Item(item.id(), item.attribute(), item.text() + " ", item.steps()));
      case 2 -> items.add(new Item(item.id(), item.attribute(), item.text(), List.of("y", "x")));
      case 3 -> now.groups().get(1 - group).add(item);
      case 4 -> items.addAll(List.of(item, item));
      case 5 -> items.addAll(List.of(item, new Item(-1, "", "", List.of())));
      case 6 -> items.addAll(List.of(new Item(item.id(), "other", "", List.of()), item));
      case 7 -> items.add(item);
      default -> assertThat(items).doesNotContain(item);
    }
    return edit == 7 ? new Model("U", now.groups()) : now;
  }

  private static byte[] write(Model model, Random random) {
    Charset charset = List.of(UTF_8, ISO_8859_1, StandardCharsets.UTF_16).get(random.nextInt(3));
    String space = List.of("", "\n", "\r\n\t").get(random.nextInt(3));
    String prefix = List.of("", "n:").get(random.nextInt(2));
    StringBuilder text =
        new StringBuilder("<?xml version='1.0' encoding='" + charset.name() + "'?>");
    text.append("<#l xmlns")
        .append(prefix.isEmpty() ? "" : ":n")
        .append("='urn:x'>~<#title>")
        .append(model.title())
        .append("</#title>");
    for (List<Item> group : model.groups()) {
      List<Item> items = new ArrayList<>(group);
      Collections.shuffle(items, random);
      text.append("~<#g>");
      for (Item item : items) {
        text.append(
            (random.nextBoolean() ? "~<#p id='%d' a='%s'>" : "~<#p a=\"%2$s\" id=\"%1$d\" >")
                .formatted(item.id(), item.attribute()));
        text.append("~<#t>")
            .append(
                random.nextBoolean()
                    ? item.text().replace("<", "&lt;")
                    : "<![CDATA[" + item.text() + "]]>")
            .append("</#t>");
        item.steps().forEach(step -> text.append("~<#s>").append(step).append("</#s>"));
        text.append("~</#p>");
      }
      text.append("~</#g>");
    }
    return text.append("~</#l>")
        .toString()
        .replace("#", prefix)
        .replace("~", space)
        .getBytes(charset);
  }
}
