package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.merge.InputSurvey.SurveyedInput.ListFound;
import io.github.xmlsort.internal.command.merge.RecordOrigin.EncodableChars;
import io.github.xmlsort.internal.engine.DocumentListener;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.engine.list.Shortlist;
import io.github.xmlsort.internal.engine.list.ShownKeys;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.engine.list.Sorting;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The job that a merge runs on one input. It checks that the input has only one list, and that this
 * is sorted unless {@code --sort} is given. It rewrites each record for the host and queues it, and
 * gives all else to an {@link EnvelopeScanner}.
 */
final class InputJob implements Job, ListProcessor, DocumentListener {
  private static final byte[] NOTHING = {};

  private final int index;
  private final Document document;
  private final MergeContext merge;
  private final Envelope envelope;

  /** Is null in a {@link InputSurvey}, which keeps no records. */
  private final @Nullable EntryQueue queue;

  private final EnvelopeScanner scanner;
  private final @Nullable DeletionReader deletions;
  private @Nullable InputList list;

  /** Takes the records in place of the queue, once the input is being drained. */
  private @Nullable Shortlist drain;

  /** What is known of the list from its first record on. */
  private static final class InputList {
    final RecordOrigin origin;
    final RowJob rows;
    final PayloadMaker payloads;
    final KeySequence keys;
    final ShownKeys shown;
    boolean ended;

    /** With a wrapper: the first root has been added. */
    boolean hasRoot;

    InputList(RecordOrigin origin, RowJob rows, CompiledRule rule) {
      this.origin = origin;
      this.rows = rows;
      this.payloads = rows.payloadMaker(rule);
      this.keys = new KeySequence(rule.order());
      this.shown = new ShownKeys(rule.order());
    }
  }

  InputJob(
      int index,
      Document document,
      MergeContext merge,
      Envelope envelope,
      @Nullable EntryQueue queue) {
    this.index = index;
    this.document = document;
    this.merge = merge;
    this.envelope = envelope;
    this.queue = queue;
    Deletions all = merge.deletions;
    this.scanner =
        new EnvelopeScanner(index, merge.droppedContent, merge.context.rules(), all != null);
    this.deletions = all == null ? null : new DeletionReader(index, all, scanner, envelope);
  }

  boolean hasRecords() {
    return list != null;
  }

  boolean isHost() {
    return list != null && list.rows.origin() == null;
  }

  Set<Long> ancestors() {
    return scanner.ancestors();
  }

  /** Returns the rule of the list and the namespaces around it, or null if there is no record. */
  @Nullable ListFound listFound() {
    return list == null ? null : new ListFound(list.origin.rule(), list.origin.namespaces());
  }

  /** Is told of a record of the open list that another reader has taken. */
  void skipRecord() {
    scanner.neighbours().addRecord();
  }

  void drainTo(Shortlist sorter) {
    drain = sorter;
  }

  @Override
  public Sharing sharing() {
    return merge.plan.sorts() && merge.wrapper == null && drain != null
        ? Sharing.ROWS
        : Sharing.NONE;
  }

  @Override
  public Job forRanges() {
    return requireNonNull(list).rows;
  }

  void endDocument() throws IOException {
    if (deletions != null) {
      deletions.flush(0);
    }
    scanner.endDocument();
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return this;
  }

  @Override
  public ListProcessor innerProcessor(SortContext context, CompiledRule rule) {
    Sorting sorting = new Sorting(context, rule);
    return rule.rule().unique() ? new LossTrackingSorting(sorting, merge.files, index) : sorting;
  }

  /** The white space before a record moves along, unless a wrapper starts a line for each. */
  @Override
  public boolean has(Trait trait) {
    return trait == Trait.MERGES || (trait == Trait.MOVES_SPACE && merge.wrapper == null);
  }

  @Override
  public DocumentListener listener() {
    return this;
  }

