package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.DocumentListener;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.internal.split.RangeLoop;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the two documents of a comparison. As a job, it gives each outermost record to the common
 * sorter, under a key made of its parent's path and its identity, and all else to its {@link
 * Outside}. Later it parses single records again, if their bytes differ from the other side's.
 */
final class Side implements Job, ListProcessor, DocumentListener {
  private static final byte[] NOTHING = {};
  private static final int BLOCK_SIZE = 16 << 10;

  /** Leaves the lists inside a record as they are, since the bytes must come through unchanged. */
  private static final ListProcessor UNCHANGED =
      new ListProcessor() {
        @Override
        public void add(Entry entry, Slots slots) throws IOException {
          slots.fill(entry.body());
        }

        @Override
        public void endList(Slots slots) {}
      };

  final Outside outside;

  private final boolean isNew;
  private final Input input;
  private final ExternalSorter sorter;
  private final TreeReader trees;
  private final @Nullable Delta delta;

  /** Whether the reader's sort key is the identity. If not, each record is parsed to get that. */
  private final boolean keysIdentify;

  private final Bytes key = new Bytes();
  private final Bytes payload = new Bytes();
  private final Bytes text = new Bytes();
  private @Nullable Document document;
  private @Nullable TapeReader parser;
  private TokenizerCheckpoint beforeRoot = TokenizerCheckpoint.START;
  private long records;

  /** What the lines of the record that was parsed last lack to be those of the document. */
  private long lineOffset;

  /** The two sides share the sorters. */
  Side(
      boolean isNew,
      Comparison.Request request,
      Workspace workspace,
      ExternalSorter sorter,
      ExternalSorter comments,
      @Nullable Delta delta) {
    IdentityRules rules = request.rules();
    this.isNew = isNew;
    this.input = isNew ? request.now() : request.old();
    this.trees = new TreeReader(rules, request.ignored());
    this.outside = new Outside(isNew, request, workspace.newSpool(), comments);
    this.sorter = sorter;
    this.delta = delta;
    this.keysIdentify =
        rules.identifying().isEmpty()
            && rules.sorting().stream()
                .noneMatch(
                    rule ->
                        rule.preset() != null
                            || rule.order().hasContent()
                            || rule.order().listsValues()
                            || rule.rule().mixed() == Rule.Mixed.KEEP);
  }

  /** Reads the whole document. Its context shares the workspace of the comparison. */
  void read(SortContext context) throws XmlSortException {
    ReadLoop loop = new ReadLoop(input, context.settings());
    try (Document opened = Document.open(input, context, TapeReader.BLOCK_SIZE)) {
      document = opened;
      ByteSink envelope = delta == null ? ByteSink.DISCARD : delta;
      Pipeline pipeline = new Pipeline(context, this, new StoredTags(), opened.reader(), envelope);
      while (loop.step(opened, pipeline.reader()) && !RangeLoop.takeOver(opened, pipeline, loop)) {}
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }

  Document document() {
    return requireNonNull(document);
  }

  Place place(long line) {
    return new Place(input.name(), line, 0);
  }

  /** Parses a record again, inside the start tags that stood around it. */
  Node parse(Version record) throws IOException {
    if (parser == null) {
      TokenizerCheckpoint now = document().reader().checkpoint();
      beforeRoot =
          new TokenizerCheckpoint(now.head(), now.doctype(), List.of(), false, 0, now.lenient());
      parser = document().reader().sibling(BLOCK_SIZE);
    }
    text.clear();
    if (record.depth > 0) {
      text.write(outside.rootTag());
    }
    record.writeWithTags(text);
    parser.restart(
        new ByteArrayInputStream(text.array(), 0, text.length()), beforeRoot, place(record.line));
    parser.endTapeAfter(text.length());
    while (parser.isBeforeBoundary()) {
      trees.add(requireNonNull(parser.next()));
    }
    Node node = trees.finishRecord(record.depth);
    lineOffset = record.line - node.line;
    return node;
  }

  /** Takes a node of the record that was parsed last. */
  Place placeOf(Node node) {
    return place(node.line + lineOffset);
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    Outside.Level parent = outside.parent();
    long anchor = delta == null ? 0 : delta.endPiece();
    parent.anchor = parent.anchor < 0 ? anchor : parent.anchor;
    parent.hasElements = true;
    slots.fill(NOTHING, 0, 0);
    if (outside.isInIgnored()) {
      return;
    }
    key.set(parent.key);
    key.write(0);
    Version.pack(isNew, true, entry, ++records, outside, payload);
    if (keysIdentify) {
      key.write(entry.rule());
      key.write(entry.key());
    } else {
      Node.Identity identity = parse(new Version(payload.array(), 0, payload.length())).identity;
      byte[] id = identity == null ? NOTHING : identity.id().getBytes(ISO_8859_1);
      key.write(id, 0, id.length);
      Version.pack(
          isNew, identity != null && identity.isSorted(), entry, records, outside, payload);
    }
    sorter.add(key, payload);
  }

  @Override
  public void endList(Slots slots) {}

  @Override
  public void outside(Tape tape, int token, Locator locator) throws IOException {
    outside.add(tape, token, locator);
  }

  @Override
  public void startRecord(Entry entry) throws IOException {
    outside.startRecord();
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return this;
  }

  @Override
  public ListProcessor innerProcessor(SortContext context, CompiledRule rule) {
    return UNCHANGED;
  }

  @Override
  public Sharing sharing() {
    return keysIdentify && !outside.parent().holdsText ? Sharing.ROWS : Sharing.NONE;
  }

  /** The reader of a range has no listener, since only a range of nothing but records is taken. */
  @Override
  public Job forRanges() {
    return new Job() {
      @Override
      public ListProcessor processor(SortContext context, CompiledRule rule) {
        return UNCHANGED;
      }

      @Override
      public Sharing sharing() {
        return Sharing.ROWS;
      }

      @Override
      public boolean has(Trait trait) {
        return Side.this.has(trait);
      }
    };
  }

  @Override
  public DocumentListener listener() {
    return this;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.READS_ONLY_KEYS
        || trait == Trait.IGNORES_LISTS
        || trait == Trait.MOVES_SPACE
        || trait == Trait.WANTS_BODIES;
  }
}
