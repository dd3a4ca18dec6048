package io.github.xmlsort.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.schema.ContentModel;
import io.github.xmlsort.internal.key.schema.Schema;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * Puts the children of each element in the order that a schema gives them. It takes the place of
 * the {@link RecordReader} and all stages after it, since one element may hold a gigabyte.
 *
 * <p>All open elements share one buffer, in which children trade places when their list ends. When
 * the buffer is full, each open element moves its share to {@link SpooledChildren}.
 */
public final class SchemaSorter implements TapeHandler {
  private static final int LARGEST_BUFFER = 1 << 20;
  private static final int BUFFER_SHARE = 16;
  private static final int GREATEST_HEIGHT = 100;
  private static final int NONE = -1;
  private static final Bytes TYPE = Bytes.of("type");

  /** An open element. Its offsets are in the buffer. */
  private static final class Frame {
    ContentModel model = ContentModel.SKIPPED;
    ContentModel.State state = model.start();

    /** Its symbol in its parent, or NONE if it stays in place. */
    int symbol;

    int start;
    int outerPrefixes;
    boolean isOff;

    /** The symbol, start and end of each child in the open list, as far as it is in the buffer. */
    int[] children = new int[3];

    int used;
    int highestRank;

    /** The comments that have yet to go with a child, and whether one ended on their line. */
    int commentsStart;

    int commentsEnd;
    boolean onChildsLine;

    /** What has left the buffer, the part with the open list, and the first child's large parts. */
    List<SpooledChildren> parts = new ArrayList<>();

    @Nullable SpooledChildren openPart;
    List<SpooledChildren> large = List.of();

    /** What a check reports if the list proves to be out of order. */
    @Nullable Message suspect;
  }

  private final Schema schema;
  private final SortContext context;
  private final Diagnostics diagnostics;
  private final TriviaClassifier trivia;
  private final boolean checks;
  private final Locator locator;
  private final ByteSink out;
  private final long limit;
  private final Bytes buffer = new Bytes();
  private final Bytes scratch = new Bytes();
  private final List<Frame> frames = new ArrayList<>(List.of(new Frame()));

  /** The namespace declarations in scope, as pairs of a prefix and a namespace. */
  private final List<String> prefixes = new ArrayList<>();

  private int depth;
  private Frame top = frames.get(0);
  private Tape tape = new Tape();

  /** The first token that is not in the buffer yet. */
  private int copied;

  public SchemaSorter(
      Schema schema, SortContext context, ReaderPolicy policy, Locator locator, ByteSink out) {
    this.schema = schema;
    this.context = context;
    this.diagnostics = context.diagnostics();
    this.trivia = new TriviaClassifier(new RuleSummary(context.rules(), policy));
    this.checks = policy.has(Trait.CHECKS);
    this.locator = locator;
    this.out = out;
    this.limit = Math.min(LARGEST_BUFFER, context.settings().memory() / BUFFER_SHARE);
  }

  @Override
  public void read(Tape next) throws IOException {
    tape = next;
    copied = 0;
    for (int token = 0; token < tape.count(); token++) {
      switch (tape.kind(token)) {
        case START -> start(token);
        case END -> end(token);
        case SPACE -> {
          if (top.onChildsLine && hasLineEnd(token)) {
            endLine();
          }
        }
        case COMMENT -> comment(token);
        case TEXT -> {
          endList(token, false);
          spillIfFull(token);
        }
        case OTHER -> {
          endLine();
          top.commentsStart = NONE;
        }
      }
    }
    fill(tape.count());
    if (depth == 0) {
      top.openPart = null;
      SpooledChildren.write(top.parts, out);
      out.write(buffer);
      buffer.clear();
    }
  }

  @Override
  public void finish(Place document) {}

  private void start(int token) throws IOException {
    Frame parent = top;
    int outerPrefixes = prefixes.size();
    int tag = tape.item(token);
    String uri = tape.content().uri(tag);
    String name = tape.content().localName(tag);
    String type = readAttributes(tag);
    int symbol = parent.model.symbolOf(uri, name);
    ContentModel model = ContentModel.SKIPPED;
    if (depth == 0) {
      model = modelOfRoot(new QName(uri, name), type, token);
    } else if (symbol == ContentModel.UNKNOWN) {
      warn(shown(new QName(uri, name)) + " here, so it stays and ends the list", token);
    } else {
      ContentModel.Transition step = parent.state.next(symbol);

      model = step.child() != null ? step.child() : schema.element(new QName(uri, name));
    }
    boolean moves =
        symbol != ContentModel.UNKNOWN
            && !parent.model.isMixed()
            && !parent.isOff
            && tape.hasBytes(token);
    if (moves) {
      join(symbol, token);
    } else {
      endList(token, false);
    }
    if (symbol != ContentModel.UNKNOWN) {
      parent.state = parent.state.next(symbol).state();
    }
    if (parent.isOff || !tape.hasBytes(token)) {
      model = ContentModel.SKIPPED;
    } else if (type != null && !ContentModel.SKIPPED.equals(model)) {
      model = modelOfType(type, token);
    }
    push(model == null ? ContentModel.ANY : model, token);
    top.symbol = moves ? symbol : NONE;
    top.outerPrefixes = outerPrefixes;
    spillIfFull(token);
  }

