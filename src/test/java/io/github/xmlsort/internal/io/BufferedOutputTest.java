package io.github.xmlsort.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BufferedOutputTest {
  private static final byte[] BLOCK = new byte[100_000];

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void writesEverythingInOrder(boolean background) throws IOException {
    Random random = new Random(1);
    byte[] data = new byte[6 << 20];
    random.nextBytes(data);
    Set<Thread> writers = ConcurrentHashMap.newKeySet();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    OutputStream out =
        stream(
            (array, offset, length) -> {
              writers.add(Thread.currentThread());
              bytes.write(array, offset, length);
            });
    try (BufferedOutput buffered = new BufferedOutput(out, background)) {
      for (int at = 0; at < data.length; ) {
        int count = Math.min(data.length - at, random.nextInt(2 << random.nextInt(20)));
        buffered.write(data, at, count);
        at += count;
        if (at == data.length || random.nextInt(20) == 0) {
          buffered.flush();
          assertThat(bytes.size()).as("seed 1").isEqualTo(at);
        }
      }
    }
    assertThat(Arrays.mismatch(bytes.toByteArray(), data)).as("seed 1").isEqualTo(-1);
    assertThat(writers).hasSize(background ? 2 : 1);
    assertThat(writers).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
  }

  @Test
  void closingDropsTheRestAndRefusesMore() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BufferedOutput buffered = new BufferedOutput(out, true);
    buffered.write(BLOCK, 0, 10);
    buffered.close();
    assertThatThrownBy(() -> buffered.write(BLOCK, 0, 1)).isInstanceOf(IOException.class);
    assertThatThrownBy(buffered::flush).isInstanceOf(IOException.class);
    assertThat(out.size()).isZero();
  }

  @Test
  void aFailureOnTheThreadReachesTheCaller() {
    Thread caller = Thread.currentThread();
    IOException failure = new IOException("No space left on device");
    OutputStream out =
        stream(
            (array, offset, length) -> {
              if (!Thread.currentThread().equals(caller)) {
                throw failure;
              }
            });
    try (BufferedOutput buffered = new BufferedOutput(out, true)) {
      assertThatThrownBy(() -> writeALot(buffered)).isSameAs(failure);
      assertThatThrownBy(() -> buffered.write(BLOCK, 0, 0)).isSameAs(failure);
      assertThatThrownBy(buffered::flush).isSameAs(failure);
    }
  }

  @Test
  void aBlockedStreamHoldsUpNeitherInterruptionNorClosing() {
    Thread caller = Thread.currentThread();
    Semaphore gate = new Semaphore(0);
    OutputStream out =
        stream(
            (array, offset, length) -> {
              if (!Thread.currentThread().equals(caller)) {
                caller.interrupt();
                gate.acquireUninterruptibly();
              }
            });
    try (BufferedOutput buffered = new BufferedOutput(out, true)) {
      assertThatThrownBy(() -> writeALot(buffered)).isInstanceOf(InterruptedIOException.class);
    }
    gate.release();
    assertThat(Thread.interrupted()).isTrue();
  }

  private static void writeALot(BufferedOutput buffered) throws IOException {
    for (int i = 0; i < 100; i++) {
      buffered.write(BLOCK, 0, BLOCK.length);
    }
  }

  private static OutputStream stream(ByteSink sink) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        throw new AssertionError("a write of one byte");
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        sink.write(bytes, offset, length);
      }

      @Override
      public void close() {
        throw new AssertionError("the stream was closed");
      }
    };
  }
}
