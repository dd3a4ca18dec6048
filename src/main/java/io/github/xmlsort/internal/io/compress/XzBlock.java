package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;

/**
 * The next block of an xz stream, framed as a stream of its own for the library to decode and
 * check. Its end is found from the headers of its LZMA2 chunks, which give their sizes.
 */
final class XzBlock extends ConvertedInput {
  private static final int LZMA2 = 0x21;
  private static final int HAS_PACKED_SIZE = 0x40;
  private static final int HAS_PLAIN_SIZE = 0x80;

  // A chunk's first byte: 0 ends the data, 1 and 2 start stored bytes, and these start LZMA.
  private static final int LZMA = 0x80;
  private static final int LZMA_WITH_PROPERTIES = 0xC0;

  private final Lookahead source;
  private final XzFormat stream;
  private long dictionarySize;
  private long packedSize;
  private long plainSize;
  private boolean ended;

  /** The block adds itself to the index of {@code stream} once it has been read. */
  XzBlock(Lookahead source, XzFormat stream) {
    this.source = source;
    this.stream = stream;
  }

  /** Reads the headers at the start of a file, and returns the size of the dictionary. */
  static long firstDictionary(Lookahead start) throws IOException {
    start.skipNBytes(XzFormat.HEADER_SIZE);
    XzBlock block = new XzBlock(start, new XzFormat(0));
    block.copyHeader(new Bytes());
    return block.dictionarySize;
  }

  /** Returns what it takes to hold and unpack the part that has been read. */
  long memory() {
    return dictionarySize + 2 * packedSize + plainSize;
  }

  long plainSize() {
    return plainSize;
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (ended) {
      return false;
    }
    if (packedSize == 0) {
      into.write(stream.header());
      copyHeader(into);
    } else if (peek(0) == 0) {
      copyEnd(into);
    } else {
      copyChunk(into);
    }
    return true;
  }

  private void copyHeader(Bytes into) throws IOException {
    int size = (peek(0) + 1) * 4;
    int flags = peek(1);
    int at = 2;
    for (int i = Integer.bitCount(flags & (HAS_PACKED_SIZE | HAS_PLAIN_SIZE)); i > 0; i--) {
      while (at < size && peek(at) >= 0x80) {
        at++;
      }
      at++;
    }
    // Each filter has an id, the length of its properties, and those. The last is LZMA2.
    for (int filters = flags & 3; filters > 0 && at < size; filters--) {
      at += 2 + peek(at + 1);
    }
    if (at + 2 >= size || peek(at) != LZMA2) {
      throw Compression.XZ.broken(source, false, null);
    }
    int code = peek(at + 2) & 0x3F;
    dictionarySize = (2L | (code & 1)) << (code / 2 + 11);
    packedSize += size;
    copy(size, into);
  }

  private void copyChunk(Bytes into) throws IOException {
    int control = peek(0);
    int plain = ((peek(1) << 8) | peek(2)) + 1;
    int size = 3 + plain;
    if (control >= LZMA) {
      plain += (control & 0x1F) << 16;
      size = (control >= LZMA_WITH_PROPERTIES ? 6 : 5) + ((peek(3) << 8) | peek(4)) + 1;
    } else if (control > 2) {
      throw Compression.XZ.broken(source, false, null);
    }
    plainSize += plain;
    packedSize += size;
    copy(size, into);
  }

  private void copyEnd(Bytes into) throws IOException {
    packedSize++;
    copy(1 + XzFormat.padding(packedSize) + stream.checkSize(), into);
    XzFormat alone = new XzFormat(stream.checkType());
    alone.addBlock(packedSize, plainSize);
    into.write(alone.trailer());
    stream.addBlock(packedSize, plainSize);
    ended = true;
  }

  private void copy(int count, Bytes into) throws IOException {
    peek(count - 1);
    into.write(source.array(), source.position(), count);
    source.moveTo(source.position() + count);
  }

  private int peek(int distance) throws IOException {
    int value = source.peek(distance);
    if (value < 0) {
      throw Compression.XZ.broken(source, true, null);
    }
    return value;
  }
}
