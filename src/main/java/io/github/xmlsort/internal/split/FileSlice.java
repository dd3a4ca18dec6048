package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.io.BulkStreams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads a stretch of a file by position, so that several threads can share its channel. */
final class FileSlice extends BulkStreams.In {
  private final FileChannel file;
  private final long end;
  private long position;

  FileSlice(FileChannel file, long start, long end) {
    this.file = file;
    this.position = start;
    this.end = end;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (position == end) {
      return -1;
    }
    int wanted = (int) Math.min(length, end - position);
    int count = file.read(ByteBuffer.wrap(into, offset, wanted), position);
    position += Math.max(count, 0);
    return count;
  }
}
