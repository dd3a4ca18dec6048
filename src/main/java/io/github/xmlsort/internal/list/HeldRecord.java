package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Words;
import io.github.xmlsort.internal.tape.Tape;
import java.io.IOException;

/**
 * A copy of the tokens of an outermost record, for when lists inside it must be sorted before its
 * keys are read. While it is held, bodies and layouts carry no stored bytes but <i>ranges</i> of
 * these tokens, so that any of them can be read again in its new order.
 */
final class HeldRecord {
  private static final int RANGE_SIZE = Long.BYTES;

  private final Tape held = new Tape();
  private final Bytes range = new Bytes();
  private final Bytes ranges = new Bytes();

  /** Copies tokens and returns their range. */
  Bytes add(Tape tape, int from, int to) throws IOException {
    int first = held.count();
    for (int token = from; token < to; token++) {
      tape.copy(token, token + 1, held.stored());
      held.addCopy(tape, token);
    }
    return rangeFrom(first, tape);
  }

  /** Copies a token with other stored bytes, and returns its range. */
  Bytes add(Tape tape, int token, Bytes stored) {
    held.stored().write(stored);
    held.addCopy(tape, token);
    return rangeFrom(held.count() - 1, tape);
  }

  /** Shows the reader and the arranger the element whose ranges are in the entry's body. */
  void replay(Entry entry, KeyReader reader, Arranger arranger) {
    Bytes body = entry.body();
    for (int at = entry.elementStart(); at < body.length(); at += RANGE_SIZE) {
      reader.read(held, from(body, at), to(body, at));
      arranger.see(held, from(body, at), to(body, at));
    }
  }

  /** Replaces the ranges in the outermost record's body with stored bytes, and lets it go. */
  void release(Entry entry) throws IOException {
    Bytes body = entry.body();
    ranges.clear();
    ranges.write(body.array(), entry.elementStart(), body.length() - entry.elementStart());
    body.setLength(entry.elementStart());
    body.reserve(held.end());
    for (int at = 0; at < ranges.length(); at += RANGE_SIZE) {
      held.copy(from(ranges, at), to(ranges, at), body);
    }
    held.restart();
    held.stored().clear();
  }

  private Bytes rangeFrom(int first, Tape source) {
    if (source.hasUnknownEntities()) {
      held.markUnknownEntities();
    }
    Words.set(range.array(), 0, (long) held.count() << Integer.SIZE | first);
    range.setLength(RANGE_SIZE);
    return range;
  }

  private static int from(Bytes ranges, int at) {
    return (int) Words.get(ranges.array(), at);
  }

  private static int to(Bytes ranges, int at) {
    return (int) (Words.get(ranges.array(), at) >>> Integer.SIZE);
  }
}
