package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.project.Subsequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.report.Change;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two documents by the identity of their records, in fixed memory. It is a sort: the
 * records of both go into one external sorter, keyed by parent and identity, so that the two
 * versions of each record come out side by side. One object serves one comparison.
 */
public final class Comparison {
  /** Is told of each change, in the order of the keys. */
  public interface Sink {
    /** Comes first, once both documents have been read. */
    default void open(Document newDocument) throws IOException {}

    void accept(Change change) throws IOException;
  }

  /**
   * What is compared, and what counts.
   *
   * @param kinds the kinds of change that are reported
   * @param ignored paths whose matches are left out of the comparison
   */
  public record Request(
      IdentityRules rules, Set<Change.Kind> kinds, List<KeyPath> ignored, Input old, Input now) {}

  private interface VersionSink {
    void accept(Version version) throws IOException;
  }

  private static final String REPEATS = "repeated identity";
  private static final long BYTES_PER_PROGRESS = 1 << 20;

  private final Request request;
  private final SortContext context;
  private final Workspace workspace;
  private final Diagnostics diagnostics;
  private final Sink sink;
  private final @Nullable Delta delta;
  private final boolean deltaIsOfOld;
  private final ExternalSorter records;

  private final Side old;
  private final Side now;

  /** The pairs of records that no rule sorts, by their place in the old document. */
  private final ExternalSorter unsorted;

  // For the records that share an identity
  private final ExternalSorter byContent;
  private final ExternalSorter byPlace;
  private final Spool waiting;

  private Outside.@Nullable Difference movedToAnotherParent;

  private Comparison(Request request, SortContext context, Sink sink, boolean makesDelta) {
    this.request = request;
    this.context = context;
    this.workspace = context.workspace();
    this.diagnostics = context.diagnostics();
    this.sink = sink;
    this.delta = makesDelta ? new Delta(workspace.newSorter(null)) : null;
    this.deltaIsOfOld = request.kinds().equals(Set.of(Change.Kind.REMOVED));
    this.records = workspace.newSorter(null);
    ExternalSorter comments = workspace.newSorter(null);
    this.unsorted = workspace.newSorter(null);
    this.byContent = workspace.newSorter(null);
    this.byPlace = workspace.newSorter(null);
    this.waiting = workspace.newSpool();
    this.old = new Side(false, request, workspace, records, comments, deltaIsOfOld ? delta : null);
    this.now = new Side(true, request, workspace, records, comments, deltaIsOfOld ? null : delta);
  }

  /**
   * Compares, and tells the listener the warnings. Nothing reaches the sink unless both documents
   * are well-formed. {@link Diagnostics#changed} of the result tells whether anything has.
   *
   * @param delta takes one of the documents with only its changed records, unless it is null
   */
  public static Diagnostics run(
      Request request, Settings settings, Sink sink, @Nullable Output delta)
      throws XmlSortException {
    Diagnostics diagnostics = settings.newDiagnostics();
    List<CompiledRule> rules =
        request.rules().all().stream().map(CompiledRule::forFinding).toList();
    Settings fitted = settings.forFileOf(request.old().size() + request.now().size());
    try (SortContext context = new SortContext(rules, fitted, diagnostics)) {
      new Comparison(request, context, sink, delta != null).compare(delta);
    } catch (IOException e) {
      throw Errors.placed(e, request.now().place(), settings);
    } catch (OutOfMemoryError e) {
      throw Errors.outOfMemory(e, request.now().place(), settings);
    }
    diagnostics.tell(settings.listener());
    return diagnostics;
  }

  static Bytes keyOf(long number) {
    Bytes key = new Bytes();
    key.write(ByteBuffer.allocate(Long.BYTES).putLong(number).array(), 0, Long.BYTES);
    return key;
  }

  private void compare(@Nullable Output deltaOutput) throws IOException {
    read(old);
    read(now);
    requireKeysThatMatch();
    diagnostics.warnOfUnmatched(request.now().place());
    sink.open(now.document());
    pairRecords();
    reportMoves();
    reportOutside();
    if (delta != null && deltaOutput != null) {
      try (Output.Writer out = deltaOutput.open((deltaIsOfOld ? old : now).document(), false)) {
        delta.writeTo(out);
        out.commit(true);
      }
    }
  }

