package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.FilteredEntries;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;

/**
 * The format of a work file that holds entries, such as sorted records. They are written in chunks
 * that each start with their length, so a reader can start at any chunk.
 */
final class EntryFile {
  private static final int CHUNK_SIZE = 256 << 10;

  private EntryFile() {}

  static final class Writer {
    private final WorkFile file;
    private final EntryQueue chunk = new EntryQueue();

    Writer(WorkFile file) {
      this.file = file;
    }

    void add(Entries entry, boolean withKey) throws IOException {
      chunk.add(entry, withKey);
      if (chunk.bytes() >= CHUNK_SIZE) {
        endChunk();
      }
    }

    /** Returns the offset at which a reader would start with the next entry. */
    long endChunk() throws IOException {
      if (chunk.bytes() > 0) {
        file.write(ByteBuffer.allocate(Integer.BYTES).putInt(chunk.bytes()).array());
        file.write(chunk.packed());
        chunk.clear();
      }
      return file.length();
    }
  }

  /** So many entries of a file, which follow {@code skipped} others after the chunk's offset. */
  record Stretch(String file, long offset, long skipped, long count) implements Serializable {}

  /** Reads one stretch after another. Only an open stretch has a stream. */
  static final class Reader extends FilteredEntries implements Closeable {
    private final Store store;
    private final Iterator<Stretch> stretches;
    private final EntryQueue chunk;
    private DataInputStream in = new DataInputStream(InputStream.nullInputStream());
    private long left;

    Reader(Store store, List<Stretch> stretches) {
      this(store, stretches, new EntryQueue());
    }

    private Reader(Store store, List<Stretch> stretches, EntryQueue chunk) {
      super(chunk);
      this.store = store;
      this.stretches = stretches.iterator();
      this.chunk = chunk;
    }

    @Override
    public boolean next() throws IOException {
      while (left == 0) {
        in.close();
        if (!stretches.hasNext()) {
          return false;
        }
        open(stretches.next());
      }
      left--;
      step();
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }

    private void open(Stretch stretch) throws IOException {
      in = new DataInputStream(store.storage().open(stretch.file(), stretch.offset()));
      chunk.clear();
      for (long i = 0; i < stretch.skipped(); i++) {
        step();
      }
      left = stretch.count();
    }

    private void step() throws IOException {
      while (!chunk.next()) {
        store.stopIfCancelled();
        int length = in.readInt();
        in.readFully(chunk.packed().reserve(length), 0, length);
        chunk.packed().setLength(length);
      }
    }
  }
}
