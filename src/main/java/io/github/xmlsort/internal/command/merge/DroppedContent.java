package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.advice.Neighbours;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.key.CompiledRule;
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
 * Finds what the output will lack: nodes in the envelope of another input that the host's envelope
 * does not have, such as a second {@code <header>} with another date. An envelope may be of any
 * size, so its nodes are compared as digests, which the external sort brings together.
 */
final class DroppedContent {
  private static final String CAUSE = "left out";
  private static final EnvelopeNode.Type[] TYPES = EnvelopeNode.Type.values();

  /** In place of the path of a node that is not a whole element. */
  private static final long NO_PATH = 0;

  /** The equal nodes of one input. */
  private static final class Tally {
    final EnvelopeNode first;
    final long path;
    long count;

    Tally(EnvelopeNode first, long path) {
      this.first = first;
      this.path = path;
    }
  }

  private final Diagnostics diagnostics;
  private final InputFiles files;

  /** If so, the order of the files decides which repeat stays, and no hint may change it. */
  private final boolean dropsRepeats;

  private final ExternalSorter sorter;
  private final Digests digests = new Digests();
  private final BitSet hasList = new BitSet();
  private final BitSet mayHavePairs = new BitSet();
  private final Bytes key = new Bytes();
  private final Bytes payload = new Bytes();
  private final Map<Integer, EnvelopeNode> largestLeftOut = new TreeMap<>();

  DroppedContent(SortContext context, InputFiles files) {
    this.diagnostics = context.diagnostics();
    this.files = files;
    this.dropsRepeats = !CompiledRule.unique(context.rules()).isEmpty();
    this.sorter = context.workspace().newSorter(null);
  }

  Digests digests() {
    return digests;
  }

  void markList(int input) {
    hasList.set(input);
  }

  void markPossiblePairs(int input) {
    mayHavePairs.set(input);
  }

  boolean mayHavePairs(int input) {
    return mayHavePairs.get(input);
  }

  /** Returns the nodes so far, for {@link #addAll} on another machine, in place of a report. */
  Entries nodes() throws IOException {
    return sorter.sorted();
  }

  void addAll(Entries nodes) throws IOException {
    while (nodes.next()) {
      key.clear();
      key.write(nodes.array(), nodes.keyOffset(), nodes.keyLength());
      payload.clear();
      payload.write(nodes.array(), nodes.payloadOffset(), nodes.payloadLength());
      sorter.add(key, payload);
    }
  }

  void add(byte[] digest, EnvelopeNode node) throws IOException {
    addElement(digest, NO_PATH, node);
  }

  void addElement(byte[] digest, long path, EnvelopeNode node) throws IOException {
    key.clear();
    key.write(digest, 0, digest.length);
    append(node.input(), key);
    payload.clear();
    append(path, payload);
    append(node.number(), payload);
    append(node.line(), payload);
    append(node.column(), payload);
    payload.write(Arrays.binarySearch(TYPES, node.type()));
    append(node.size(), payload);
    payload.write(node.what());
    sorter.add(key, payload);
  }

  /**
   * Warns of the inputs that have a node more often than the host has, and names the largest such
   * node. If that is a record, it fails instead.
   */
  void report(int host, Set<Long> hostAncestors) throws IOException {
    byte[] digest = new byte[Digests.LENGTH];
    List<Tally> tallies = new ArrayList<>();
    Entries sorted = sorter.sorted();
    while (sorted.next()) {
      int end = sorted.keyOffset() + digest.length;
      if (!Arrays.equals(digest, 0, digest.length, sorted.array(), sorted.keyOffset(), end)) {
        compareWithHost(tallies, host, hostAncestors);
        System.arraycopy(sorted.array(), sorted.keyOffset(), digest, 0, digest.length);
      }
      int input = (int) ByteBuffer.wrap(sorted.array()).getLong(end);
      if (tallies.isEmpty() || tallies.get(tallies.size() - 1).first.input() != input) {
        tallies.add(read(sorted, input));
      }
      tallies.get(tallies.size() - 1).count++;
    }
    compareWithHost(tallies, host, hostAncestors);
    if (largestLeftOut.isEmpty()) {
      return;
    }
    EnvelopeNode largest =
        largestLeftOut.values().stream().reduce(EnvelopeNode::larger).orElseThrow();
    Place place = new Place(files.name(largest.input()), largest.line(), largest.column());
    String text = describeLoss(largest, files.name(host));
    if (largest.type().isRecord()) {
      throw new XmlSortException(place, text);
    }
    for (int input : largestLeftOut.keySet()) {
      files.markLoss(input, "the output lacks a part of this file");
      diagnostics.warn(CAUSE, place, text);
    }
  }

