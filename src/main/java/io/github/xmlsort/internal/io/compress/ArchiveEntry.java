package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.compress.ArchiveReader.Member;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The content of one file in an archive, checked against its size and checksum. */
public final class ArchiveEntry extends ConvertedInput {
  private final Archive kind;
  private final ArchiveReader archive;
  private final Member member;
  private final InputStream content;
  private final CRC32 check = new CRC32();

  /** Written by the one thread that reads at a time. */
  private volatile long position;

  private ArchiveEntry(Archive kind, ArchiveReader archive, Member member) throws IOException {
    this.kind = kind;
    this.archive = archive;
    this.member = member;
    this.content = member.open();
  }

  /** Closing the entry closes the channel. */
  static ArchiveEntry open(Archive kind, SeekableByteChannel channel, @Nullable String name)
      throws IOException {
    try {
      ArchiveReader archive =
          kind == Archive.ZIP ? ZipReader.open(channel) : SevenZipReader.open(channel);
      return new ArchiveEntry(kind, archive, EntryChoice.of(archive.members(), name));
    } catch (IOException | RuntimeException e) {
      throw ArchiveFaults.explain(kind, e);
    } catch (NoClassDefFoundError e) {
      throw libraryOf(e).missingLibrary(kind.format(), e);
    }
  }

  public Archive kind() {
    return kind;
  }

  /** Returns the name in quotes, fit for a message. */
  public String shownName() {
    return EntryChoice.shown(member.name());
  }

  /** Returns the unpacked size. */
  public long size() {
    return member.size();
  }

  /** Returns how much has been unpacked. */
  public long position() {
    return position;
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    int count;
    try {
      count = content.read(into.reserve(BATCH_SIZE), into.length(), BATCH_SIZE);
    } catch (IOException | RuntimeException e) {
      throw ArchiveFaults.explain(kind, e);
    }
    long reached = position + Math.max(count, 0);
    check.update(into.array(), into.length(), Math.max(count, 0));
    boolean isWhole =
        reached == size() && (member.checksum() < 0 || member.checksum() == check.getValue());
    // The last bytes are held back if they are wrong, so that the fault is not blamed on the XML.
    if ((count < 0 || reached >= size()) && !isWhole) {
      throw ArchiveFaults.damaged(kind, null);
    }
    into.setLength(into.length() + Math.max(count, 0));
    position = reached;
    return count >= 0;
  }

  @Override
  public void close() throws IOException {
    try (archive) {
      content.close();
    }
  }

  /** Returns the compression that uses the library which is missing. */
  private static Compression libraryOf(NoClassDefFoundError e) {
    String missingClass = String.valueOf(e.getMessage());
    if (missingClass.contains("tukaani")) {
      return Compression.XZ;
    }
    return missingClass.contains("luben") ? Compression.ZSTD : Compression.BZIP2;
  }
}
