package io.github.xmlsort.internal.io.compress;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.zip.UnixStat;

/** Reads 7z with Commons Compress, which leaves LZMA to XZ for Java. */
final class SevenZipReader implements ArchiveReader {
  private final SevenZFile archive;

  private SevenZipReader(SevenZFile archive) {
    this.archive = archive;
  }

  static ArchiveReader open(SeekableByteChannel channel) throws IOException {
    return new SevenZipReader(
        SevenZFile.builder()
            .setSeekableByteChannel(channel)
            .setMaxMemoryLimitKiB(Compression.dictionaryLimitInKilobytes())
            .get());
  }

  @Override
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (SevenZArchiveEntry entry : archive.getEntries()) {
      if (!entry.isDirectory() && !entry.isAntiItem() && !isLink(entry)) {
        members.add(new SevenZipMember(archive, entry));
      }
    }
    return members;
  }

  /** On Unix, 7-Zip keeps a file's mode in the upper half of its attributes. */
  private static boolean isLink(SevenZArchiveEntry entry) {
    int mode = entry.getWindowsAttributes() >>> Short.SIZE;
    return (mode & UnixStat.FILE_TYPE_FLAG) == UnixStat.LINK_FLAG;
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }

  private record SevenZipMember(SevenZFile archive, SevenZArchiveEntry entry) implements Member {
    /** What was packed from a pipe has no name. */
    @Override
    public String name() {
      return entry.getName() == null ? "" : entry.getName();
    }

    @Override
    public long size() {
      return entry.getSize();
    }

    @Override
    public long checksum() {
      return entry.getHasCrc() ? entry.getCrcValue() : -1;
    }

    @Override
    public InputStream open() throws IOException {
      return archive.getInputStream(entry);
    }
  }
}
