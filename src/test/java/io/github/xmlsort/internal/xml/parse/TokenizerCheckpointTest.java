package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A document that is read in parts, each by a new reader, reads as it does in one pass. */
class TokenizerCheckpointTest {
  private static final int TO_THE_END = Integer.MAX_VALUE;
  private static final List<String> SAMPLES = TokenizersTest.SAMPLES;

  /** Reads a document part by part, and keeps the tokens and the error with their places. */
  private static final class Reading {
    final byte[] document;
    final List<String> tokens = new ArrayList<>();
    final List<Integer> tagEnds = new ArrayList<>();
    TokenizerCheckpoint checkpoint = START;
    Place place = new Place("", 1, 1);
    Path dtdFile;
    int blockSize = 1 << 16;
    int blocksAhead;
    int offset;
    int depth;
    Kind previous;
    String error;

    Reading(byte[] document) {
      this.document = document;
    }

    Reading(String document) {
      this(document.getBytes(UTF_8));
    }

    Reading readTo(int end) throws IOException {
      var rest = new ByteArrayInputStream(document, offset, document.length - offset);
      try (var reader = new TapeReader(rest, checkpoint, place, dtdFile, blockSize, blocksAhead)) {
        reader.endTapeAfter(end - offset);
        for (Tape tape = reader.next(); tape != null; tape = offset < end ? reader.next() : null) {
          add(tape, reader);
        }
        checkpoint = reader.checkpoint();
        place = reader.place();
      } catch (XmlSortException e) {
        error = e.getMessage();
        if (previous == Kind.TEXT) {
          tokens.remove(tokens.size() - 1); // may be any first part of a text that holds the error
        }
      }
      return this;
    }

    private void add(Tape tape, TapeReader reader) {
      for (int token = 0; token < tape.count(); token++) {
        Kind kind = tape.kind(token);
        // Where a text is split into tokens depends on the blocks, so its parts are joined.
        boolean goesOn = kind == Kind.TEXT && previous == Kind.TEXT;
        String start =
            goesOn ? tokens.remove(tokens.size() - 1) : kind + " " + reader.placeOf(token) + " ";
        depth += tape.depthChange(token);
        boolean hasValue = depth > 0 || kind != Kind.SPACE; // Woodstox skips space around the root
        tokens.add(start + (hasValue ? Readings.valueOf(tape, token) : ""));
        previous = kind;
        if (tape.depthChange(token) != 0 && tape.hasBytes(token)) {
          tagEnds.add(offset + tape.end(token));
        }
      }
      offset += tape.end();
    }
  }

  @Test
  void partsCutAtTagEndsGiveTheTokensAndTheErrorOfOnePass() throws IOException {
    int errorsAfterACut = 0;
    for (int seed = 0; seed < 3_000; seed++) {
      var random = new Random(seed);
      String sample =
          seed % 4 == 0
              ? RandomDocuments.document(random)
              : SAMPLES.get(random.nextInt(SAMPLES.size()));
      byte[] sound = sample.getBytes(UTF_8);
      Reading whole =
          new Reading(seed % 3 == 0 ? sound : Damage.to(sound, random)).readTo(TO_THE_END);
      Reading parts = new Reading(whole.document);
      String shown = "seed " + seed + ": " + new String(whole.document, UTF_8);
      for (int cut : whole.tagEnds) {
        if (random.nextInt(3) == 0) {
          assertThat(parts.readTo(cut).offset).as(shown).isEqualTo(cut);
        }
      }
      errorsAfterACut += parts.offset > 0 && whole.error != null ? 1 : 0;
      parts.readTo(TO_THE_END);
      assertThat(parts.error).as(shown).isEqualTo(whole.error);
      assertThat(parts.tokens).as(shown).isEqualTo(whole.tokens);
    }
    assertThat(errorsAfterACut).isGreaterThan(300);
  }

  @Test
  void aCheckpointDependsOnNeitherBlocksNorThreadsNorEarlierCuts() throws IOException {
    for (String sample : SAMPLES) {
      Reading stepwise = new Reading(sample);
      for (int cut : new Reading(sample).readTo(TO_THE_END).tagEnds) {
        Reading direct = new Reading(sample);
        direct.blockSize = 1 + cut % 7;
        direct.blocksAhead = 3;
        assertThat(direct.readTo(cut).offset).isEqualTo(cut);
        assertThat(direct.checkpoint).isEqualTo(stepwise.readTo(cut).checkpoint);
        assertThat(direct.place).isEqualTo(stepwise.place);
      }
    }
  }

  @Test
  void checkpointsAreEqualBetweenRecordsAndDifferWithTheState() throws IOException {
    assertThat(after("<l>\n<p k='1'/>")).isEqualTo(after("<l><p xmlns='u'>x</p><q/>"));
    assertThat(
            List.of(
                START,
                after("<!--before-->"),
                after("<l>"),
                after("<m>"),
                after("<l/>"),
                after("<l><p>"),
                after("<l xmlns='u'>"),
                after("<l xmlns:a='u'>"),
                after("<?xml version='1.1'?><l>"),
                after("<!DOCTYPE l [<!ENTITY e '1'>]><l>"),
                after("<!DOCTYPE l [<!ENTITY e '2'>]><l>")))
        .doesNotHaveDuplicates();
  }

  @Test
  void aCheckpointSurvivesSerialization() throws Exception {
    TokenizerCheckpoint sent = after("<?xml version='1.1'?><!DOCTYPE l []><l xmlns:a='u'><a:p>");
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(sent);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(in.readObject()).isEqualTo(sent);
    }
  }

  @Test
  void placesMayCountFromTheCut() throws IOException {
    Reading reading = new Reading("<l>\n\n  <p/><p/>\n <p/></l>").readTo(11);
    reading.place = new Place("", 1, 1);
    assertThat(reading.readTo(15).place).isEqualTo(new Place("", 1, 5));
    assertThat(reading.readTo(21).place).isEqualTo(new Place("", 2, 6));
  }

  @Test
  void aDtdFileHoldsAfterACut(@TempDir Path folder) throws IOException {
    Reading reading = new Reading("<l><p>&e;</p></l>");
    reading.dtdFile = Files.writeString(folder.resolve("l.dtd"), "<!ENTITY e 'declared'>");
    assertThat(reading.readTo(3).readTo(TO_THE_END).tokens).anyMatch(t -> t.endsWith(" declared"));
  }

  @Test
  void cutsDoNotRenewTheAllowanceForExpansion() throws IOException {
    String document =
        "<!DOCTYPE l [<!ENTITY e '" + "x".repeat(900_000) + "'>]><l>" + "<p>&e;</p>".repeat(20);
    Reading whole = new Reading(document).readTo(TO_THE_END);
    Reading parts = new Reading(document).readTo(whole.tagEnds.get(16)).readTo(TO_THE_END);
    assertThat(parts.error).contains("runaway expansion").isEqualTo(whole.error);
  }

  private static TokenizerCheckpoint after(String start) throws IOException {
    Reading reading = new Reading(start + " ").readTo(start.length());
    assertThat(reading.error).isNull();
    return reading.checkpoint;
  }
}
