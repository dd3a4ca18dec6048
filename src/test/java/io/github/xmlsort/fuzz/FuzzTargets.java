package io.github.xmlsort.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.xml.parse.Readings;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import io.github.xmlsort.testing.Sorts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * What Jazzer is run on; see docs/architecture.md. Each allows a clear refusal or a right result.
 */
public final class FuzzTargets {
  private FuzzTargets() {}

  /** What came of one input. Only a count of these shows that not everything is refused. */
  enum Outcome {
    REFUSED,
    UNCHANGED,
    CHANGED
  }

  /** Any bytes as a document, strict and lenient: the fast tokenizer against Woodstox. */
  public static final class Tokenizers {
    private Tokenizers() {}

    public static void fuzzerTestOneInput(byte[] document) throws IOException {
      Readings.assertAllAgree(document, 1 + document.length % 61);
    }
  }

  /**
   * Any bytes as a document, in any encoding or compression. Its length picks the rules, and
   * whether they are lenient.
   */
  public static final class Sort {
    private Sort() {}

    public static void fuzzerTestOneInput(byte[] document) throws IOException {
      check(document);
    }

    static Outcome check(byte[] document) throws IOException {
      List<Rule> rules = RandomDocuments.rules(new Random(document.length * 7919L));
      XmlSorter sorter = Sorts.builder(rules).threads(1).lenient(document.length % 3 > 0).build();
      var out = new ByteArrayOutputStream();
      try {
        sorter.sort(new ByteArrayInputStream(document), out);
      } catch (XmlSortException e) {
        assertIsClear(e.getMessage());
        return Outcome.REFUSED;
      }
      byte[] sorted = out.toByteArray();
      boolean isCompressed =
          Compression.detect(new Lookahead(new ByteArrayInputStream(document), 16))
              != Compression.NONE;
      if (!rules.get(0).unique() && !isCompressed) {
        assertThat(inByteOrder(sorted)).isEqualTo(inByteOrder(document));
      }
      try {
        assertThat(sorter.check(new ByteArrayInputStream(sorted)).misplaced()).isEmpty();
      } catch (XmlSortException e) {
        // What a guard needs may have been dropped, such as the last match of a key.
        assertThat(e.getMessage()).containsAnyOf("looks mistyped", "dropping records could join");
      }
      return Arrays.equals(sorted, document) ? Outcome.UNCHANGED : Outcome.CHANGED;
    }
  }

  /** Text as a record path, keys and values, with a zero byte between them. */
  public static final class Language {
    private Language() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      check(input);
    }

    static Outcome check(byte[] input) throws IOException {
      String[] parts = (new String(input, UTF_8) + "\0\0\0").split("\0", -1);
      XmlSorter sorter;
      try {
        List<Key> keys = Key.parseAll(parts[0]);
        assertThat(Key.parseAll(keys.stream().map(Key::toString).collect(Collectors.joining(";"))))
            .isEqualTo(keys);
        sorter = XmlSorter.of(parts[1].isEmpty() ? "p" : parts[1], parts[0]);
      } catch (IllegalArgumentException e) {
        assertThat(e).isInstanceOf(UsageException.class);
        assertIsClear(e.getMessage());
        return Outcome.REFUSED;
      }
      String value = parts[2].replaceAll("[\\p{Cntrl}<>&\"\uFFFE\uFFFF]", "");
      String document =
          "<l><p k=\"" + value + "\">" + value + "</p><p k='1'><q>2020-01-01</q></p><p/></l>";
      String sorted = Sorts.sort(document, sorter);
      assertThat(sorted).hasSameSizeAs(document).isEqualTo(Sorts.sort(sorted, sorter));
      return sorted.equals(document) ? Outcome.UNCHANGED : Outcome.CHANGED;
    }
  }

  /** Any bytes as a compressed file: the readers that split it against the libraries alone. */
  public static final class Unpacking {
    private static final int MOST_CONTENT = 8 << 20;

    private Unpacking() {}

    public static void fuzzerTestOneInput(byte[] file) throws IOException {
      check(file);
    }

    static Outcome check(byte[] file) throws IOException {
      byte[] alone = unpack(file, Workers.NONE);
      byte[] split = unpack(file, new Workers(2, 64 << 20));
      // Only the library alone minds a bzip2 block that is larger than its header allows.
      if (alone != null || !new String(file, UTF_8).matches("(?s)BZ.*h[1-8].*")) {
        assertThat(split).isEqualTo(alone);
      }
      return split == null ? Outcome.REFUSED : Outcome.CHANGED;
    }

    /** Returns null if the file is refused, or unpacks to too much. */
    private static byte[] unpack(byte[] file, Workers workers) throws IOException {
      Lookahead start = new Lookahead(new ByteArrayInputStream(file), 16);
      Compression kind = Compression.detect(start);
      try (InputStream in = kind.decompress(start, workers)) {
        byte[] content = in.readNBytes(MOST_CONTENT);
        return content.length < MOST_CONTENT ? content : null;
      } catch (IOException e) {
        assertIsClear(e.getMessage());
        return null;
      }
    }
  }

  /** Any bytes as a file, which only then can be an archive. */
  public static final class Archives {
    private Archives() {}

    public static void fuzzerTestOneInput(byte[] archive) throws IOException {
      check(archive);
    }

    static Outcome check(byte[] archive) throws IOException {
      Path file = Files.write(Files.createTempFile("xmlsort-fuzz", null), archive);
      try {
        XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p", "@k")).threads(1).build();
        return sorter.check(file).changed() ? Outcome.CHANGED : Outcome.UNCHANGED;
      } catch (XmlSortException e) {
        assertIsClear(e.getMessage());
        return Outcome.REFUSED;
      } finally {
        Files.delete(file);
      }
    }
  }

  private static void assertIsClear(String message) {
    assertThat(message)
        .isNotBlank()
        .doesNotContainPattern("[\\x00-\\x09\\x0B-\\x1F]|java\\.\\w+\\.\\w+Exception");
  }

  private static byte[] inByteOrder(byte[] bytes) {
    byte[] copy = bytes.clone();
    Arrays.sort(copy);
    return copy;
  }
}
