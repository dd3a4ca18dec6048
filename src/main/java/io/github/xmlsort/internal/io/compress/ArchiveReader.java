package io.github.xmlsort.internal.io.compress;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** What a library gives of an opened archive. */
interface ArchiveReader extends Closeable {
  /** A file in the archive. Its name is never used as a path. */
  interface Member {
    String name();

    long size();

    /** Returns its CRC-32, or -1 if the archive has none for it. */
    long checksum();

    /** Ends the use of any member that was opened before. */
    InputStream open() throws IOException;
  }

  /** Returns the files, without folders and links. */
  List<Member> members();
}
