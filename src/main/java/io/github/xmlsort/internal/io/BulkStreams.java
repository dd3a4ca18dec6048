package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Base classes for streams that work on arrays. They derive the one-byte methods from those. */
public final class BulkStreams {
  private BulkStreams() {}

  /** An input stream that needs only the method that reads into an array. */
  public abstract static class In extends InputStream {
    @Override
    public final int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;
  }

  /** An output stream that needs only the method that writes from an array. */
  public abstract static class Out extends OutputStream {
    @Override
    public final void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public abstract void write(byte[] bytes, int offset, int length) throws IOException;
  }
}
