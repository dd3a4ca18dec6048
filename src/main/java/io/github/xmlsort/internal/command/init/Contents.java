package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What one reading of a file tells about who wrote it, and about how it uses comments. */
final class Contents {
  /** The share of Android resources with a comment from which all comments count as notes. */
  private static final double NEARLY_ALL = 0.8;

  /** Bounds the memory that a huge XLIFF file takes. */
  private static final int MOST_SOURCES = 200_000;

  /** Names that only the designer gives to the entries of a .resx. */
  private static final Pattern DESIGNER_NAME =
      Pattern.compile("^>>.+\\.(Name|Type|Parent|ZOrder)$|^\\$this\\.|\\.TrayLocation$");

  private static final Set<String> UNITS = Set.of("trans-unit", "unit");

  /** A child of the root has a name that only the Windows Forms designer gives. */
  boolean hasMarkedName;

  boolean hasStrings;
  boolean translatesOneSourceInTwoWays;

  /** The attributes of an XLIFF file's root and of its first {@code <file>}. */
  private final Map<String, String> header = new HashMap<>();

  private final Deque<String> open = new ArrayDeque<>();

  private int children;
  private int noted;
  private boolean afterComment;
  private boolean onLineOfChild;

  /** Checksums of each source and its translation, for the units without a name. */
  private final Map<Long, Long> translations = new HashMap<>();

  private final Bytes source = new Bytes();
  private final Bytes target = new Bytes();
  private @Nullable Bytes text;
  private int textDepth;
  private boolean unnamed;

  String header(String attribute) {
    return header.getOrDefault(attribute, "");
  }

  boolean hasNoteOnNearlyAll() {
    return noted > 1 && noted >= NEARLY_ALL * children;
  }

  void read(Tape tape) {
    for (int token = 0; token < tape.count(); token++) {
      Kind kind = tape.kind(token);
      if (open.size() == 1) {
        countNotes(tape, token);
      }
      if (kind == Kind.START) {
        start(tape.content(), tape.item(token));
      } else if (kind == Kind.END) {
        end();
      } else if (text != null && (kind == Kind.TEXT || kind == Kind.SPACE)) {
        tape.appendValue(token, text);
      }
    }
  }

  /** A comment beside a resource is no note on the next one. */
  private void countNotes(Tape tape, int token) {
    if (tape.kind(token) == Kind.START) {
      children++;
      noted += afterComment ? 1 : 0;
      afterComment = false;
      onLineOfChild = true;
    } else if (tape.kind(token) == Kind.COMMENT) {
      afterComment = !onLineOfChild;
    } else {
      for (int i = tape.start(token); i < tape.end(token); i++) {
        onLineOfChild &= tape.stored().array()[i] != '\n' && tape.stored().array()[i] != '\r';
      }
    }
  }

  private void start(Content content, int tag) {
    String name = content.localName(tag);
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      attributes.put(content.name(attribute), content.value(attribute));
    }
    String parent = open.isEmpty() ? "" : open.element();
    if (open.isEmpty() || (children == 1 && name.equals("file"))) {
      attributes.forEach(header::putIfAbsent);
    } else if (open.size() == 1) {
      hasMarkedName |= DESIGNER_NAME.matcher(attributes.getOrDefault("name", "")).find();
      hasStrings |= name.startsWith("string") || name.equals("plurals");
    } else if (UNITS.contains(name)) {
      unnamed = attributes.getOrDefault(name.equals("unit") ? "name" : "resname", "").isEmpty();
    } else if (unnamed && (parent.equals("trans-unit") || parent.equals("segment"))) {
      text = name.equals("source") ? source : name.equals("target") ? target : null;
      textDepth = open.size();
    }
    open.push(name);
  }

  private void end() {
    String name = open.pop();
    text = open.size() > textDepth ? text : null;
    if (UNITS.contains(name) && source.length() > 0) {
      // A unit without a target stands for its source.
      long translation = checksum(target.length() > 0 ? target : source);
      translatesOneSourceInTwoWays |=
          translations.getOrDefault(checksum(source), translation) != translation;
      if (translations.size() < MOST_SOURCES) {
        translations.put(checksum(source), translation);
      }
    }
    if (UNITS.contains(name)) {
      source.clear();
      target.clear();
    }
  }

  private static long checksum(Bytes text) {
    CRC32 crc = new CRC32();
    crc.update(text.array(), 0, text.length());
    return (long) text.length() << Integer.SIZE | crc.getValue();
  }
}
