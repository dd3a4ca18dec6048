package io.github.xmlsort.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs/, for tests that run what they show. */
public final class Manual {
  private Manual() {}

  public static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      var pages = Stream.concat(Stream.of(Path.of("README.md")), docs.sorted());
      return pages.filter(page -> page.toString().endsWith(".md") && Files.exists(page)).toList();
    }
  }

  public static List<String> blocks(String text, String language) {
    Pattern block = Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```");
    return block.matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** Returns the one block of the manual that is in the language and holds the words. */
  public static String block(String language, String words) throws IOException {
    List<String> found = new ArrayList<>();
    for (Path page : pages()) {
      found.addAll(blocks(Files.readString(page), language));
    }
    found.removeIf(block -> !block.contains(words));
    assertThat(found).as("%s blocks with '%s'", language, words).hasSize(1);
    return found.get(0);
  }
}
