package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.advice.Neighbours;
import io.github.xmlsort.internal.command.merge.Declarations.DoctypeText;
import io.github.xmlsort.internal.command.merge.DroppedContent.EnvelopeNode;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Scans the envelope of an input, and gives each node to {@link DroppedContent} as a digest of its
 * content and its path. An element that is no ancestor of the list counts as one node with all that
 * it holds, so it matches only an equal element. Namespace declarations and white space are
 * ignored.
 */
final class EnvelopeScanner {
  /** An open element, or at the bottom the document. */
  private static final class Level {
    final byte[] path;
    final EnvelopeNode node;
    final Map<String, String> namespaces = new HashMap<>();
    final List<Attribute> attributes = new ArrayList<>();
    final Neighbours children = new Neighbours();

    /** The element as a step of a path, and then each of its attributes as a test of that step. */
    final List<String> spelling = new ArrayList<>();

    /** A digest of all that it has held so far. */
    byte[] content;

    /** Roughly the length of all that it has held so far. */
    long size;

    boolean holdsList;

    Level(byte[] path, EnvelopeNode node) {
      this.path = path;
      this.node = node;
      this.content = path;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Attribute(byte[] digest, EnvelopeNode node) {}

  private record Comment(String text, Place place) {}

  private final int input;
  private final DroppedContent droppedContent;
  private final boolean commentsAttach;
  private final boolean siblingsAttach;

  /** If so, attributes wait for the end of their element, which {@link #leaveOut} may take. */
  private final boolean mayLeaveOut;

  /** Finds the elements that match a rule but cannot move, and so are in no list. */
  private final RecordMatcher matcher;

  private final Digests digests;
  private final List<Level> levels = new ArrayList<>();
  private final Set<Long> ancestors = new HashSet<>();
  private final Bytes value = new Bytes();

  /** Adjacent comments, held until it is known which belong to the record before or after them. */
  private final List<Comment> comments = new ArrayList<>();

  private @Nullable Level listParent;
  private List<Level> listAncestors = List.of();
  private int trailingComments;
  private @Nullable TextDigest text;
  private long nodeCount;
  private boolean headSeen;
  private DoctypeText doctypeText = new DoctypeText("");

  EnvelopeScanner(
      int input, DroppedContent droppedContent, List<CompiledRule> rules, boolean mayLeaveOut) {
    this.mayLeaveOut = mayLeaveOut;
    this.commentsAttach = rules.stream().anyMatch(r -> r.rule().comments() != Rule.Comments.SPLIT);
    this.siblingsAttach = rules.stream().anyMatch(r -> r.rule().siblings() == Rule.Siblings.ATTACH);
    this.input = input;
    this.droppedContent = droppedContent;
    this.matcher = new RecordMatcher(rules, false, new Diagnostics());
    this.digests = droppedContent.digests();
    levels.add(
        new Level(
            Digests.none(), node(new Place("", 0, 0), EnvelopeNode.Type.ELEMENT, "the document")));
  }

  /** Returns digests of the paths of the root and the list's other ancestors. */
  Set<Long> ancestors() {
    return ancestors;
  }

  DoctypeText doctypeText() {
    return doctypeText;
  }

  /** Returns the namespaces in scope by prefix. One that has been undeclared is empty. */
  Map<String, String> namespaces() {
    Map<String, String> inScope = new TreeMap<>(Map.of("", ""));
    for (Level level : levels) {
      inScope.putAll(level.namespaces);
    }
    return inScope;
  }

  void add(Tape tape, int token, Locator locator) throws IOException {
    Kind kind = tape.kind(token);
    if (!headSeen) { // the first token is the byte-order mark and XML declaration, even if empty
      headSeen = true;
      return;
    }
    if (kind == Kind.SPACE || kind == Kind.TEXT) {
      addText(tape, token, locator);
      return;
    }
    endText();
    if (kind == Kind.COMMENT) {
      String comment = valueOf(tape, token);
      comments.add(new Comment(comment, locator.placeOf(token)));
      top().children.addComment(comment);
      if (!commentsAttach) {
        flushComments(0);
      }
      return;
    }
    flushComments(0);
    switch (kind) {
      case START -> open(tape.content(), tape.item(token), locator.placeOf(token));
      case END -> close();
      default -> addOther(valueOf(tape, token), locator.placeOf(token));
    }
  }

  void startRecord(Entry entry) throws IOException {
    endText();
    if (!comments.isEmpty()) {
      flushComments(countComments(entry.body(), 0, entry.elementStart()));
    }
  }

  /** Tells whether the open element is the one whose children form the list. */
  @SuppressWarnings("ReferenceEquality")
  boolean isInListParent() {
    return top() == listParent;
  }

  /**
   * Returns a path such as {@code /shop/shelf[@id='1']} that matches the list's parent and not the
   * open element, or null if no name or attribute tells them apart.
   */
  @Nullable String pathOfListParent() {
    List<List<String>> first = listAncestors.stream().map(level -> level.spelling).toList();
    List<List<String>> second = levels.stream().skip(1).map(level -> level.spelling).toList();
    List<String> steps = new ArrayList<>(first.stream().map(tag -> "/" + tag.get(0)).toList());
    if (!steps.equals(second.stream().map(tag -> "/" + tag.get(0)).toList())) {
      return String.join("", steps);
    }
    for (int depth = 0; depth < steps.size(); depth++) {
      for (String test : first.get(depth)) {
        if (!second.get(depth).contains(test)) {
          steps.set(depth, steps.get(depth) + test);
          return String.join("", steps);
        }
      }
    }
    return null;
  }

  /** Tells whether no element is open. */
  boolean isAtTop() {
    return levels.size() == 1;
  }

  /** Returns what the open element has held so far. */
  Neighbours neighbours() {
    return top().children;
  }

  void endRecord(Entry entry) {
    trailingComments = countComments(entry.body(), entry.elementEnd(), entry.body().length());
  }

  /** Comments after the root are still held, since no token follows them. */
  void endDocument() throws IOException {
    flushComments(0);
    if (!siblingsAttach && listParent != null && listParent.children.mayBePartners()) {
      droppedContent.markPossiblePairs(input);
    }
  }

  /** Marks the open elements as the list's ancestors. Each of their attributes is its own piece. */
  void startList() throws IOException {
    droppedContent.markList(input);
    listParent = top();
    listAncestors = List.copyOf(levels.subList(1, levels.size()));
    for (Level level : levels.subList(1, levels.size())) {
      level.holdsList = true;
      ancestors.add(Digests.shortened(level.path));
      droppedContent.add(digests.of(level.path, "around the list", ""), level.node);
      for (Attribute attribute : level.attributes) {
        droppedContent.add(digests.of(attribute.digest(), "around the list", ""), attribute.node());
      }
    }
  }

  private void open(Content content, int tag, Place place) throws IOException {
    String name = Quoting.shown(content.name(tag));
    byte[] path = digests.of(top().path, "element", content.localName(tag));
    EnvelopeNode.Type type = typeOf(content, tag);
    String noun = type.isRecord() ? "the record " : "the element ";
    Level level = new Level(path, node(place, type, noun + name));
    level.size = name.length();
    level.spelling.add(content.name(tag));
    top().children.addElement(name);
    Map<String, Integer> attributes = new TreeMap<>();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.isNamespaceDeclaration(attribute)) {
        String prefix = content.hasPrefix(attribute) ? content.localName(attribute) : "";
        level.namespaces.put(prefix, content.value(attribute));
      } else {
        attributes.put(
            "{" + content.uri(attribute) + "}" + content.localName(attribute), attribute);
      }
    }
    level.content = digests.of(path, "namespace", content.uri(tag));
    for (Map.Entry<String, Integer> entry : attributes.entrySet()) {
      int attribute = entry.getValue();
      String what = "the attribute " + Quoting.shown(content.name(attribute)) + " of " + name;
      String written = content.value(attribute);
      level.spelling.add("[@" + content.name(attribute) + "='" + written.replace("'", "''") + "']");
      // A record that loses an attribute is no longer that record.
      EnvelopeNode node =
          type.isRecord()
              ? level.node
              : node(place, EnvelopeNode.Type.ATTRIBUTE, what).withSize(written.length());
      Attribute read = new Attribute(digests.of(path, entry.getKey(), written), node);
      level.size += content.name(attribute).length() + written.length();
      level.attributes.add(read);
      level.content = digests.join(level.content, read.digest());
    }
    if (!mayLeaveOut) {
      addAttributes(level);
    }
    if (levels.size() == 1) {
      ancestors.add(Digests.shortened(path));
    }
    levels.add(level);
  }

