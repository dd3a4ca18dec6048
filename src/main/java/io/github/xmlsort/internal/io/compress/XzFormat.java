package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Varint;
import java.util.zip.CRC32;

/** The frame of an xz stream: a header, blocks, an index of their sizes, and a footer. */
final class XzFormat {
  static final int HEADER_SIZE = 12;

  /** Where the header names the kind of checksum that follows each block. */
  static final int CHECK_TYPE_AT = 7;

  private static final byte[] MAGIC = {(byte) 0xFD, '7', 'z', 'X', 'Z', 0};

  private final int checkType;
  private final Bytes sizes = new Bytes();
  private long blocks;

  XzFormat(int checkType) {
    this.checkType = checkType;
  }

  int checkType() {
    return checkType;
  }

  int checkSize() {
    return checkType == 0 ? 0 : 4 << ((checkType - 1) / 3);
  }

  /** Returns how many zeros bring this size to a multiple of four. */
  static int padding(long size) {
    return (int) (-size & 3);
  }

  Bytes header() {
    Bytes header = new Bytes();
    header.write(MAGIC, 0, MAGIC.length);
    header.write(0);
    header.write(checkType);
    ChunkEncoder.writeInt(crc(header, MAGIC.length), header);
    return header;
  }

  /** {@code packedSize} covers the block's header and data, but no padding or checksum. */
  void addBlock(long packedSize, long plainSize) {
    Varint.append(packedSize + checkSize(), sizes);
    Varint.append(plainSize, sizes);
    blocks++;
  }

  /** Returns the index and the footer for the blocks that were added. */
  Bytes trailer() {
    Bytes trailer = new Bytes();
    trailer.write(0);
    Varint.append(blocks, trailer);
    trailer.write(sizes);
    trailer.write(new byte[3], 0, padding(trailer.length()));
    ChunkEncoder.writeInt(crc(trailer, 0), trailer);

    Bytes footer = new Bytes();
    ChunkEncoder.writeInt(trailer.length() / 4 - 1, footer);
    footer.write(0);
    footer.write(checkType);
    ChunkEncoder.writeInt(crc(footer, 0), trailer);
    trailer.write(footer);
    trailer.write("YZ");
    return trailer;
  }

  static long crc(Bytes bytes, int from) {
    CRC32 check = new CRC32();
    check.update(bytes.array(), from, bytes.length() - from);
    return check.getValue();
  }
}
