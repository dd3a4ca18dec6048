package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.engine.KeyPathMatcher;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Change.Field;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Follows what stands outside the records of one document, and writes it to a spool as a series of
 * facts: an element starts, it has an attribute, a text follows. Two documents are equal there if
 * their series are, so the first fact that differs is the change to report.
 */
final class Outside {
  /** So much of a long text goes into one fact. */
  private static final int LONGEST_FACT = 1 << 16;

  /**
   * @param path where it is, as a key would say from the root
   * @param exact what is compared
   * @param shown what a message shows
   */
  record Fact(long line, String path, String exact, String shown) {
    void writeTo(Spool spool) throws IOException {
      spool.writeNumber(line);
      for (String text : List.of(path, exact, shown)) {
        Bytes bytes = Bytes.of(text);
        spool.writeNumber(bytes.length());
        spool.write(bytes);
      }
    }

    /** Returns an empty fact after the last. */
    static Fact readFrom(Spool spool) throws IOException {
      return spool.isEmpty()
          ? new Fact(0, "", "", "")
          : new Fact(spool.readNumber(), text(spool), text(spool), text(spool));
    }

    private static String text(Spool spool) throws IOException {
      Bytes bytes = new Bytes();
      spool.transferTo(bytes, spool.readNumber());
      return bytes.toString();
    }
  }

  /** A line is 0 if that document has nothing to show. */
  record Difference(long oldLine, long newLine, Field field) {}

  /** An open element, or at the bottom the document. */
  static final class Level {
    String path = "";
    String name = "";

    /** The expanded names from the root down, which start the sort key of each record in it. */
    final Bytes key = new Bytes();

    /** The start tags from below the root down to its own, as they are written. */
    final Bytes tags = new Bytes();

    /** How many facts came before it. */
    long index;

    /** In the delta, the piece of the document after which its records go, or -1. */
    long anchor = -1;

    boolean holdsText;
    boolean hasElements;

    /** A hash of its white space so far, which counts only if text turns up. */
    long space;
  }

  private final boolean isNew;
  private final Spool facts;

  private final KeyPathMatcher ignored;
  private final UnaryOperator<String> editor;
  private final boolean commentsMove;

  /**
   * The comments of both documents, if a rule lets them move with records, so that their place has
   * no meaning. Each payload is a line, negative for the old document, then the path and the text.
   */
  private final ExternalSorter comments;

  private final List<Level> levels = new ArrayList<>(List.of(new Level()));
  private final Bytes rootTag = new Bytes();
  private final StringBuilder context = new StringBuilder();
  private final Bytes text = new Bytes();
  private long textLine;
  private long count;
  private int ignoredDepth;
  private boolean headSeen;

  Outside(boolean isNew, Comparison.Request request, Spool facts, ExternalSorter comments) {
    this.isNew = isNew;
    this.facts = facts;
    this.ignored = new KeyPathMatcher(request.ignored());
    this.editor = request.rules().valueEditor();
    this.commentsMove =
        request.rules().sorting().stream()
            .anyMatch(rule -> rule.rule().comments() != Rule.Comments.SPLIT);
    this.comments = comments;
  }

  /**
   * Takes two documents that have been read. Returns null if they are equal outside the records.
   */
  static @Nullable Difference firstDifference(Outside old, Outside now) throws IOException {
    while (!old.facts.isEmpty() || !now.facts.isEmpty()) {
      Fact before = Fact.readFrom(old.facts);
      Fact after = Fact.readFrom(now.facts);
      if (!before.exact().equals(after.exact())) {
        // Where the paths differ, the deeper fact is one that the other document lacks.
        boolean isAdded = after.path().length() >= before.path().length();
        String oldValue = !isAdded || before.path().equals(after.path()) ? before.shown() : null;
        Field field =
            new Field((isAdded ? after : before).path(), oldValue, isAdded ? after.shown() : null);
        return new Difference(before.line(), after.line(), field);
      }
    }
    return firstLoneComment(now.comments.sorted());
  }

  /** Finds a comment that one document has more often than the other. */
  private static @Nullable Difference firstLoneComment(Entries sorted) throws IOException {
    String previous = "";
    String[] latest = {};
    long balance = 0;
    while (sorted.next()) {
      String key = new String(sorted.array(), sorted.keyOffset(), sorted.keyLength(), ISO_8859_1);
      if (balance != 0 && !key.equals(previous)) {
        break;
      }
      previous = key;
      String[] parts =
          new String(sorted.array(), sorted.payloadOffset(), sorted.payloadLength(), UTF_8)
              .split(" ", 3);
      long sign = parts[0].startsWith("-") ? -1 : 1;
      latest = balance * sign >= 0 ? parts : latest;
      balance += sign;
    }
    if (balance == 0) {
      return null;
    }
    long line = Math.abs(Long.parseLong(latest[0]));
    return balance > 0
        ? new Difference(0, line, new Field(latest[1], null, latest[2]))
        : new Difference(line, 0, new Field(latest[1], latest[2], null));
  }

  Level parent() {
    return levels.get(levels.size() - 1);
  }

  int depth() {
    return levels.size() - 1;
  }

  long count() {
    return count;
  }

