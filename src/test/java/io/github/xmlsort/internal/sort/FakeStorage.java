package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Spill storage on the heap that counts its use, and can fail at a chosen call. */
final class FakeStorage implements SpillStorage.Opener {
  interface Fault {
    void strike() throws IOException;
  }

  private final int failingCall;
  private final Fault fault;
  private int openFiles;
  volatile int calls;

  /** The lengths of all files that were ever opened, added up. */
  volatile int length;

  volatile long written;
  volatile boolean isOpen;

  FakeStorage() {
    this(0, () -> {});
  }

  FakeStorage(int failingCall, Fault fault) {
    this.failingCall = failingCall;
    this.fault = fault;
  }

  Workspace workspace(long memory, int threads) {
    return new Workspace(memory, Path.of("spill"), threads, this);
  }

  @Override
  public SpillStorage open(Path folder) throws IOException {
    call();
    countOpen(1);
    return new FakeFile();
  }

  private synchronized void countOpen(int change) {
    openFiles += change;
    isOpen = openFiles > 0;
  }

  private final class FakeFile implements SpillStorage {
    private byte[] content = {};
    private int size;

    @Override
    public void write(long position, byte[] bytes, int offset, int count) throws IOException {
      call();
      synchronized (FakeStorage.this) {
        int growth = Math.max(0, (int) position + count - size);
        size += growth;
        countWrite(count, growth);
        if (size > content.length) {
          content = Arrays.copyOf(content, 2 * size);
        }
        System.arraycopy(bytes, offset, content, (int) position, count);
      }
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) throws IOException {
      call();
      synchronized (FakeStorage.this) {
        System.arraycopy(content, (int) position, into, offset, count);
      }
    }

    @Override
    public void close() {
      countOpen(-1);
    }
  }

  private synchronized void countWrite(int count, int growth) {
    written += count;
    length += growth;
  }

  private synchronized int countCall() {
    return ++calls;
  }

  private void call() throws IOException {
    if (countCall() == failingCall) {
      fault.strike();
    }
  }
}