  private EnvelopeNode.Type typeOf(Content content, int tag) {
    if (matcher.enter(content, tag, levels.size()) == RecordMatcher.NO_RULE) {
      return EnvelopeNode.Type.ELEMENT;
    }
    return levels.size() == 1 ? EnvelopeNode.Type.ROOT_RECORD : EnvelopeNode.Type.FIXED_RECORD;
  }

  private void addAttributes(Level level) throws IOException {
    for (Attribute attribute : level.attributes) {
      droppedContent.add(attribute.digest(), attribute.node());
    }
  }

  /** Ends the open element, which has held nothing, as if it had never been there. */
  void leaveOut() {
    levels.remove(levels.size() - 1);
  }

  private void close() throws IOException {
    Level level = levels.remove(levels.size() - 1);
    if (mayLeaveOut) {
      addAttributes(level);
    }
    if (!level.holdsList) {
      droppedContent.addElement(
          level.content, Digests.shortened(level.path), level.node.withSize(level.size));
      top().size += level.size;
      top().content = digests.join(top().content, level.content);
    }
  }

  private void addText(Tape tape, int token, Locator locator) throws IOException {
    if (text == null && tape.kind(token) == Kind.TEXT) {
      flushComments(0);
      text = new TextDigest(locator.placeOf(token));
      top().children.addContent();
    }
    if (text != null) {
      value.clear();
      tape.appendValue(token, value);
      text.add(value);
    }
  }

