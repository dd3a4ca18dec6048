package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.ByteSink;
import java.io.IOException;
import java.util.Arrays;

/** An unbuffered queue of bytes on disk. Reading frees the blocks that it passes. */
final class DiskQueue implements ByteSink {
  private final Disk disk;
  private final boolean lasting;

  /** Those in {@code [first, end)} hold the unread bytes. */
  private int[] blocks = {};

  private int first;
  private int end;
  private int readInFirst;
  private int roomInLast;
  private long size;

  DiskQueue(Disk disk) {
    this(disk, false);
  }

  /** See {@link Disk#takeLastingBlock}. */
  DiskQueue(Disk disk, boolean lasting) {
    this.disk = disk;
    this.lasting = lasting;
  }

  /** The number of unread bytes. */
  long size() {
    return size;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (roomInLast == 0) {
        addBlock();
      }
      int count = Math.min(length - done, roomInLast);
      disk.write(blocks[end - 1], disk.blockSize() - roomInLast, bytes, offset + done, count);
      roomInLast -= count;
      size += count;
      done += count;
    }
  }

  /** Reads as many bytes as there are, up to {@code length}, and returns how many. */
  int read(byte[] into, int offset, int length) throws IOException {
    int total = (int) Math.min(length, size);
    for (int done = 0; done < total; ) {
      int count = Math.min(total - done, disk.blockSize() - readInFirst);
      disk.read(blocks[first], readInFirst, into, offset + done, count);
      readInFirst += count;
      size -= count;
      done += count;
      if (readInFirst == disk.blockSize()) {
        disk.freeBlock(blocks[first++]);
        readInFirst = 0;
      }
    }
    if (size == 0) {
      clear();
    }
    return total;
  }

  /**
   * Reads by position from a queue that is complete, and that {@link #read} has not touched.
   * Several threads may do so at once.
   */
  void readAt(long position, byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int start = (int) ((position + done) % disk.blockSize());
      int count = Math.min(length - done, disk.blockSize() - start);
      int block = blocks[(int) ((position + done) / disk.blockSize())];
      disk.read(block, start, into, offset + done, count);
      done += count;
    }
  }

  /** Frees the blocks that {@link #readAt} no longer needs. */
  void freeBefore(long position) {
    while (first < position / disk.blockSize()) {
      disk.freeBlock(blocks[first++]);
    }
  }

  void clear() {
    while (end > first) {
      disk.freeBlock(blocks[--end]);
    }
    first = 0;
    end = 0;
    readInFirst = 0;
    roomInLast = 0;
    size = 0;
  }

  private void addBlock() {
    if (end == blocks.length) {
      int held = end - first;
      blocks = Arrays.copyOfRange(blocks, first, first + 2 * held + 1);
      first = 0;
      end = held;
    }
    int block = lasting ? disk.takeLastingBlock() : disk.takeBlock(size);
    blocks[end++] = block;
    roomInLast = disk.blockSize();
  }
}