  private void push(ContentModel model, int token) {
    int start = top.commentsStart == NONE ? offsetOf(token) : top.commentsStart;
    if (++depth == frames.size()) {
      frames.add(new Frame());
    }
    top = frames.get(depth);
    top.model = model;
    top.state = model.start();
    top.start = start;
    top.isOff = false;
    top.commentsStart = NONE;
    top.highestRank = NONE;
  }

  /** Notes the tag's namespace declarations, and returns its xsi:type. */
  private @Nullable String readAttributes(int tag) {
    Content content = tape.content();
    String type = null;
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.isNamespaceDeclaration(attribute)) {
        prefixes.add(content.hasPrefix(attribute) ? content.localName(attribute) : "");
        prefixes.add(content.value(attribute));
      } else if (content.hasLocalName(attribute, TYPE)
          && content.uri(attribute).equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
        type = content.value(attribute).strip();
      }
    }
    return type;
  }

  private @Nullable ContentModel modelOfRoot(QName name, @Nullable String type, int token)
      throws XmlSortException {
    ContentModel model = schema.element(name);
    if (model == null && (type == null || schema.type(resolve(type)) == null)) {
      throw new XmlSortException(
          locator.placeOf(token), "the schema " + schema.name() + " has no root " + shown(name));
    }
    return model;
  }

  private ContentModel modelOfType(String type, int token) throws XmlSortException {
    ContentModel model = schema.type(resolve(type));
    if (model == null) {
      warn("type " + Quoting.shown(type) + ", so nothing in this element moves", token);
    }
    return model == null ? ContentModel.SKIPPED : model;
  }

  private QName resolve(String name) {
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(0, colon));
    int at = prefixes.size() - 2;
    while (at >= 0 && !prefixes.get(at).equals(prefix)) {
      at -= 2;
    }
    return new QName(at < 0 ? "" : prefixes.get(at + 1), name.substring(colon + 1));
  }

  private static String shown(QName name) {
    String uri = name.getNamespaceURI();
    return "element "
        + Quoting.shown(name.getLocalPart())
        + (uri.isEmpty() ? " without a namespace" : " of " + Quoting.escaped(uri));
  }

  private void warn(String lacking, int token) throws XmlSortException {
    String text = "the schema has no " + lacking;
    if (!diagnostics.repeat(text)) {
      diagnostics.warn(text, locator.placeOf(token), text);
    }
  }

  /** Adds the child that starts here to the open list. */
  private void join(int symbol, int token) {
    diagnostics.countRecord();
    int rank = top.model.ranking().firstRank(symbol);
    if (checks && rank < top.highestRank && top.suspect == null) {
      String name = Quoting.shown(tape.content().name(tape.item(token)));
      String text = "the schema has " + name + " before an element that precedes it here";
      top.suspect = new Message(Message.Kind.UNSORTED, locator.placeOf(token), text, 1);
    }
    top.highestRank = Math.max(rank, top.highestRank);
  }

  private void end(int token) throws IOException {
    endList(token, true);
    Frame child = top;
    while (prefixes.size() > child.outerPrefixes) {
      prefixes.remove(prefixes.size() - 1);
    }
    List<SpooledChildren> large = child.parts.isEmpty() ? List.of() : takeParts(token + 1);
    top = frames.get(--depth);
    top.commentsStart = NONE;
    top.onChildsLine = child.symbol != NONE;
    if (child.symbol == NONE) {
      if (!large.isEmpty()) {
        top.parts.addAll(large);
        top.openPart = null;
      }
      return;
    }
    if (top.used == top.children.length) {
      top.children = Arrays.copyOf(top.children, 2 * top.used);
    }
    top.large = large.isEmpty() ? top.large : large;
    top.children[top.used++] = child.symbol;
    top.children[top.used++] = child.start;
    top.children[top.used++] = offsetOf(token + 1);
  }

  /** Returns the parts of the element that ends, or brings it back to the buffer if it is small. */
  private List<SpooledChildren> takeParts(int next) throws IOException {
    spillTop(next);
    List<SpooledChildren> parts = top.parts;
    top.parts = new ArrayList<>();
    top.openPart = null;
    if (SpooledChildren.size(parts) < limit) {
      SpooledChildren.write(parts, buffer);
    } else if (SpooledChildren.height(parts) > GREATEST_HEIGHT) {
      SpooledChildren flat = new SpooledChildren(context.workspace());
      SpooledChildren.write(parts, flat::addFixed);
      parts.add(flat);
    }
    return parts;
  }

  private void comment(int token) throws IOException {
    TriviaClassifier.Switch found = trivia.switchIn(tape, token);
    if (found != TriviaClassifier.Switch.NONE) {
      endList(token, false);
      top.isOff = found == TriviaClassifier.Switch.OFF;
      return;
    }
    top.commentsStart = top.commentsStart == NONE ? offsetOf(token) : top.commentsStart;
    top.commentsEnd = offsetOf(token + 1);
  }

  private boolean hasLineEnd(int space) {
    byte[] bytes = tape.stored().array();
    int at = tape.start(space);
    while (at < tape.end(space) && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at < tape.end(space);
  }

  /** Gives a child the comments that end its line. All others go with the next child. */
  private void endLine() {
    if (top.onChildsLine && top.commentsStart != NONE) {
      top.children[top.used - 1] = top.commentsEnd;
      top.commentsStart = NONE;
    }
    top.onChildsLine = false;
  }

  private void endList(int token, boolean isLast) throws IOException {
    endLine();
    top.commentsStart = NONE;
    if (top.highestRank == NONE) {
      return;
    }
    diagnostics.countList();
    boolean isValid = top.state.isValid(isLast);
    boolean moved;
    if (top.openPart != null || !top.large.isEmpty()) {
      spillTop(token);
      moved = !isValid && requireNonNull(top.openPart).sort(top.model.ranking());
      top.openPart = null;
    } else {
      moved = !isValid && sortInBuffer(token);
    }
    if (moved) {
      report(token);
    }
    top.used = 0;
    top.highestRank = NONE;
    top.suspect = null;
  }

  private void report(int token) {
    diagnostics.markChanged();
    if (top.suspect != null) {
      if (diagnostics.wantsMisplaced(top.suspect.place())) {
        diagnostics.addMisplaced(top.suspect.place(), top.suspect.text());
      }
    } else if (checks && diagnostics.wantsMisplaced()) {
      diagnostics.addMisplaced(
          locator.placeOf(token), "the elements that end here are not in the schema's order");
    }
  }

  private boolean sortInBuffer(int token) throws IOException {
    int[] children = top.children;
    IntUnaryOperator ranks = top.model.ranking().ranks(this::countChildren);
    long[] order = new long[top.used / 3];
    boolean moves = false;
    for (int i = 0; i < order.length; i++) {
      order[i] = (long) ranks.applyAsInt(children[3 * i]) << Integer.SIZE | 3L * i;
      moves |= i > 0 && order[i] < order[i - 1];
    }
    if (moves) {
      Arrays.sort(order);
      fill(token);
      scratch.clear();
      for (int i = 0; i < order.length; i++) {
        int gap = children[i == 0 ? 1 : 3 * i - 1];
        int child = (int) order[i];
        scratch.write(buffer.array(), gap, children[3 * i + 1] - gap);
        scratch.write(
            buffer.array(), children[child + 1], children[child + 2] - children[child + 1]);
      }
      System.arraycopy(scratch.array(), 0, buffer.array(), children[1], scratch.length());
    }
    return moves;
  }

  private long[] countChildren() {
    long[] counts = new long[top.model.ranking().symbols()];
    for (int i = 0; i < top.used; i += 3) {
      counts[top.children[i]]++;
    }
    return counts;
  }

  /** Is called only where no comment is waiting for its child, and no child for its comment. */
  private void spillIfFull(int token) throws IOException {
    if (offsetOf(token + 1) <= limit) {
      return;
    }
    fill(token + 1);
    int first = depth;
    while (first > 0 && (frames.get(first).start > 0 || frames.get(first).parts.isEmpty())) {
      first--; // those further out have nothing left in the buffer
    }
    for (int level = first; level <= depth; level++) {
      spill(frames.get(level), level == depth ? buffer.length() : frames.get(level + 1).start);
    }
    buffer.clear();
  }

  /** For an element that has spilled before, and so has the buffer to itself. */
  private void spillTop(int next) throws IOException {
    fill(next);
    spill(top, buffer.length());
    buffer.clear();
  }

  private void spill(Frame frame, int end) throws IOException {
    if (frame.openPart == null) {
      frame.openPart = new SpooledChildren(context.workspace());
      frame.parts.add(frame.openPart);
    }
    SpooledChildren part = frame.openPart;
    int at = frame.start;
    for (int i = 0; i < frame.used; i += 3) {
      int start = frame.children[i + 1];
      part.addFixed(buffer.array(), at, start - at);
      at = frame.children[i + 2];
      part.addChild(frame.children[i], frame.large, buffer.array(), start, at - start);
      frame.large = List.of();
    }
    part.addFixed(buffer.array(), at, end - at);
    frame.start = 0;
    frame.used = 0;
  }

  private int offsetOf(int token) {
    return buffer.length() + tape.start(token) - tape.start(copied);
  }

  /** Copies the tokens before this one to the buffer, which is put off to copy many at once. */
  private void fill(int token) throws IOException {
    tape.copy(copied, token, buffer);
    copied = token;
  }
}