  @Override
  public void outside(Tape tape, int token, Locator locator) throws IOException {
    if (merge.wrapper != null && tape.kind(token) == Kind.START) {
      throw new XmlSortException(
          locator.placeOf(token),
          "--wrap takes each root as a record, but "
              + Quoting.shown(tape.content().name(tape.item(token)))
              + " is none; -r must match it, as -r '/*' does any root, and no xmlsort:off may come before it");
    }
    RootLines rootLines = merge.rootLines;
    if (rootLines != null && isHost() && tape.kind(token) == Kind.SPACE) {
      rootLines.see(tape, token);
    }
    if (deletions == null || deletions.stays(tape, token, locator)) {
      scanner.add(tape, token, locator);
    }
  }

  @Override
  public void startRecord(Entry entry) throws IOException {
    scanner.startRecord(entry);
    if (deletions != null && deletions.startRecord(entry.elementStart()) && list != null) {
      list.ended = false;
    }
    if (merge.wrapper == null) {
      envelope.markRecord();
    }
    if (entry.staysPut()
        && merge.context.rules().get(entry.rule()).rule().mixed() != Rule.Mixed.KEEP) {
      throw new XmlSortException(
          entry.place(),
          "this record cannot be merged: its rule, or a comment above it, pins it to its place");
    }
    if (entry.staysPut()) {
      throw Failures.hinted(
          entry.place(),
          "this record cannot be merged: it stands among text or preserved white space",
          Hint.of(", where ", Term.MIXED_KEEP, " holds it in place"));
    }
    if (list == null) {
      list = startList(entry);
    } else if (list.ended || entry.rule() != list.origin.rule()) {
      throw secondList(entry, list.origin.rule());
    }
    scanner.neighbours().addRecord();
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    InputList current = requireNonNull(list);
    scanner.endRecord(entry);
    if (deletions != null) {
      deletions.endRecord(entry.body().length() - entry.elementEnd());
    }
    if (!merge.plan.sorts()) {
      requireOrder(entry, current);
    }
    Bytes body = current.payloads.payloadOf(entry);
    merge.recordBytes += body.length();
    if (drain != null) {
      drain.add(entry.key(), body);
    } else if (queue != null) {
      queue.add(entry.key(), body);
    }
    Wrapper wrapper = merge.wrapper;
    if (wrapper != null && current.hasRoot) {
      slots.drop(); // the wrapper starts a line for each further root
      return;
    }
    slots.fill(NOTHING, 0, 0);
    if (wrapper != null && isHost()) {
      wrapper.replaceRoot(envelope, body);
    }
    current.hasRoot = wrapper != null;
  }

  @Override
  public void addPacked(EntryQueue packed, Slots slots) throws IOException {
    envelope.markRecord();
    scanner.neighbours().addRecord();
    merge.recordBytes += packed.payloadLength();
    requireNonNull(drain).add(packed);
    slots.fill(NOTHING, 0, 0);
  }

  @Override
  public void endList(Slots slots) {
    requireNonNull(list).ended = true;
  }

  private InputList startList(Entry entry) throws IOException {
    scanner.startList();
    TapeReader reader = document.reader();
    RecordOrigin origin =
        new RecordOrigin(
            document.input().name(),
            entry.rule(),
            new EncodableChars(document.decoded()),
            reader.isXml11(),
            new Declarations(reader.doctype(), scanner.doctypeText()),
            scanner.namespaces());
    RecordOrigin host = merge.host;
    if (host == null) {
      becomeHost(origin, entry);
      return new InputList(
          origin, new RowJob(index, null, origin, merge.needsTrailers()), merge.rule());
    }
    if (host.rule() != origin.rule()) {
      throw new XmlSortException(
          entry.place(),
          "these records belong to another rule than those of "
              + host.file()
              + oneRuleFor(host.rule(), origin.rule()));
    }
    origin.declarations().requireLike(host, document.input().place());
    merge.context.diagnostics().markChanged();
    return new InputList(
        origin, new RowJob(index, origin, host, merge.needsTrailers()), merge.rule());
  }

