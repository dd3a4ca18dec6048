package io.github.xmlsort.release;

import static java.util.stream.Collectors.joining;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Lines that each have keys, an arrow, and the ids in inputs/keys.xml as those keys order them. */
final class KeyOrders {
  private static final String ARROW = " => ";
  private static final Pattern ID = Pattern.compile(" id=\"(\\w+)\"");

  private KeyOrders() {}

  /** Returns the lines that the same keys give today. */
  static List<String> replay(List<String> lines, Path release) throws IOException {
    String document = Files.readString(release.resolve("inputs/keys.xml"));
    List<String> result = new ArrayList<>();
    for (String line : lines) {
      String keys = line.split(ARROW, -1)[0];
      result.add(line.startsWith("# ") ? line : keys + ARROW + order(document, keys));
    }
    return result;
  }

  private static String order(String document, String keys) throws IOException {
    try {
      String sorted = Sorts.sort(document, XmlSorter.of("/l/*", keys));
      return ID.matcher(sorted).results().map(id -> id.group(1)).collect(joining(" "));
    } catch (IllegalArgumentException e) {
      return "refused: " + e.getMessage();
    }
  }
}
