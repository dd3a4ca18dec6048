package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The pipeline holds a record in memory, which a root must never be. So when the input may be a
 * fragment and an element at its top matches a rule, that element waits here, on disk if need be,
 * until a sibling shows that it is a record, or the end shows that it is the root.
 */
final class FirstElement {
  private final SortContext context;
  private final NameTable names;
  private final RecordMatcher matcher;

  /** Batches of stored events, each after its length. */
  private @Nullable Spool waiting;

  FirstElement(SortContext context, NameTable names, boolean sortsAttributes) {
    this.context = context;
    this.names = names;
    this.matcher = new RecordMatcher(context.rules(), sortsAttributes, new Diagnostics());
  }

  boolean isWaiting() {
    return waiting != null;
  }

  /** Begins to wait if this stored start tag matches a rule, and tells whether it does. */
  boolean holdIfRecord(Bytes startTag) {
    EventTape tape = new EventTape(names);
    tape.stored().set(startTag);
    Tape tag = tape.fill(0);
    if (matcher.enter(tag.content(), tag.item(0), 1) != RecordMatcher.NO_RULE) {
      waiting = context.workspace().newSpool();
    }
    return isWaiting();
  }

  /** Takes the events out of the batch. */
  void add(Bytes batch) throws IOException {
    requireNonNull(waiting).writeNumber(batch.length());
    waiting.write(batch);
    batch.clear();
  }

  void releaseTo(EventPipeline pipeline) throws IOException {
    try (Spool spool = requireNonNull(waiting)) {
      waiting = null;
      Bytes batch = new Bytes();
      while (!spool.isEmpty()) {
        spool.transferTo(batch, spool.readNumber());
        pipeline.accept(batch);
      }
    }
  }
}