  private void read(Side side) throws XmlSortException {
    Diagnostics found = context.settings().newDiagnostics();
    side.read(new SortContext(context.rules(), context.settings(), found, workspace));
    diagnostics.addAll(found);
  }

  private void requireKeysThatMatch() throws XmlSortException {
    for (CompiledRule rule : context.rules()) {
      List<String> complaints =
          diagnostics.coverage(rule).mistypedKeys(context.settings().frontEnd());
      if (!complaints.isEmpty()) {
        throw new XmlSortException(
            request.now().place(),
            "records would be paired by a key that looks mistyped: " + complaints.get(0));
      }
    }
  }

  /** The sort is stable, so of one identity the old versions come first. */
  private void pairRecords() throws IOException {
    ProgressMeter progress = new ProgressMeter(context, Listener.Phase.WRITING, BYTES_PER_PROGRESS);
    boolean bytesSuffice = old.outside.context().equals(now.outside.context());
    for (Groups groups = new Groups(records.sorted(), Integer.MAX_VALUE); groups.nextGroup(); ) {
      Version first = requireNonNull(groups.next());
      Version second = groups.next();
      progress.add(first.payload.length(), -1);
      if (second == null) {
        reportLone(first);
      } else if (first.isNew == second.isNew || groups.hasNext()) {
        pairRepeats(first, second, groups);
      } else if (bytesSuffice && first.hasTheBytesOf(second)) {
        notePlaces(first, second);
      } else {
        reportPair(first, second);
      }
    }
  }

  /** Pairs the equal ones first, and then the others in their order. There may be any number. */
  private void pairRepeats(Version first, Version second, Groups groups) throws IOException {
    Version previous = first;
    addByContent(first);
    for (Version next = second; next != null; previous = next, next = groups.next()) {
      if (previous.isNew == next.isNew) {
        warnOfRepeat(previous, next);
      }
      addByContent(next);
    }
    pairInOrder(
        byContent,
        Integer.MAX_VALUE,
        lone -> byPlace.add(keyOf(lone.ordinal + (lone.isNew ? Long.MIN_VALUE : 0)), lone.payload));
    pairInOrder(byPlace, 0, this::reportLone);
  }

  private void addByContent(Version version) throws IOException {
    byContent.add(Bytes.of(sideOf(version).parse(version).digest()), version.payload);
  }

  /** Pairs the old and the new versions of each group, first with first, and passes on the rest. */
  private void pairInOrder(ExternalSorter sorter, int keyLength, VersionSink lone)
      throws IOException {
    for (Groups groups = new Groups(sorter.sorted(), keyLength); groups.nextGroup(); ) {
      for (Version next = groups.next(); next != null; next = groups.next()) {
        if (!next.isNew) {
          next.writeTo(waiting);
        } else if (waiting.isEmpty()) {
          lone.accept(next);
        } else {
          reportPair(Version.readFrom(waiting), next);
        }
      }
      while (!waiting.isEmpty()) {
        lone.accept(Version.readFrom(waiting));
      }
    }
    sorter.clear();
  }

  private void warnOfRepeat(Version earlier, Version later) throws IOException {
    boolean byContent =
        request.rules().sorting().stream().anyMatch(rule -> rule.order().hasContent());
    if (byContent || diagnostics.repeat(REPEATS)) {
      return;
    }
    Node record = sideOf(later).parse(later);
    if (record.identity != null) {
      diagnostics.warn(
          REPEATS,
          sideOf(later).place(later.line),
          "this record has the identity "
              + Quoting.shown(String.join(";", record.key()))
              + ", like the one on line "
              + earlier.line
              + "; such records are paired equal ones first, and then in their order");
    }
  }

  private void reportLone(Version version) throws IOException {
    report(version.isNew ? null : version, version.isNew ? version : null);
  }

  private void reportPair(Version before, Version after) throws IOException {
    notePlaces(before, after);
    report(before, after);
  }

