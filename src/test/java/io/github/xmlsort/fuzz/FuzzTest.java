package io.github.xmlsort.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.xmlsort.fuzz.FuzzTargets.Outcome;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A quick, seeded run of the fuzz targets. TokenizersTest does the same for the tokenizers. */
class FuzzTest {
  private static final String[] WORDS = {
    ".",
    "./",
    "p",
    "q",
    "@k",
    "*",
    "/",
    "|",
    "[2]",
    "[@k]",
    "[@k='1']",
    "{u}",
    "a:",
    "name()",
    ",",
    ",",
    ",",
    ";",
    " ",
    "num",
    "num(de)",
    "natural",
    "auto",
    "date",
    "date('yyyy')",
    "order(1|a)",
    "length",
    "glob(1*|*|a)",
    "version",
    "default(1)",
    "upper",
    "content()",
    "../",
    "desc",
    "d",
    "nocase",
    "trim",
    "match('(\\d)')",
    "field(2,'-')",
    "missing(last)",
    "(",
    ")",
    "'",
    "\"",
    "[",
    "\0",
    "-1e5",
    "\n"
  };

  @Test
  void damagedDocumentsAreSortedOrRefused() {
    List<Outcome> outcomes = new ArrayList<>();
    for (int seed = 0; seed < 1_500; seed++) {
      var random = new Random(seed);
      byte[] document = Damage.to(RandomDocuments.document(random).getBytes(UTF_8), random);
      assertThatCode(() -> outcomes.add(FuzzTargets.Sort.check(document)))
          .as("seed %d", seed)
          .doesNotThrowAnyException();
    }
    assertBothAreCommon(outcomes, 300);
  }

  @Test
  void jumbledKeysWorkOrAreRefused() {
    List<Outcome> outcomes = new ArrayList<>();
    for (int seed = 0; seed < 5_000; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder(random.nextBoolean() ? ".," : "");
      random.ints(1 + random.nextInt(6), 0, WORDS.length).forEach(word -> text.append(WORDS[word]));
      byte[] input = text.toString().getBytes(UTF_8);
      assertThatCode(() -> outcomes.add(FuzzTargets.Language.check(input)))
          .as("seed %d: %s", seed, text)
          .doesNotThrowAnyException();
    }
    assertBothAreCommon(outcomes, 100);
  }

  @Test
  void damagedCompressedFilesAreUnpackedOrRefused() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      var packed = new ByteArrayOutputStream();
      Compression kind = List.of(Compression.BZIP2, Compression.XZ, Compression.ZSTD).get(seed % 3);
      for (int streams = 1 + random.nextInt(2); streams > 0; streams--) {
        try (var out = kind.compress(packed, Workers.NONE)) {
          out.write("<p>a</p>".repeat(random.nextInt(3)).getBytes(UTF_8));
        }
      }
      byte[] file = seed % 10 == 0 ? packed.toByteArray() : Damage.to(packed.toByteArray(), random);
      assertThatCode(() -> outcomes.add(FuzzTargets.Unpacking.check(file)))
          .as("seed %d", seed)
          .doesNotThrowAnyException();
    }
    assertBothAreCommon(outcomes, 25);
  }

  @Test
  void theSeedsAndTheirDamagedCopiesAreReadOrRefused() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    try (var seeds = Files.newDirectoryStream(Path.of("src/test/resources/fuzz-seeds"))) {
      for (Path file : seeds) {
        for (int seed = 0; seed < 60; seed++) {
          byte[] input = Damage.to(Files.readAllBytes(file), new Random(seed * 7919L));
          assertThatCode(
                  () -> {
                    FuzzTargets.Tokenizers.fuzzerTestOneInput(input);
                    FuzzTargets.Sort.check(input);
                    FuzzTargets.Unpacking.check(input);
                    outcomes.add(FuzzTargets.Archives.check(input));
                  })
              .as("%s, seed %d", file, seed)
              .doesNotThrowAnyException();
        }
      }
    }
    assertBothAreCommon(outcomes, 100);
  }

  private static void assertBothAreCommon(List<Outcome> outcomes, int least) {
    assertThat(Collections.frequency(outcomes, Outcome.CHANGED)).as("sorted").isGreaterThan(least);
    assertThat(Collections.frequency(outcomes, Outcome.REFUSED)).as("refused").isGreaterThan(least);
  }
}