  private void endText() throws IOException {
    if (text != null) {
      addLeaf("the text", text);
      text = null;
    }
  }

  private void addOther(String markup, Place place) throws IOException {
    top().children.addContent();
    if (markup.startsWith("<?")) {
      addLeaf("the processing instruction", markup, place);
      return;
    }
    if (markup.startsWith("<!--")) { // from an entity
      addLeaf("the comment", markup.substring(4, markup.length() - 3), place);
      return;
    }
    doctypeText = new DoctypeText(markup);
    for (String remark : doctypeText.remarks()) {
      addLeaf("the DOCTYPE's remark", remark, place);
    }
  }

  private void addLeaf(String kind, String words, Place place) throws IOException {
    TextDigest leaf = new TextDigest(place);
    value.clear();
    value.write(words);
    leaf.add(value);
    addLeaf(kind, leaf);
  }

  private void addLeaf(String kind, TextDigest leaf) throws IOException {
    if (!leaf.isBlank()) {
      Level parent = top();
      byte[] digest = digests.join(digests.of(parent.path, kind, ""), leaf.digest());
      parent.content = digests.join(parent.content, digest);
      parent.size += leaf.size;
      EnvelopeNode node = node(leaf.place, EnvelopeNode.Type.LEAF, kind + " " + leaf.shown());
      droppedContent.add(digest, node.withSize(leaf.size));
    }
  }

  /** Adds the held comments, except those attached to the record before or after them. */
  private void flushComments(int leading) throws IOException {
    for (int i = trailingComments; i < comments.size() - leading; i++) {
      addLeaf("the comment", comments.get(i).text(), comments.get(i).place());
    }
    comments.clear();
    trailingComments = 0;
  }

  /** The bytes in {@code [from, to)} hold only comments and white space. */
  private static int countComments(Bytes bytes, int from, int to) {
    MarkupScanner scanner = new MarkupScanner(bytes.array(), to);
    int count = 0;
    int at = scanner.textEnd(from);
    for (; at != MarkupScanner.CUT_OFF; at = scanner.textEnd(scanner.markupEnd(at))) {
      count++;
    }
    return count;
  }

  private EnvelopeNode node(Place place, EnvelopeNode.Type type, String what) {
    return new EnvelopeNode(input, nodeCount++, place.line(), place.column(), type, 0, what);
  }

  private String valueOf(Tape tape, int token) {
    value.clear();
    tape.appendValue(token, value);
    return value.toString();
  }

  private Level top() {
    return levels.get(levels.size() - 1);
  }

  /**
   * The digest of a text that arrives in parts and may be of any length. Only its start is kept, to
   * be shown in a warning.
   */
  private static final class TextDigest {
    /** More than a message shows. */
    private static final int KEPT_BYTES = 512;

    final Place place;
    private final MessageDigest sha = Digests.newSha();
    private final Bytes start = new Bytes();
    private boolean spaceWaits;

    /** The number of bytes that were added. */
    long size;

    TextDigest(Place place) {
      this.place = place;
    }

    /** White space counts as one space between words, and not at all around them. */
    void add(Bytes utf8) {
      size += utf8.length();
      for (int i = 0; i < utf8.length(); i++) {
        byte next = utf8.array()[i];
        boolean isSpace = next >= 0 && next <= ' ';
        if (!isSpace) {
          if (spaceWaits) {
            put((byte) ' ');
          }
          put(next);
        }
        spaceWaits = isSpace && !isBlank();
      }
    }

    boolean isBlank() {
      return start.isEmpty();
    }

    /** May be asked once. */
    byte[] digest() {
      return sha.digest();
    }

    String shown() {
      return Quoting.shown(start.toString().replace(Tape.UNKNOWN_ENTITY, '&'));
    }

    private void put(byte next) {
      sha.update(next);
      if (start.length() < KEPT_BYTES) {
        start.write(next);
      }
    }
  }
}
