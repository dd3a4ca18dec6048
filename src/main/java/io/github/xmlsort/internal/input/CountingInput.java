package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An opened input that counts its bytes for progress, and closes only what it opened. */
public final class CountingInput extends BulkStreams.In {
  private final InputStream in;
  private final @Nullable FileChannel channel;
  private final boolean owned;
  private final long size;

  /** Written by the one thread that reads at a time. */
  private volatile long position;

  private @Nullable ArchiveEntry entry;

  CountingInput(Input input) throws IOException {
    Path file = input.file();
    owned = file != null;
    size = input.size();
    SeekableByteChannel opened = file == null ? null : Files.newByteChannel(file);
    channel = size > 0 && opened instanceof FileChannel regular ? regular : null;
    in = opened == null ? input.stream() : Channels.newInputStream(opened);
  }

  /** Returns the file, if it is one that can be read by position. */
  public @Nullable FileChannel channel() {
    return channel;
  }

  /** Moves on in that file without reading. */
  public void moveTo(long offset) throws IOException {
    Objects.requireNonNull(channel).position(offset);
    position = offset;
  }

  /** An archive is not read through this stream, so its entry gives the progress. */
  void follow(@Nullable ArchiveEntry opened) {
    entry = opened;
  }

  public long position() {
    return entry == null ? position : entry.position();
  }

  /** Returns -1 if the size is not known. */
  public long size() {
    long total = entry == null ? size : entry.size();
    return total > 0 ? total : -1;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // there is one writer
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    if (owned) {
      in.close();
    }
  }
}
