package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.ValueProbe;
import io.github.xmlsort.internal.xml.Content;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of all elements, or all attributes, that have the same path from the root, such as
 * {@code /people/person/@id}.
 */
final class OutlineNode {
  /** How many steps below a record a possible key may be. */
  static final int REACH = 4;

  /** What a node is to its parent. */
  enum Role {
    ELEMENT,
    /** An element that the user's record path matches. */
    RECORD,
    ATTRIBUTE
  }

  final @Nullable OutlineNode parent;
  final Role role;
  final String prefix;
  final String local;
  final String uri;
  final int depth;
  final Map<String, OutlineNode> children = new LinkedHashMap<>();
  final ValueStatistics values = new ValueStatistics();

  /** How many there are. While one is open, this is also its serial number. */
  long count;

  /** How many bytes of the document they cover. */
  long size;

  /** How many runs they form, with other elements or the end of a parent between two runs. */
  long runs;

  /** How many are the last element in their parent. */
  long timesLast;

  /** The element before the latest of these runs. */
  @Nullable OutlineNode predecessor;

  /** Whether any has text outside its children. */
  boolean hasOwnText;

  /** The nodes that came after this one's start and end last time, as they most often do again. */
  @Nullable OutlineNode afterStart;

  @Nullable OutlineNode afterEnd;

  private final Bytes prefixBytes;
  private final Bytes localBytes;
  private long parents;
  private long lastParent;

  // By the number of steps up: how many of those ancestors have a value here, and the last that
  // did.
  private final long[] filled = new long[REACH + 1];
  private final long[] lastFilled = new long[REACH + 1];

  OutlineNode(@Nullable OutlineNode parent, Role role, String prefix, String local, String uri) {
    this.parent = parent;
    this.role = role;
    this.prefix = prefix;
    this.local = local;
    this.uri = uri;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.prefixBytes = Bytes.of(prefix);
    this.localBytes = Bytes.of(local);
  }

  /** Returns the name as the document writes it. */
  String name() {
    return prefix.isEmpty() ? local : prefix + ":" + local;
  }

  boolean hasNameOf(Content content, int item) {
    return content.hasLocalName(item, localBytes)
        && (prefix.isEmpty() ? !content.hasPrefix(item) : content.hasPrefix(item, prefixBytes))
        && content.uri(item).equals(uri);
  }

  void countOne() {
    count++;
    if (parent != null && parent.count != lastParent) {
      lastParent = parent.count;
      parents++;
    }
  }

  /** Notes a value that is not blank. */
  void addValue(Bytes value, ValueProbe probe) {
    values.add(value, probe);
    OutlineNode ancestor = this;
    for (int steps = 0; steps <= REACH && ancestor != null; steps++) {
      if (lastFilled[steps] != ancestor.count) {
        lastFilled[steps] = ancestor.count;
        filled[steps]++;
      }
      ancestor = ancestor.parent;
    }
  }

  /** Returns how many parents hold any. */
  long parents() {
    return parents;
  }

  /** Returns the share of these records, which are within reach above, that have a value here. */
  double fillRate(OutlineNode record) {
    return (double) filled[depth - record.depth] / record.count;
  }

  /**
   * Summarises the values at one path in a fixed amount of memory: their type, a sample, their mean
   * length and how much they vary.
   */
  static final class ValueStatistics {
    /** The most bytes of a value that are looked at. A value of this length counts as text. */
    static final int MAX_LENGTH = 200;

    /** How many of the first values show whether they vary. */
    private static final int COMPARED = 64;

    /** What all the values are, with the words that a key needs for it. */
    enum Type {
      TEXT(""),
      NUMBER(",num"),
      DATE(",date");

      final String keyWords;

      Type(String keyWords) {
        this.keyWords = keyWords;
      }
    }

    private final int[] hashes = new int[COMPARED];
    private String sample = "";
    private long count;
    private long totalLength;
    private boolean allNumbers = true;
    private boolean allDates = true;

    void add(Bytes value, ValueProbe probe) {
      if (count < COMPARED) {
        String text = value.toString().strip();
        hashes[(int) count] = text.hashCode();
        sample = count == 0 ? text : sample;
      }
      count++;
      totalLength += value.length();
      boolean whole = value.length() < MAX_LENGTH;
      allNumbers = allNumbers && whole && probe.isNumber(value);
      allDates = allDates && whole && probe.isDate(value);
    }

    boolean isEmpty() {
      return count == 0;
    }

    /** Numbers such as 2024 are dates too, and sort the same as either. */
    Type type() {
      return allNumbers ? Type.NUMBER : allDates ? Type.DATE : Type.TEXT;
    }

    String sample() {
      return sample;
    }

    double meanLength() {
      return (double) totalLength / count;
    }

    /** Returns 0 if the first values are all the same, and 1 if they all differ. */
    double variety() {
      int known = (int) Math.min(count, COMPARED);
      return (Arrays.stream(hashes, 0, known).distinct().count() - 1.0) / Math.max(1, known - 1);
    }
  }
}
