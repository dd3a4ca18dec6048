package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.ArchiveReader.Member;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Picks the file to read from those in an archive. */
final class EntryChoice {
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
      throw new Failure(
          named.isEmpty()
              ? "the archive has no file " + shown(name) + "; it holds " + listed(files)
              : "the archive has "
                  + named.size()
                  + " files named "
                  + shown(name)
                  + "; unpack the one that you want",
          Hint.NONE);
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
    StringBuilder shown = new StringBuilder("'");
    name.codePoints()
        .limit(LONGEST_SHOWN)
        .forEach(
            each ->
                shown.append(
                    isVisible(each) ? Character.toString(each) : String.format("\\u%04X", each)));
    return shown
        .append(name.codePointCount(0, name.length()) > LONGEST_SHOWN ? "...'" : "'")
        .toString();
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
    try (InputStream content = file.open()) {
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