  private String describeLoss(EnvelopeNode node, String host) {
    if (node.type() == EnvelopeNode.Type.ROOT_RECORD) {
      return node.what()
          + " would be lost: it is the root of its file, and the output has only the root of "
          + host
          + diagnostics.worded(Hint.of("; name the elements inside the roots with ", Term.RECORD))
          + diagnostics.worded(
              Hint.of(
                      ", or if every root is a record, put them in a new one with ",
                      Term.MERGE_WRAP)
                  .orElse(", or put an element around each root"));
    }
    if (node.type() == EnvelopeNode.Type.FIXED_RECORD) {
      return node.what()
          + " would be lost: a record under xmlsort:off or from an entity cannot move, and "
          + host
          + " does not have the same; remove the xmlsort:off, or write the entity out";
    }
    if (!hasList.get(node.input())) {
      return "this whole file is left out: it has no records, and all else comes from "
          + host
          + ", which lacks "
          + node.what();
    }
    // Naming the file first would only leave the other file's record without its partner.
    boolean mayBePartner =
        node.type() == EnvelopeNode.Type.ELEMENT && mayHavePairs.get(node.input());
    Hint pairs = Hint.of("if it forms a pair with a record, ", Neighbours.PAIRS, "; otherwise, ");
    return node.what()
        + " is left out: all but the records comes from "
        + host
        + ", which does not have the same; "
        + (mayBePartner ? diagnostics.worded(pairs) : "")
        + (dropsRepeats ? "to keep it, copy it into " + host : "to keep it, name this file first");
  }

  private void compareWithHost(List<Tally> tallies, int host, Set<Long> hostAncestors) {
    long inHost = 0;
    for (Tally tally : tallies) {
      inHost += tally.first.input() == host ? tally.count : 0;
    }
    for (Tally tally : tallies) {
      EnvelopeNode node = tally.first;
      // Where records would be if there were any, an element is judged by its parts alone.
      boolean isEmptyAncestor = !hasList.get(node.input()) && hostAncestors.contains(tally.path);
      // Unless they are around a list, two equal roots are two records, as equal siblings would be.
      boolean isSecondRoot =
          node.type() == EnvelopeNode.Type.ROOT_RECORD
              && node.input() != host
              && !hasList.get(host);
      if (isSecondRoot || (tally.count > inHost && !isEmptyAncestor)) {
        largestLeftOut.merge(node.input(), node, EnvelopeNode::larger);
      }
    }
    tallies.clear();
  }

  private static Tally read(Entries sorted, int input) {
    ByteBuffer in = ByteBuffer.wrap(sorted.array(), sorted.payloadOffset(), sorted.payloadLength());
    long path = in.getLong();
    return new Tally(
        new EnvelopeNode(
            input,
            in.getLong(),
            in.getLong(),
            in.getLong(),
            TYPES[in.get()],
            in.getLong(),
            UTF_8.decode(in).toString()),
        path);
  }

  private static void append(long number, Bytes out) {
    ByteBuffer.wrap(out.reserve(Long.BYTES)).putLong(out.length(), number);
    out.setLength(out.length() + Long.BYTES);
  }

  /**
   * An element, attribute, text, comment or processing instruction that an input holds outside its
   * list.
   *
   * @param number its order within the input
   * @param size roughly its length, with all that it holds
   * @param what its name in a message
   */
  record EnvelopeNode(
      int input, long number, long line, long column, Type type, long size, String what) {
    /** From the least loss to the greatest. */
    enum Type {
      ATTRIBUTE,
      /** Text, a comment or a processing instruction. */
      LEAF,
      ELEMENT,
      /** An element that matches a rule but is in no list: switched off, or out of an entity. */
      FIXED_RECORD,
      /** A root that matches a rule. */
      ROOT_RECORD;

      boolean isRecord() {
        return this == FIXED_RECORD || this == ROOT_RECORD;
      }
    }

    EnvelopeNode withSize(long newSize) {
      return new EnvelopeNode(input, number, line, column, type, newSize, what);
    }

    /** Returns the greater loss of the two, or of equal ones the earlier. */
    static EnvelopeNode larger(EnvelopeNode a, EnvelopeNode b) {
      int order = a.type != b.type ? a.type.compareTo(b.type) : Long.compare(a.size, b.size);
      if (order == 0) {
        order = a.input != b.input ? b.input - a.input : Long.compare(b.number, a.number);
      }
      return order >= 0 ? a : b;
    }
  }
}
