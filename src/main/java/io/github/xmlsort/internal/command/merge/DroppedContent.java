package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds what the other inputs hold outside their lists that the first does not. There may be any
 * amount of it, so equal digests are brought together by the external sort.
 */
final class DroppedContent {
  private static final String CAUSE = "left out";
  private static final Piece.Sort[] SORTS = Piece.Sort.values();

  /** In place of the path of a piece that is not a whole element. */
  private static final long NO_PATH = 0;

  /** The equal pieces of one input. */
  private static final class Tally {
    final Piece first;
    final long path;
    long count;

    Tally(Piece first, long path) {
      this.first = first;
      this.path = path;
    }
  }

  private final Diagnostics diagnostics;
  private final Originals originals;
  private final ExternalSorter sorter;
  private final Digests digests = new Digests();
  private final BitSet hasList = new BitSet();
  private final Bytes key = new Bytes();
  private final Bytes payload = new Bytes();
  private final Map<Integer, Piece> largestLeftOut = new TreeMap<>();

  DroppedContent(SortContext context, Originals originals) {
    this.diagnostics = context.diagnostics();
    this.originals = originals;
    this.sorter = context.workspace().newSorter(null);
  }

  Digests digests() {
    return digests;
  }

  void markList(int input) {
    hasList.set(input);
  }

  void add(byte[] digest, Piece piece) throws IOException {
    addElement(digest, NO_PATH, piece);
  }

  void addElement(byte[] digest, long path, Piece piece) throws IOException {
    key.clear();
    key.write(digest, 0, digest.length);
    append(piece.input(), key);
    payload.clear();
    append(path, payload);
    append(piece.number(), payload);
    append(piece.line(), payload);
    append(piece.column(), payload);
    payload.write(Arrays.binarySearch(SORTS, piece.sort()));
    append(piece.size(), payload);
    payload.write(piece.what());
    sorter.add(key, payload);
  }

  /**
   * Warns of the inputs that have a piece more often than the host has, and names the largest such
   * piece. If that is a record, it fails instead.
   */
  void report(int host, Set<Long> hostFrame) throws IOException {
    byte[] digest = new byte[Digests.LENGTH];
    List<Tally> tallies = new ArrayList<>();
    Entries sorted = sorter.sorted();
    while (sorted.next()) {
      int end = sorted.keyOffset() + digest.length;
      if (!Arrays.equals(digest, 0, digest.length, sorted.array(), sorted.keyOffset(), end)) {
        judge(tallies, host, hostFrame);
        System.arraycopy(sorted.array(), sorted.keyOffset(), digest, 0, digest.length);
      }
      int input = (int) ByteBuffer.wrap(sorted.array()).getLong(end);
      if (tallies.isEmpty() || tallies.get(tallies.size() - 1).first.input() != input) {
        tallies.add(read(sorted, input));
      }
      tallies.get(tallies.size() - 1).count++;
    }
    judge(tallies, host, hostFrame);
    if (largestLeftOut.isEmpty()) {
      return;
    }
    Piece largest = largestLeftOut.values().stream().reduce(Piece::larger).orElseThrow();
    Place place = new Place(originals.name(largest.input()), largest.line(), largest.column());
    String text = complaint(largest, originals.name(host));
    if (largest.sort().isRecord()) {
      throw new XmlSortException(place, text);
    }
    for (int input : largestLeftOut.keySet()) {
      originals.markLoss(input, "the output lacks a part of this file");
      diagnostics.warn(CAUSE, place, text);
    }
  }

  private String complaint(Piece piece, String host) {
    if (piece.sort() == Piece.Sort.ROOT_RECORD) {
      return piece.what()
          + " would be lost: it is the root of its file, and the output has only the root of "
          + host
          + diagnostics.worded(Hint.of("; name the elements inside the roots with ", Term.RECORD))
          + ", or put an element around each root";
    }
    if (piece.sort() == Piece.Sort.FIXED_RECORD) {
      return piece.what()
          + " would be lost: a record under xmlsort:off or from an entity cannot move, and "
          + host
          + " does not have the same; remove the xmlsort:off, or write the entity out";
    }
    if (!hasList.get(piece.input())) {
      return "this whole file is left out: it has no records, and all else comes from "
          + host
          + ", which lacks "
          + piece.what();
    }
    return piece.what()
        + " is left out: all but the records comes from "
        + host
        + ", which does not have the same; to keep it, name this file first";
  }

  private void judge(List<Tally> tallies, int host, Set<Long> hostFrame) {
    long inHost = 0;
    for (Tally tally : tallies) {
      inHost += tally.first.input() == host ? tally.count : 0;
    }
    for (Tally tally : tallies) {
      Piece piece = tally.first;
      // Where records would be if there were any, an element is judged by its parts alone.
      boolean isEmptyFrame = !hasList.get(piece.input()) && hostFrame.contains(tally.path);
      // Unless they are around a list, two equal roots are two records, as equal siblings would be.
      boolean isSecondRoot =
          piece.sort() == Piece.Sort.ROOT_RECORD && piece.input() != host && !hasList.get(host);
      if (isSecondRoot || (tally.count > inHost && !isEmptyFrame)) {
        largestLeftOut.merge(piece.input(), piece, Piece::larger);
      }
    }
    tallies.clear();
  }

  private static Tally read(Entries sorted, int input) {
    ByteBuffer in = ByteBuffer.wrap(sorted.array(), sorted.payloadOffset(), sorted.payloadLength());
    long path = in.getLong();
    return new Tally(
        new Piece(
            input,
            in.getLong(),
            in.getLong(),
            in.getLong(),
            SORTS[in.get()],
            in.getLong(),
            UTF_8.decode(in).toString()),
        path);
  }

  private static void append(long number, Bytes out) {
    ByteBuffer.wrap(out.reserve(Long.BYTES)).putLong(out.length(), number);
    out.setLength(out.length() + Long.BYTES);
  }
}
