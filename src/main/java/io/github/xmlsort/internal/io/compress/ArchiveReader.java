package io.github.xmlsort.internal.io.compress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The files of an opened zip or 7z archive, without folders and links. It hides which library class
 * does the work from {@link ArchiveEntry}.
 */
record ArchiveReader(List<Member> members, Closeable library) {
  /**
   * A file in the archive. Its name is never used as a path.
   *
   * @param checksum its CRC-32, or -1 if the archive has none for it
   */
  record Member(String name, long size, long checksum, Opener content) {}

  /** Opens a member's content. That ends the use of any member that was opened before. */
  interface Opener {
    InputStream open() throws IOException;
  }

  /** What zip prescribes for a name that is not marked as UTF-8. */
  private static final Charset CODE_PAGE = Charset.forName("IBM437");

  /**
   * Reads zip with Commons Compress. The JDK lacks Deflate64, which Windows uses for large files.
   */
  static ArchiveReader ofZip(SeekableByteChannel channel) throws IOException {
    ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).setCharset(CODE_PAGE).get();
    List<Member> members = new ArrayList<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        members.add(
            new Member(nameOf(entry), entry.getSize(), entry.getCrc(), () -> open(zip, entry)));
      }
    }
    return new ArchiveReader(members, zip);
  }

  /** Reads 7z with Commons Compress, which leaves LZMA to XZ for Java. */
  static ArchiveReader ofSevenZip(SeekableByteChannel channel) throws IOException {
    int limit = Compression.dictionaryLimitInKilobytes();
    SevenZFile archive =
        SevenZFile.builder().setSeekableByteChannel(channel).setMaxMemoryLimitKiB(limit).get();
    List<Member> members = new ArrayList<>();
    for (SevenZArchiveEntry entry : archive.getEntries()) {
      if (!entry.isDirectory() && !entry.isAntiItem() && !isLink(entry)) {
        String name = entry.getName() == null ? "" : entry.getName(); // packed from a pipe
        long checksum = entry.getHasCrc() ? entry.getCrcValue() : -1;
        members.add(
            new Member(name, entry.getSize(), checksum, () -> archive.getInputStream(entry)));
      }
    }
    return new ArchiveReader(members, archive);
  }

  /** Many tools write UTF-8 without the mark, and other names are hardly ever valid as that. */
  private static String nameOf(ZipArchiveEntry entry) {
    String name = entry.getName();
    String asUtf8 = new String(name.getBytes(CODE_PAGE), UTF_8);
    boolean isMarked = entry.getNameSource() != ZipArchiveEntry.NameSource.NAME;
    return isMarked || asUtf8.contains("\uFFFD") ? name : asUtf8;
  }

  private static InputStream open(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw Archive.ZIP.encrypted();
    }
    if (!zip.canReadEntryData(entry)) {
      throw Archive.ZIP.unknownMethod();
    }
    return zip.getInputStream(entry);
  }

  /** On Unix, 7-Zip keeps a file's mode in the upper half of its attributes. */
  private static boolean isLink(SevenZArchiveEntry entry) {
    int mode = entry.getWindowsAttributes() >>> Short.SIZE;
    return (mode & UnixStat.FILE_TYPE_FLAG) == UnixStat.LINK_FLAG;
  }
}
