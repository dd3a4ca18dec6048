package io.github.xmlsort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.StreamGuard;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A run ends while a background thread is blocked in one of the caller's streams. */
@Timeout(60)
class CallersStreamsTest {
  private static final byte[] START = ("<l>" + "<q>text</q>".repeat(400_000)).getBytes(UTF_8);

  private final XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p")).threads(2).build();
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger begun = new AtomicInteger();
  private final AtomicInteger ended = new AtomicInteger();
  private volatile boolean testIsOver;

  @AfterEach
  void freeTheStream() {
    testIsOver = true;
    Thread.interrupted();
  }

  @Test
  void aFailureWaitsForTheReadUnderWay() {
    InputStream in = startThen(this::blockUntilAwaited);
    OutputStream out =
        output(
            () -> {
              if (!Thread.currentThread().equals(caller)) {
                while (begun.get() == 0) {
                  pause();
                }
                throw new IOException("disk on fire");
              }
            });
    assertThatThrownBy(() -> sorter.sort(in, out)).hasMessageContaining("disk on fire");
    assertThat(ended).hasValue(1);
  }

  @Test
  void anInterruptEndsABlockedRead() {
    InputStream in = startThen(this::interruptCallerAndBlock);
    assertThatThrownBy(() -> sorter.check(in)).hasMessageContaining("interrupted");
    assertThat(ended).hasValue(1);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void anInterruptEndsABlockedWrite() {
    OutputStream out =
        output(
            () -> {
              if (!Thread.currentThread().equals(caller)) {
                interruptCallerAndBlock();
              }
            });
    assertThatThrownBy(() -> sorter.sort(new ByteArrayInputStream(START), out))
        .hasMessageContaining("interrupted");
    assertThat(ended).hasValue(1);
    assertThat(Thread.interrupted()).isTrue();
  }

  private void blockUntilAwaited() throws IOException {
    begun.incrementAndGet();
    while (!testIsOver
        && Arrays.stream(caller.getStackTrace())
            .noneMatch(
                frame ->
                    frame.getClassName().equals(StreamGuard.class.getName())
                        && frame.getMethodName().equals("close"))) {
      pause();
    }
    ended.incrementAndGet();
  }

  private void interruptCallerAndBlock() throws IOException {
    caller.interrupt();
    try {
      while (!testIsOver) {
        pause();
      }
    } finally {
      ended.incrementAndGet();
    }
  }

  private static void pause() throws IOException {
    try {
      Thread.sleep(5);
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  /** Returns white space without end after the start, and runs the action before each byte. */
  private static InputStream startThen(Action action) {
    InputStream rest =
        new InputStream() {
          @Override
          public int read() throws IOException {
            action.run();
            return ' ';
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            into[offset] = (byte) read();
            return 1;
          }
        };
    return new SequenceInputStream(new ByteArrayInputStream(START), rest);
  }

  private static OutputStream output(Action action) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        action.run();
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        action.run();
      }
    };
  }

  private interface Action {
    void run() throws IOException;
  }
}
