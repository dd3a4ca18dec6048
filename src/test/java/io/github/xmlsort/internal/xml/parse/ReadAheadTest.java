package io.github.xmlsort.internal.xml.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.xml.parse.TapeReader.ReadAhead;
import io.github.xmlsort.report.Place;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
  @Test
  void anInterruptedCallerStillWaitsForAReadUnderWay() {
    Semaphore reading = new Semaphore(0);
    Semaphore mayEnd = new Semaphore(0);
    InputStream pipe =
        new InputStream() {
          @Override
          public int read() {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            reading.release();
            mayEnd.acquireUninterruptibly();
            return -1;
          }
        };
    ReadAhead readAhead =
        new ReadAhead(
            new BlockReader(pipe, TokenizerCheckpoint.START, new Place("", 1, 1), 64, null, true),
            64,
            4);
    reading.acquireUninterruptibly();

    long start = System.nanoTime();
    Thread.currentThread().interrupt();
    readAhead.close();
    boolean stillInterrupted = Thread.interrupted();
    Duration waited = Duration.ofNanos(System.nanoTime() - start);
    mayEnd.release();

    assertThat(stillInterrupted).isTrue();
    assertThat(waited).isGreaterThan(Duration.ofMillis(100)); // a slow machine only waits longer
  }
}