  private void report(@Nullable Version before, @Nullable Version after) throws IOException {
    Node oldRecord = before == null ? null : old.parse(before);
    Node newRecord = after == null ? null : now.parse(after);
    boolean isReported = false;
    for (Change change : new RecordDiff(old, now).changes(oldRecord, newRecord)) {
      isReported |= report(change);
    }
    Version kept = deltaIsOfOld ? before : after;
    if (isReported && delta != null && kept != null) {
      delta.add(kept);
    }
  }

  private boolean report(Change change) throws IOException {
    boolean isWanted = request.kinds().contains(change.kind());
    if (isWanted) {
      diagnostics.markChanged();
      sink.accept(change);
    }
    return isWanted;
  }

  private void notePlaces(Version before, Version after) throws IOException {
    if (before.home != after.home && movedToAnotherParent == null) {
      Change.Field field =
          new Change.Field(
              "..", null, "this record has moved to another parent, or past other content");
      movedToAnotherParent = new Outside.Difference(before.line, after.line, field);
    }
    if (!before.isSorted || !after.isSorted) {
      Bytes pair = keyOf(before.line);
      pair.write(after.payload);
      unsorted.add(keyOf(before.ordinal), pair);
    }
  }

  /** Reports the fewest of the unsorted records whose moves explain the new order. */
  private void reportMoves() throws IOException {
    LongStream.Builder newOrdinals = LongStream.builder();
    for (Entries pairs = unsorted.sorted(); pairs.next(); ) {
      ByteBuffer bytes = ByteBuffer.wrap(pairs.array());
      int start = pairs.payloadOffset() + Long.BYTES;
      Version after = new Version(pairs.array(), start, pairs.payloadLength() - Long.BYTES);
      waiting.writeNumber(bytes.getLong(pairs.keyOffset()));
      waiting.writeNumber(bytes.getLong(pairs.payloadOffset()));
      after.writeTo(waiting);
      newOrdinals.add(after.ordinal);
    }
    long[] order = newOrdinals.build().toArray();
    BitSet unmoved = Subsequence.longestIncreasing(order);
    for (int i = 0; i < order.length; i++) {
      String oldOrdinal = String.valueOf(waiting.readNumber());
      Place oldPlace = old.place(waiting.readNumber());
      Version after = Version.readFrom(waiting);
      if (!unmoved.get(i)) {
        Change.Field position =
            new Change.Field(RecordDiff.POSITION, oldOrdinal, String.valueOf(after.ordinal));
        Node record = now.parse(after);
        report(
            new Change(
                Change.Kind.CHANGED,
                record.localName(),
                record.key(),
                "",
                oldPlace,
                now.place(after.line),
                List.of(position)));
      }
    }
  }

  private void reportOutside() throws IOException {
    Outside.Difference found = Outside.firstDifference(old.outside, now.outside);
    found = found == null ? movedToAnotherParent : found;
    if (found != null) {
      Place oldPlace = old.place(found.oldLine());
      Place newPlace = now.place(found.newLine());
      report(
          new Change(
              Change.Kind.OUTSIDE, "", List.of(), "", oldPlace, newPlace, List.of(found.field())));
    }
  }

  private Side sideOf(Version version) {
    return version.isNew ? now : old;
  }

  /** Steps through sorted versions in groups whose keys start with the same bytes. */
  private static final class Groups {
    private final Entries sorted;
    private final int keyLength;
    private final Bytes key = new Bytes();
    private boolean hasEntry;

    Groups(Entries sorted, int keyLength) throws IOException {
      this.sorted = sorted;
      this.keyLength = keyLength;
      this.hasEntry = sorted.next();
    }

    /** The group before must have been read to its end. */
    boolean nextGroup() {
      key.clear();
      if (hasEntry) {
        key.write(sorted.array(), sorted.keyOffset(), Math.min(keyLength, sorted.keyLength()));
      }
      return hasEntry;
    }

    boolean hasNext() {
      if (!hasEntry) {
        return false;
      }
      int end = sorted.keyOffset() + Math.min(keyLength, sorted.keyLength());
      return Arrays.equals(sorted.array(), sorted.keyOffset(), end, key.array(), 0, key.length());
    }

    @Nullable Version next() throws IOException {
      if (!hasNext()) {
        return null;
      }
      Version version = Version.of(sorted);
      hasEntry = sorted.next();
      return version;
    }
  }
}
