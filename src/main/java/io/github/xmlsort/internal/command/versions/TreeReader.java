package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.AncestorAttributes;
import io.github.xmlsort.internal.engine.KeyExtractor;
import io.github.xmlsort.internal.engine.KeyPathMatcher;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a document, or a record after the start tags of its ancestors, into {@link Node}s. It finds
 * the records among them with the same matchers and key encoders as a sort does.
 */
final class TreeReader {
  private static final int NO_RULE = RecordMatcher.NO_RULE;

  /** An element whose end tag is still to come. */
  private static final class Open {
    final Node node;
    final int token;
    int sortingRule = NO_RULE;
    int identifyingRule = NO_RULE;

    boolean isSwitchedOff;
    Map<String, String> forKeys = Map.of();

    /** The child elements that take their siblings along. */
    final Set<Node> takingSiblings = new HashSet<>(0);

    /** What is ignored inside it, if it is the root or a record. */
    @Nullable KeyPathMatcher ignored;

    Open(Node node, int token) {
      this.node = node;
      this.token = token;
    }
  }

  private final List<CompiledRule> rules;
  private final int sortingRules;
  private final List<KeyPath> ignoredPaths;
  private final UnaryOperator<String> editor;
  private final RecordMatcher sorted;
  private final RecordMatcher identified;
  private final @Nullable AncestorAttributes ancestors;
  private final List<KeyExtractor> extractors = new ArrayList<>();
  private final List<KeyEncoder> encoders = new ArrayList<>();

  private final Tape tape = new Tape();
  private final Bytes scratch = new Bytes();
  private final List<Open> open = new ArrayList<>();
  private final Map<String, String> repeated = new HashMap<>();
  private String source = "";
  private long line;

  /** The record that was asked for and its ancestors stay, even if an ignored path matches them. */
  private int ignoredFromDepth;

  TreeReader(IdentityRules given, List<KeyPath> ignoredPaths) {
    Diagnostics unread = new Diagnostics();
    this.rules = given.all();
    this.sortingRules = given.sorting().size();
    this.ignoredPaths = ignoredPaths;
    this.editor = given.valueEditor();
    this.sorted = new RecordMatcher(given.sorting(), true, unread);
    this.identified = new RecordMatcher(given.identifying(), true, unread);
    this.ancestors = AncestorAttributes.of(rules, true);
    for (CompiledRule rule : rules) {
      extractors.add(new KeyExtractor(rule.order().paths(), true, false, unread.coverage(rule)));
      encoders.add(rule.order().newEncoder());
    }
  }

  /** Takes the next tape of the text. */
  void add(Tape next) {
    tape.addCopies(next, 0, next.count());
  }

  /** Returns a node for the whole text, and gets ready for another. Elements may be left open. */
  Node finish() {
    source = new String(tape.stored().array(), 0, tape.end(), ISO_8859_1);
    line = 1;
    Node document = new Node(Kind.START, "#document", source, 0, 1);
    open.add(new Open(document, 0));
    for (int token = 0; token < tape.count(); token++) {
      switch (tape.kind(token)) {
        case START -> enter(token);
        case END -> leave(token, token + 1);
        default -> addLeaf(token);
      }
      countLines(token);
    }
    while (!open.isEmpty()) {
      leave(tape.count(), tape.count());
    }
    discard();
    return document;
  }

  /** Forgets the tapes of a text that has turned out malformed. */
  void discard() {
    tape.restart();
    tape.stored().clear();
    repeated.clear();
  }

  /**
   * As {@link #finish}, for a text that is one record after so many start tags. Returns the record.
   */
  Node finishRecord(int depth) {
    ignoredFromDepth = depth + 1;
    Node node = finish();
    for (int level = 0; level <= depth; level++) {
      node = node.elements().get(0);
    }
    return node;
  }