  private void becomeHost(RecordOrigin origin, Entry first) throws XmlSortException {
    merge.host = origin;
    if (merge.deletions != null) {
      merge.deletions.start(merge.rule());
    }
    if (merge.wrapper != null) {
      merge.wrapper.requireFit(origin, document.input().place());
    } else if (scanner.isAtTop()) {
      merge.rootLines = new RootLines(first.body());
    }
  }

  private XmlSortException secondList(Entry entry, int rule) {
    if (entry.rule() != rule && scanner.isInListParent()) {
      return new XmlSortException(
          entry.place(),
          "a second list starts here, of another rule, and merge takes only one from each file"
              + oneRuleFor(rule, entry.rule()));
    }
    return Failures.hinted(
        entry.place(),
        "a second list starts here, and merge takes only one from each file",
        scanner.isInListParent()
            ? scanner.neighbours().cure(merge.rule().rule())
            : longerPath(rule));
  }

  /** Returns the end of a message, which gives the path that takes only the first list. */
  private Hint longerPath(int rule) {
    String parent = scanner.pathOfListParent();
    if (parent == null) {
      return Hint.of(
          "; a longer ",
          Term.RECORD,
          " path cannot choose one, since their parents have the same names and attributes");
    }
    String path = merge.context.rules().get(rule).path().below(parent);
    Hint flag = Hint.of(Term.RECORD_FLAG, " " + Quoting.forShell(path));
    return Hint.of(
        "; choose one with a longer ",
        Term.RECORD,
        " path, such as ",
        flag.orElse(Quoting.escaped(path)));
  }

  /** Returns the end of a message, which says how to make one list of two rules' records. */
  private String oneRuleFor(int first, int second) {
    List<CompiledRule> rules = merge.context.rules();
    return "; to merge both kinds as one list, give the one path "
        + Quoting.shown(rules.get(first).path().text() + "|" + rules.get(second).path().text())
        + " and keys for both; name() as the first key keeps the kinds apart, in order of name";
  }

  private static void requireOrder(Entry entry, InputList list) throws XmlSortException {
    if (list.keys.next(entry.key()) < 0) {
      throw Failures.hinted(
          entry.place(),
          "not sorted: " + list.shown.disorder(entry),
          Hint.of("; sort the file first", Hint.of(", or merge with ", Term.MERGE_SORT)));
    }
    list.shown.remember(entry);
  }

  /**
   * Sorts the lists inside records, and marks the input as not fully copied if a repeat is dropped.
   */
  private record LossTrackingSorting(Sorting sorting, InputFiles files, int input)
      implements ListProcessor {
    @Override
    public void add(Entry entry, Slots slots) throws IOException {
      sorting.add(entry, slots);
    }

    @Override
    public void endList(Slots slots) throws IOException {
      long droppedBefore = sorting.dropped();
      sorting.endList(slots);
      if (sorting.dropped() > droppedBefore) {
        files.markLoss(input, "-u dropped a record inside a record of this file");
      }
    }
  }

  /**
   * The part of an {@link InputJob} that the threads of ranges can do: rewriting a record for the
   * host, and appending what {@code -u} and {@code --deletes} need.
   *
   * @param origin is null for the host, whose records need no change
   */
  private record RowJob(
      int input, @Nullable RecordOrigin origin, RecordOrigin host, boolean addsTrailers)
      implements Job {
    @Override
    public PayloadMaker payloadMaker(CompiledRule rule) {
      PayloadMaker importer = origin == null ? Entry::body : origin.importerInto(host, rule.rule());
      return entry -> {
        Bytes body = importer.payloadOf(entry);
        if (addsTrailers) {
          ListWriter.addTrailer(body, input, entry);
        }
        return body;
      };
    }

    @Override
    public ListProcessor processor(SortContext context, CompiledRule rule) {
      throw new IllegalStateException("a range of a merge only records its list");
    }

    @Override
    public Sharing sharing() {
      return Sharing.ROWS;
    }

    @Override
    public boolean has(Trait trait) {
      return trait == Trait.READS_ONLY_KEYS || trait == Trait.MOVES_SPACE;
    }
  }
}
