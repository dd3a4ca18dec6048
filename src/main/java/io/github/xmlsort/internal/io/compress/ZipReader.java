package io.github.xmlsort.internal.io.compress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads zip with Commons Compress. The JDK lacks Deflate64, which Windows uses for large files. */
final class ZipReader implements ArchiveReader {
  /** What the format prescribes for a name that is not marked as UTF-8. */
  private static final Charset CODE_PAGE = Charset.forName("IBM437");

  private final ZipFile zip;

  private ZipReader(ZipFile zip) {
    this.zip = zip;
  }

  static ArchiveReader open(SeekableByteChannel channel) throws IOException {
    return new ZipReader(
        ZipFile.builder().setSeekableByteChannel(channel).setCharset(CODE_PAGE).get());
  }

  @Override
  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && !entry.isUnixSymlink()) {
        members.add(new ZipMember(zip, entry));
      }
    }
    return members;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private record ZipMember(ZipFile zip, ZipArchiveEntry entry) implements Member {
    /** Many tools write UTF-8 without the mark, and other names are hardly ever valid as that. */
    @Override
    public String name() {
      String name = entry.getName();
      String asUtf8 = new String(name.getBytes(CODE_PAGE), UTF_8);
      boolean isMarked = entry.getNameSource() != ZipArchiveEntry.NameSource.NAME;
      return isMarked || asUtf8.contains("\uFFFD") ? name : asUtf8;
    }

    @Override
    public long size() {
      return entry.getSize();
    }

    @Override
    public long checksum() {
      return entry.getCrc();
    }

    @Override
    public InputStream open() throws IOException {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw ArchiveFaults.encrypted(Archive.ZIP);
      }
      if (!zip.canReadEntryData(entry)) {
        throw ArchiveFaults.unknownMethod(Archive.ZIP);
      }
      return zip.getInputStream(entry);
    }
  }
}
