package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Counts how often a key path matches in each record. It is separate from {@link KeyExtractor},
 * which for speed stops after the first match.
 */
public final class MatchCounter {
  private final KeyBranch[] branches;
  private final long[] counts;

  /** A branch that matches the record itself, as {@code @id} may, is not about what is inside. */
  private final boolean[] onRecord;

  /** Is null unless the path tests a child, for which the whole record must lie on one tape. */
  private final @Nullable Tape gathered;

  private int depth = -1;

  public MatchCounter(KeyPath path) {
    branches = new KeyBranch[path.branches().size()];
    gathered = path.testsChildren() ? new Tape() : null;
    counts = new long[branches.length];
    onRecord = new boolean[branches.length];
    for (int i = 0; i < branches.length; i++) {
      branches[i] = new KeyBranch(path.branches().get(i), false, false);
    }
  }

  /** Reads the next tokens of the record. */
  public void read(Tape tape, int from, int to) {
    if (gathered == null) {
      count(tape, from, to);
    } else {
      gathered.addCopies(tape, from, to);
    }
  }

  private void count(Tape tape, int from, int to) {
    for (int token = from; token < to && !onRecord[0]; token++) {
      depth += tape.depthChange(token);
      if (tape.kind(token) == Kind.START) {
        for (int i = 0; gathered != null && i < branches.length; i++) {
          branches[i].lookAt(tape, token);
        }
        enter(tape.content(), tape.item(token));
      }
    }
  }

  /** Returns the count of the alternative that gives the value, and starts a new record. */
  public long endRecord() {
    if (gathered != null) {
      count(gathered, 0, gathered.count());
      gathered.restart();
      gathered.stored().clear();
    }
    long count = 0;
    for (int i = 0; i < branches.length; i++) {
      count = count == 0 ? counts[i] : count;
      counts[i] = 0;
      onRecord[i] = false;
    }
    depth = -1;
    return count;
  }

  private void enter(Content content, int tag) {
    long length = 1L << content.localNameLength(tag);
    for (int i = 0; i < branches.length; i++) {
      boolean isOfInterest = !onRecord[i] && (branches[i].lengthsOfInterest & length) != 0;
      if (isOfInterest && branches[i].matches(content, tag, depth)) {
        counts[i]++;
        onRecord[i] = depth == 0;
      }
    }
  }
}
