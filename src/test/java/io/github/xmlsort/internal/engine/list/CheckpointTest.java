package io.github.xmlsort.internal.engine.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CheckpointTest {
  private static final Pattern LINE_END = Pattern.compile("\r?\n");
  private static final Pattern TAG = Pattern.compile("\\s*</?\\w");

  @Test
  void aNewReaderGoesOnFromAnyCheckpointAsTheOldOneWould() throws IOException {
    int stops = 0;
    for (int seed = 0; seed < 400; seed++) {
      var random = new Random(seed);
      String document = RandomDocuments.document(random).replace("é", "e");
      List<Rule> rules =
          seed % 5 == 0 ? List.of(Rule.of("l/g[@k]/p|/l/q|g/g/q")) : RandomDocuments.rules(random);
      int blockSize = 1 + random.nextInt(12);
      Log whole = read(document, rules, blockSize, false);
      Log inParts = read(document, rules, blockSize, true);
      assertThat(inParts.text.toString()).as(document).isEqualTo(whole.text.toString());
      stops += inParts.checkpoints.size();
    }
    assertThat(stops).isGreaterThan(1_000);
  }

  /** This is what lets a reader guess its start from an earlier part of the document. */
  @Test
  void checkpointsAreEqualWhereTheSurroundingsAre() throws IOException {
    String group = "\n<g>\n<p>2</p>\n<p>3</p>\n<p>1</p>\n</g>";
    Log log = read("<l>" + group.repeat(20) + "\n</l>", List.of(Rule.of("g/p")), 1, true);
    assertThat(log.checkpoints).hasSizeGreaterThan(40);
    assertThat(new HashSet<>(log.checkpoints)).hasSizeBetween(2, 7);
  }

  private static Log read(String text, List<Rule> rules, int blockSize, boolean inParts)
      throws IOException {
    var input = Input.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "");
    var log = new Log();
    try (var context =
            new SortContext(
                CompiledRule.of(rules),
                Settings.defaults().withShare(1 << 20, 1),
                new Diagnostics());
        var document = Document.open(input, context, blockSize)) {
      var reader = new RecordReader(context, Job.SORT, new StoredTags(), document.reader(), log);
      log.inner =
          out ->
              new ListDispatcher(context, Job.SORT, new SlotWriter(context.workspace(), out), true);
      int offset = 0;
      for (Tape tape = document.next(); tape != null; tape = document.next()) {
        reader.read(tape);
        offset += tape.end();
        Checkpoint checkpoint = inParts && mayStop(text, offset) ? reader.stop() : null;
        if (checkpoint != null) {
          log.checkpoints.add(checkpoint);
          reader = new RecordReader(context, Job.SORT, new StoredTags(), document.reader(), log);
          reader.startFrom(checkpoint);
        }
      }
      reader.endLists();
    }
    return log;
  }

  private static boolean mayStop(String text, int offset) {
    String rest = text.substring(offset);
    return text.startsWith(">", offset - 1)
        && (LINE_END.matcher(rest).lookingAt()
            || (!text.startsWith("-->", offset - 3) && TAG.matcher(rest).lookingAt()));
  }

  /** Spells out all that a reader says. */
  private static final class Log implements RecordSink {
    final StringBuilder text = new StringBuilder();
    final List<Checkpoint> checkpoints = new ArrayList<>();
    Function<ByteSink, RecordSink> inner;

    @Override
    public void write(byte[] bytes, int offset, int length) {
      text.append(new String(bytes, offset, length, UTF_8));
    }

    @Override
    public RecordSink insideRecord(ByteSink out) {
      return inner.apply(out);
    }

    @Override
    public ListSink openList(int rule) {
      return new ListSink() {
        @Override
        public void addSlot(boolean startsList, byte[] space, int offset, int length) {
          text.append("{slot ").append(rule).append(startsList);
          write(space, offset, length);
        }

        @Override
        public void see(Tape tape, int from, int to) {}

        @Override
        public void add(Entry entry) {
          text.append(entry.place()).append(entry.key()).append(entry.body()).append('}');
        }

        @Override
        public void endList() {
          text.append("{end ").append(rule).append('}');
        }
      };
    }
  }
}
