package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Spill storage on the heap that counts its use, and can fail at a chosen call. */
final class FakeStorage implements SpillStorage, SpillStorage.Opener {
  interface Fault {
    void strike() throws IOException;
  }

  private final int failingCall;
  private final Fault fault;
  private byte[] content = {};
  volatile int calls;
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
    isOpen = true;
    return this;
  }

  @Override
  public void write(long position, byte[] bytes, int offset, int count) throws IOException {
    call();
    store(position, bytes, offset, count);
  }

  private synchronized void store(long position, byte[] bytes, int offset, int count) {
    length = Math.max(length, (int) position + count);
    if (length > content.length) {
      content = Arrays.copyOf(content, 2 * length);
    }
    System.arraycopy(bytes, offset, content, (int) position, count);
    written += count;
  }

  @Override
  public void read(long position, byte[] into, int offset, int count) throws IOException {
    call();
    synchronized (this) {
      System.arraycopy(content, (int) position, into, offset, count);
    }
  }

  @Override
  public void close() {
    isOpen = false;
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
