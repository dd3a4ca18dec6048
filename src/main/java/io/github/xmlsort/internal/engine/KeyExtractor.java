package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Coverage;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TemplateSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the raw value of each key path in a record, while its tokens stream past. Once every value
 * is settled, it only counts depth to find the end of the record.
 */
public final class KeyExtractor {
  private final KeyBranch[] branches;

  /** The branches of path {@code i} end before {@code branches[pathEnds[i]]}. */
  private final int[] pathEnds;

  private final Bytes[] values;
  private final int[] taken;
  private final Coverage coverage;

  /** Is null unless a path tests a child. Then it gathers a record that comes in several parts. */
  private final @Nullable Tape gathered;

  private int depth = -1;
  private int pathWithRival = -1;
  private int unsettled;
  private int collecting;

  /** With {@code seeksRivals} it reads each record to its end, for {@link #pathWithRival}. */
  public KeyExtractor(
      List<KeyPath> paths, boolean attributesByName, boolean seeksRivals, Coverage coverage) {
    List<KeyBranch> all = new ArrayList<>();
    this.pathEnds = new int[paths.size()];
    this.values = new Bytes[paths.size()];
    this.taken = new int[paths.size()];
    this.coverage = coverage;
    boolean testsChildren = false;
    for (int i = 0; i < paths.size(); i++) {
      testsChildren |= paths.get(i).testsChildren();
      for (KeyPath.Branch branch : paths.get(i).branches()) {
        all.add(new KeyBranch(branch, attributesByName, seeksRivals));
      }
      pathEnds[i] = all.size();
      values[i] = all.get(all.size() - 1).value;
    }
    this.branches = all.toArray(new KeyBranch[0]);
    this.gathered = testsChildren ? new Tape() : null;
  }

  /** Gives what {@link AncestorAttributes} picked around the next record, its parent first. */
  public void setAncestors(List<Map<String, String>> ancestors) {
    for (KeyBranch branch : branches) {
      branch.setAncestors(ancestors);
    }
  }

  /** Tells whether a record has begun and not yet ended. */
  public boolean isInRecord() {
    return depth >= 0;
  }

  /** Returns the last record's value for each path: always the same array, in UTF-8. */
  public Bytes[] values() {
    return values;
  }

  /** Returns which of a path's alternatives gave the last record's value; the last if none did. */
  public int branchTaken(int path) {
    return taken[path];
  }

  /** Returns a path that had several equally shallow matches in the last record, or -1. */
  public int pathWithRival() {
    return pathWithRival;
  }

  /** Returns {@link TemplateSample#keyItems} for the last record, which must lie on one tape. */
  public int[] matchedItems() {
    int[] items = new int[values.length];
    for (int path = 0; path < items.length; path++) {
      items[path] = branches[(path == 0 ? 0 : pathEnds[path - 1]) + taken[path]].matchedItem();
    }
    return items;
  }

  /** Takes the values of a {@linkplain Content#isFolded folded} record. */
  public void readFolded(Content content, int tag) {
    pathWithRival = -1;
    for (int path = 0; path < values.length; path++) {
      values[path].clear();
      content.appendValue(content.key(tag, path), values[path]);
    }
  }

  /**
   * Reads from the start of a record, or from where the last call stopped, until the record ends or
   * {@code to} is reached. Returns the first token that it did not read.
   */
  public int read(Tape tape, int from, int to) {
    return gathered == null ? readOn(tape, from, to) : readWhole(tape, from, to, gathered);
  }

  /** A test on a child looks ahead, so nothing is read until the record lies on one tape. */
  private int readWhole(Tape tape, int from, int to, Tape parts) {
    int end = from;
    while (end < to && (depth >= 0 || end == from)) {
      depth += tape.depthChange(end++);
    }
    if (depth < 0 && parts.count() == 0) {
      return readOn(tape, from, end);
    }
    parts.addCopies(tape, from, end);
    if (depth < 0) {
      readOn(parts, 0, parts.count());
      parts.restart();
      parts.stored().clear();
    }
    return end;
  }

  private int readOn(Tape tape, int from, int to) {
    if (depth < 0) {
      restart();
    }
    int token = from;
    while (token < to && unsettled > 0) {
      step(tape, token++);
      if (depth < 0) {
        chooseValues();
        return token;
      }
    }
    return skip(tape, token, to);
  }

  private void restart() {
    for (KeyBranch branch : branches) {
      branch.restart();
    }
    unsettled = branches.length;
    collecting = 0;
  }

  private void step(Tape tape, int token) {
    Kind kind = tape.kind(token);
    if (kind == Kind.START) {
      for (int i = 0; gathered != null && i < branches.length; i++) {
        branches[i].lookAt(tape, token);
      }
      enter(tape.content(), tape.item(token));
    } else if (kind == Kind.END) {
      leave();
    } else if (collecting > 0 && (kind == Kind.TEXT || kind == Kind.SPACE)) {
      for (KeyBranch branch : branches) {
        if (branch.takesText(depth)) {
          tape.appendValue(token, branch.value);
        }
      }
    }
  }

  private void enter(Content content, int tag) {
    depth++;
    long length = 1L << content.localNameLength(tag);
    for (KeyBranch branch : branches) {
      if ((branch.lengthsOfInterest & length) != 0 && branch.enter(content, tag, depth)) {
        collecting += branch.isCollecting() ? 1 : 0;
        unsettled -= branch.isSettled() ? 1 : 0;
      }
    }
    if (coverage.lacksKeys()) {
      coverage.seeInRecord(content, tag, depth == 0);
    }
  }

  private void leave() {
    for (int i = 0; collecting > 0 && i < branches.length; i++) {
      if (branches[i].leave(depth)) {
        collecting--;
        unsettled -= branches[i].isSettled() ? 1 : 0;
      }
    }
    depth--;
  }

  /** Once every value is known, only the end of the record is left to find. */
  private int skip(Tape tape, int from, int to) {
    int level = depth;
    int token = from;
    while (token < to && level >= 0) {
      level += tape.depthChange(token++);
    }
    depth = level;
    if (level < 0) {
      chooseValues();
    }
    return token;
  }

  private void chooseValues() {
    int first = 0;
    pathWithRival = -1;
    for (int path = 0; path < values.length; path++) {
      int chosen = first;
      while (chosen < pathEnds[path] - 1 && !branches[chosen].hasMatch()) {
        chosen++;
      }
      values[path] = branches[chosen].finish();
      taken[path] = chosen - first;
      pathWithRival = pathWithRival < 0 && branches[chosen].hasRival() ? path : pathWithRival;
      coverage.markKey(path, branches[chosen].hasMatch());
      first = pathEnds[path];
    }
  }
}
