package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.tape.Tape;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Sends tokens to the current sink. It copies only when the sink changes, and then all at once. */
final class Router {
  private Tape tape = new Tape();
  private ByteSink sink;
  private int sent;
  private @Nullable HeldRecord held;

  Router(ByteSink out) {
    sink = out;
  }

  void enter(Tape next) {
    tape = next;
    sent = 0;
  }

  ByteSink sink() {
    return sink;
  }

  /** Sends the tokens before this one. */
  void flush(int token) throws IOException {
    if (token == sent) {
      return;
    }
    if (held == null) {
      tape.copy(sent, token, sink);
    } else {
      sink.write(held.add(tape, sent, token));
    }
    sent = token;
  }

  /** Applies to the tokens after the last {@link #flush}. */
  void switchTo(ByteSink next) {
    sink = next;
  }

  /** From the last flush on, sends ranges of a held record, or stored bytes again if null. */
  void hold(@Nullable HeldRecord record) {
    held = record;
  }

  boolean isHolding() {
    return held != null;
  }

  /** Sends a token with other stored bytes than its own. */
  void replace(int token, Bytes stored) throws IOException {
    flush(token);
    sink.write(held == null ? stored : held.add(tape, token, stored));
    sent = token + 1;
  }
}