  boolean isInIgnored() {
    return ignoredDepth > 0;
  }

  Bytes rootTag() {
    return rootTag;
  }

  /**
   * Returns what gives the bytes of a record their meaning: the DOCTYPE and the root's namespaces.
   */
  String context() {
    return context.toString();
  }

  void add(Tape tape, int token, Locator locator) throws IOException {
    Kind kind = tape.kind(token);
    if (!headSeen) {
      headSeen = true; // the first token is the byte-order mark and the XML declaration
    } else if (ignoredDepth > 0) {
      ignoredDepth += tape.depthChange(token);
    } else if (kind == Kind.TEXT || kind == Kind.SPACE) {
      addText(tape, token, locator);
    } else {
      endText(kind == Kind.END);
      long line = locator.placeOf(token).line();
      switch (kind) {
        case START -> enter(tape, token, line);
        case END -> leave(line);
        default -> addOther(tape, token, line);
      }
    }
  }

  void startRecord() throws IOException {
    endText(false);
    parent().hasElements = true;
  }

  private void enter(Tape tape, int token, long line) throws IOException {
    Content content = tape.content();
    int tag = tape.item(token);
    Level parent = parent();
    parent.hasElements = true;
    Set<Integer> ignoredItems = ignored.enter(content, tag, depth());
    if (ignoredItems.contains(tag)) {
      ignoredDepth = 1;
      return;
    }
    Level level = new Level();
    level.name = content.localName(tag);
    level.path = depth() == 0 ? "." : parent.path + "/" + level.name;
    level.key.write(parent.key);
    level.key.write(Node.expandedName(content, tag) + "\1");
    level.index = count;
    level.tags.write(parent.tags);
    if (depth() == 0) {
      takeRoot(tape, token);
    } else {
      tape.copy(token, token + 1, level.tags);
    }
    levels.add(level);
    addFact(line, level.path, "<" + Node.expandedName(content, tag), "<" + level.name + ">");
    for (Map.Entry<String, String> attribute :
        TreeReader.attributesOf(content, tag, ignoredItems, editor).entrySet()) {
      String path = level.path + "/@" + Node.localPart(attribute.getKey());
      addFact(line, path, "@" + attribute, attribute.getValue());
    }
  }

  private void takeRoot(Tape tape, int token) throws IOException {
    rootTag.clear();
    tape.copy(token, token + 1, rootTag);
    Content content = tape.content();
    for (int i = 0; i < content.attributeCount(tape.item(token)); i++) {
      int attribute = content.attribute(tape.item(token), i);
      if (content.isNamespaceDeclaration(attribute)) {
        context.append(content.name(attribute)).append('\0').append(content.value(attribute));
      }
    }
  }

  private void leave(long line) throws IOException {
    addFact(line, parent().path, "/", "</" + parent().name + ">");
    levels.remove(depth());
  }

  private void addOther(Tape tape, int token, long line) throws IOException {
    Bytes bytes = new Bytes();
    tape.appendValue(token, bytes);
    String value = bytes.toString();
    String path = depth() == 0 ? "." : parent().path;
    if (tape.kind(token) != Kind.COMMENT) {
      context.append(value.startsWith("<!DOCTYPE") ? value : "");
      addFact(line, path, "?" + value.replaceAll("\\s+", " ").replace('\'', '"'), value);
    } else if (!commentsMove) {
      addFact(line, path + "/comment()", "!" + value, value.strip());
    } else {
      String payload = (isNew ? line : -line) + " " + path + "/comment() " + value.strip();
      comments.add(Bytes.of(path + '\0' + value), Bytes.of(payload));
    }
  }

  private void addText(Tape tape, int token, Locator locator) throws IOException {
    if (textLine == 0 && tape.kind(token) == Kind.TEXT) {
      textLine = locator.placeOf(token).line();
    }
    tape.appendValue(token, text);
    // The pieces must not depend on where the tokens end, which differs with the spelling.
    int at = 0;
    for (; text.length() - at > LONGEST_FACT; at += LONGEST_FACT) {
      parent().holdsText = true;
      String piece = new String(text.array(), at, LONGEST_FACT, ISO_8859_1);
      addFact(textLine, parent().path, piece, "a long text");
    }
    System.arraycopy(text.array(), at, text.array(), 0, text.length() - at);
    text.setLength(text.length() - at);
  }

  /** White space counts in a parent that holds text, and as all of an element's one line. */
  private void endText(boolean endsParent) throws IOException {
    Level parent = parent();
    String value = editor.apply(text.toString());
    boolean isWholeLine = endsParent && !parent.hasElements && value.indexOf('\n') < 0;
    parent.holdsText |= !TreeReader.isWhiteSpace(value);
    if (!value.isEmpty() && (parent.holdsText || isWholeLine)) {
      addFact(textLine, parent.path, "'" + parent.space + ":" + value, value);
    } else if (!value.isEmpty()) {
      parent.space = 31 * parent.space + value.hashCode();
    }
    text.clear();
    textLine = 0;
  }

  private void addFact(long line, String path, String exact, String shown) throws IOException {
    new Fact(line, path, exact, shown).writeTo(facts);
    count++;
  }
}