  private void enter(int token) {
    Content content = tape.content();
    int tag = tape.item(token);
    int depth = open.size();
    Open parent = open.get(depth - 1);
    Open element = new Open(newNode(token, shared(Node.expandedName(content, tag))), token);
    int rule = sorted.enter(content, tag, depth);
    int identity = identified.enter(content, tag, depth);
    element.sortingRule = rule != NO_RULE && isInsideMatchOf(rule) ? NO_RULE : rule;
    element.identifyingRule = identity == NO_RULE ? NO_RULE : sortingRules + identity;
    element.isSwitchedOff = parent.isSwitchedOff;
    element.node.isRoot = depth == 1;
    element.node.keepsPlace =
        rule != NO_RULE && element.sortingRule == NO_RULE && rules.get(rule).order().listsValues();
    element.forKeys = ancestors == null ? Map.of() : ancestors.pick(content, tag);
    if (!ignoredPaths.isEmpty() && (depth == 1 || rule != NO_RULE || identity != NO_RULE)) {
      element.ignored = new KeyPathMatcher(ignoredPaths);
    }
    open.add(element);
    Set<Integer> ignored = ignoredPaths.isEmpty() ? Set.of() : ignoredItems(content, tag);
    if (content.attributeCount(tag) > 0) {
      element.node.attributes = attributesOf(content, tag, ignored, editor);
    }
    parent.node.hasElements = true;
    if (!ignored.contains(tag) || depth <= ignoredFromDepth) {
      parent.node.children.add(element.node);
    }
  }

