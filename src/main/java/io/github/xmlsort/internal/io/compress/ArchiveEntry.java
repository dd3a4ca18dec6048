package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.ArchiveReader.Member;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The content of one file in an archive, checked against its size and checksum. */
public final class ArchiveEntry extends ConvertedInput {
  private final Archive kind;
  private final Closeable archive;
  private final Member member;
  private final InputStream content;
  private final CRC32 check = new CRC32();

  /** Written by the one thread that reads at a time. */
  private volatile long position;

  private ArchiveEntry(Archive kind, Closeable archive, Member member) throws IOException {
    this.kind = kind;
    this.archive = archive;
    this.member = member;
    this.content = member.content().open();
  }

  /** Closing the entry closes the channel. */
  static ArchiveEntry open(Archive kind, SeekableByteChannel channel, @Nullable String name)
      throws IOException {
    try {
      ArchiveReader archive =
          kind == Archive.ZIP ? ArchiveReader.ofZip(channel) : ArchiveReader.ofSevenZip(channel);
      return new ArchiveEntry(kind, archive.library(), EntryChoice.of(archive.members(), name));
    } catch (IOException | RuntimeException e) {
      throw kind.explain(e);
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
      throw kind.explain(e);
    }
    long reached = position + Math.max(count, 0);
    check.update(into.array(), into.length(), Math.max(count, 0));
    boolean isWhole =
        reached == size() && (member.checksum() < 0 || member.checksum() == check.getValue());
    // The last bytes are held back if they are wrong, so that the fault is not blamed on the XML.
    if ((count < 0 || reached >= size()) && !isWhole) {
      throw kind.damaged(null);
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

  /** Picks the file to read from those in an archive. */
  private static final class EntryChoice {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_SHOWN = 300;

    /** How far to look for a first tag. */
    private static final int HEAD_SIZE = 256;

    private EntryChoice() {}

    /** Returns the member with this name, or else the only XML file. */
    static Member of(List<Member> members, @Nullable String name) throws IOException {
      List<Member> files = members.stream().filter(each -> !isMacMetadata(each.name())).toList();
      if (name != null) {
        List<Member> named = members.stream().filter(each -> each.name().equals(name)).toList();
        if (named.size() == 1) {
          return named.get(0);
        }
        String fault =
            named.isEmpty()
                ? "no file " + shown(name) + "; it holds " + listed(files)
                : named.size() + " files named " + shown(name) + "; unpack the one that you want";
        throw new Failure("the archive has " + fault, Hint.NONE);
      }
      List<Member> documents = documents(files);
      if (documents.size() == 1) {
        return documents.get(0);
      }
      throw documents.isEmpty()
          ? new Failure("the archive has no XML file; it holds " + listed(files), Hint.NONE)
          : new Failure(
              "the archive has " + documents.size() + " XML files: " + listed(documents),
              Hint.of("; pick one with ", Term.ENTRY));
    }

    /** Returns the name in quotes, with nothing in it that a terminal would act on. */
    static String shown(String name) {
      String end = name.codePointCount(0, name.length()) > LONGEST_SHOWN ? "...'" : "'";
      return name.codePoints()
          .limit(LONGEST_SHOWN)
          .mapToObj(
              each -> isVisible(each) ? Character.toString(each) : String.format("\\u%04X", each))
          .collect(Collectors.joining("", "'", end));
    }

    /** Goes by the names if it can, since a look into each file may mean unpacking them all. */
    private static List<Member> documents(List<Member> files) throws IOException {
      List<Member> documents = new ArrayList<>();
      for (Member file : files) {
        if (files.size() == 1 || file.name().toLowerCase(Locale.ROOT).endsWith(".xml")) {
          documents.add(file);
        }
      }
      if (documents.isEmpty()) {
        for (Member file : files) {
          if (startsWithTag(file)) {
            documents.add(file);
          }
        }
      }
      return documents;
    }

    private static boolean startsWithTag(Member file) throws IOException {
      try (InputStream content = file.content().open()) {
        for (byte each : content.readNBytes(HEAD_SIZE)) {
          // Passes over white space, byte-order marks and the zeros of UTF-16.
          if (each > ' ') {
            return each == '<';
          }
        }
        return false;
      }
    }

    /** macOS adds such a file, with the same suffix, for each one that has extended attributes. */
    private static boolean isMacMetadata(String name) {
      return name.startsWith("__MACOSX/") || name.startsWith("._", name.lastIndexOf('/') + 1);
    }

    private static String listed(List<Member> members) {
      StringJoiner names = new StringJoiner(", ").setEmptyValue("nothing");
      members.stream().limit(MOST_LISTED).forEach(each -> names.add(shown(each.name())));
      int more = members.size() - MOST_LISTED;
      return more > 0 ? names + " and " + more + " more" : names.toString();
    }

    private static boolean isVisible(int codePoint) {
      return switch (Character.getType(codePoint)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            false;
        default -> true;
      };
    }
  }
}