  /** Returns the attributes but for namespace declarations and those with these items. */
  static SortedMap<String, String> attributesOf(
      Content content, int tag, Set<Integer> ignored, UnaryOperator<String> editor) {
    SortedMap<String, String> attributes = new TreeMap<>();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (!content.isNamespaceDeclaration(attribute) && !ignored.contains(attribute)) {
        attributes.put(
            Node.expandedName(content, attribute), editor.apply(content.value(attribute)));
      }
    }
    return attributes;
  }

  /** An ignored path starts at the root and at each record around the tag. */
  private Set<Integer> ignoredItems(Content content, int tag) {
    Set<Integer> items = new HashSet<>();
    for (int level = 1; level < open.size(); level++) {
      KeyPathMatcher matcher = open.get(level).ignored;
      if (matcher != null) {
        items.addAll(matcher.enter(content, tag, open.size() - 1 - level));
      }
    }
    return items;
  }

  private boolean isInsideMatchOf(int rule) {
    for (int level = 1; level < open.size() && !rules.get(rule).rule().recursive(); level++) {
      if (open.get(level).sortingRule == rule) {
        return true;
      }
    }
    return false;
  }

  private void addLeaf(int token) {
    Open parent = open.get(open.size() - 1);
    scratch.clear();
    tape.appendValue(token, scratch);
    String value = tape.kind(token) == Kind.SPACE ? shared(scratch.toString()) : scratch.toString();
    Node leaf = newNode(token, nameOfLeaf(tape.kind(token), value, token));
    leaf.value = leaf.isText() ? editor.apply(value) : value;
    parent.node.holdsText |= leaf.isText() && !isWhiteSpace(value);
    parent.node.children.add(leaf);
    if (leaf.kind == Kind.COMMENT && value.strip().startsWith("xmlsort:")) {
      parent.isSwitchedOff = value.strip().startsWith("xmlsort:off");
    }
  }

  /** Names and indentation repeat so often that the nodes share one copy of each. */
  private String shared(String text) {
    String known = repeated.putIfAbsent(text, text);
    return known == null ? text : known;
  }

  private static String nameOfLeaf(Kind kind, String value, int token) {
    if (kind != Kind.OTHER) {
      return kind == Kind.COMMENT ? "#comment" : "#text";
    }
    return token == 0 ? "#declaration" : value.startsWith("<?") ? "#instruction" : "#doctype";
  }

  static boolean isWhiteSpace(String text) {
    return text.chars().allMatch(WhiteSpace::includes);
  }

  /**
   * The element's content ends before the first of these tokens, and the element before the second.
   */
  private void leave(int contentEnd, int end) {
    Open element = open.remove(open.size() - 1);
    Node node = element.node;
    node.contentEnd = tape.start(contentEnd);
    node.end = tape.start(end);
    if (node.isRoot && node.elements().size() == 1) {
      // The root's only child, such as a plist's dict, is the same element in every version.
      node.elements().get(0).keepsPlace = false;
    }
    if (!element.takingSiblings.isEmpty()) {
      groupSiblings(element);
    }
    if (!open.isEmpty() && contentEnd < end) {
      identify(element, end);
    }
    if (!open.isEmpty()) {
      open.get(open.size() - 1).node.holdsRecords |= node.holdsRecords || node.identity != null;
    }
  }

  private void identify(Open element, int end) {
    Open parent = open.get(open.size() - 1);
    int sorting = unlessPinned(element.sortingRule, element.token, end);
    int identifying = unlessPinned(element.identifyingRule, element.token, end);
    int rule = identifying == NO_RULE ? sorting : identifying;
    if (rule == NO_RULE) {
      return;
    }
    Rule options = rules.get(sorting == NO_RULE ? rule : sorting).rule();
    boolean staysInText = options.mixed() == Rule.Mixed.KEEP && standsAmongText(end, parent);
    boolean isSorted = sorting != NO_RULE && !parent.isSwitchedOff && !staysInText;
    element.node.identity = identityOf(element, end, rule, isSorted);
    element.node.keepsPlace = element.node.identity == null;
    parent.node.commentsMove |= options.comments() != Rule.Comments.SPLIT;
    if (options.siblings() == Rule.Siblings.ATTACH) {
      parent.takingSiblings.add(element.node);
    }
  }

  /** Text that follows directly counts too, so that the first word of a sentence stays. */
  private boolean standsAmongText(int end, Open parent) {
    return parent.node.holdsText || (end < tape.count() && tape.kind(end) == Kind.TEXT);
  }

  private int unlessPinned(int rule, int start, int end) {
    return rule == NO_RULE || rules.get(rule).path().pins(tape, start, end) ? NO_RULE : rule;
  }

  /** Returns null if a sort key proves nothing, as when {@code order(...)} does not list it. */
  private Node.@Nullable Identity identityOf(Open element, int end, int rule, boolean isSorted) {
    Node node = element.node;
    if (rules.get(rule).order().hasContent()) {
      String id = (char) rule + node.localName() + '\0' + node.digest();
      return new Node.Identity(id, () -> List.of(node.oneLine()), isSorted);
    }
    KeyExtractor extractor = extractors.get(rule);
    KeyEncoder encoder = encoders.get(rule);
    List<Map<String, String>> around = new ArrayList<>();
    for (int level = open.size() - 1; ancestors != null && level > 0; level--) {
      around.add(open.get(level).forKeys);
    }
    extractor.setAncestors(around);
    extractor.read(tape, element.token, end);
    scratch.clear();
    scratch.write(rule);
    encoder.encode(extractor.values(), scratch);
    if (rule < sortingRules && !encoder.allExact() && rules.get(rule).order().listsValues()) {
      return null;
    }
    String id = new String(scratch.array(), 0, scratch.length(), ISO_8859_1);
    List<String> values = new ArrayList<>();
    for (int key = 0; key < rules.get(rule).order().keyCount(); key++) {
      values.add(encoder.written(key, extractor.values()));
    }
    return new Node.Identity(id, () -> values, isSorted);
  }

  /** Puts each record that takes siblings along, and those siblings, into a node of their own. */
  private void groupSiblings(Open parent) {
    List<Node> flat = List.copyOf(parent.node.children);
    parent.node.children.clear();
    for (int first = 0, end; first < flat.size(); first = end) {
      end = first + 1;
      if (!parent.takingSiblings.contains(flat.get(first))) {
        parent.node.children.add(flat.get(first));
        continue;
      }
      for (int next = end;
          next < flat.size()
              && flat.get(next).kind != Kind.TEXT
              && !parent.takingSiblings.contains(flat.get(next));
          next++) {
        end = flat.get(next).isElement() ? next + 1 : end;
      }
      parent.node.children.add(unitOf(flat.subList(first, end)));
    }
  }

  private Node unitOf(List<Node> members) {
    Node record = members.get(0);
    Node unit = new Node(Kind.START, record.name, source, record.start, record.line);
    unit.contentStart = record.start;
    unit.contentEnd = members.get(members.size() - 1).end;
    unit.end = unit.contentEnd;
    unit.children.addAll(members);
    unit.hasElements = true;
    unit.identity = record.identity;
    record.identity = null;
    for (Node member : members) {
      member.keepsPlace = false;
      unit.holdsRecords |= member.holdsRecords || member.identity != null;
    }
    return unit;
  }

  private Node newNode(int token, String name) {
    Node node = new Node(tape.kind(token), name, source, tape.start(token), line);
    node.contentStart = tape.end(token);
    node.contentEnd = node.contentStart;
    node.end = node.contentStart;
    return node;
  }

  private void countLines(int token) {
    byte[] bytes = tape.stored().array();
    for (int at = tape.start(token), end = tape.end(token); at < end; at++) {
      line += bytes[at] == '\n' ? 1 : 0;
    }
  }
}
