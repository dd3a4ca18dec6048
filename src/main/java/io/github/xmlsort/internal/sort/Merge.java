package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges runs with a tree of losers, in which a new entry plays one match per level. A tie goes to
 * the earlier run, which keeps the sort stable. Runs are released as they end.
 */
final class Merge implements Entries {
  /** Comes after every real prefix, whose low byte is at most eight. */
  private static final long ENDED = -1L;

  private static final int CACHED_BYTES = 2 * EntryFormat.PREFIX_BYTES;

  private final SortedRun[] runs;
  private final @Nullable KeyComparator order;

  // Two prefixes of each run's current key: the keys at the heads of the runs are close neighbours,
  // so one would often tie.
  private final long[] firstPrefixes;
  private final long[] secondPrefixes;

  /** The run that lost at each node. Node n has the children 2n and 2n + 1; leaves are implied. */
  private final int[] losers;

  private int winner;
  private SortedRun current;

  /** Opens the runs, of which there must be one or more. */
  Merge(List<SortedRun> runs, @Nullable KeyComparator order) {
    this.runs = runs.toArray(new SortedRun[0]);
    this.order = order;
    firstPrefixes = new long[runs.size()];
    secondPrefixes = new long[runs.size()];
    losers = new int[runs.size()];
    winner = -1;
    current = runs.get(0);
    for (SortedRun run : runs) {
      run.open();
    }
  }

  /** Finds the next winner, without loading a large payload. */
  boolean advance() throws IOException {
    Interruption.check();
    winner = winner < 0 ? play(1) : replay(winner);
    current = runs[winner];
    return firstPrefixes[winner] != ENDED;
  }

  SortedRun winner() {
    return current;
  }

  @Override
  public boolean next() throws IOException {
    boolean found = advance();
    current.loadPayload();
    return found;
  }

  @Override
  public byte[] array() {
    return current.array();
  }

  @Override
  public int keyOffset() {
    return current.keyOffset();
  }

  @Override
  public int keyLength() {
    return current.keyLength();
  }

  @Override
  public int payloadOffset() {
    return current.payloadOffset();
  }

  @Override
  public int payloadLength() {
    return current.payloadLength();
  }

  /** Plays the first matches at and below a node, and returns their winner. */
  private int play(int node) throws IOException {
    if (node >= runs.length) {
      step(node - runs.length);
      return node - runs.length;
    }
    int left = play(2 * node);
    int right = play(2 * node + 1);
    boolean leftWins = beats(left, right);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  /** Steps the last winner's run and plays its matches again, up to the root. */
  private int replay(int run) throws IOException {
    step(run);
    int best = run;
    for (int node = (run + runs.length) >>> 1; node > 0; node >>>= 1) {
      int rival = losers[node];
      if (beats(rival, best)) {
        losers[node] = best;
        best = rival;
      }
    }
    return best;
  }

  private void step(int index) throws IOException {
    SortedRun run = runs[index];
    if (!run.advance()) {
      run.release();
      firstPrefixes[index] = ENDED;
      secondPrefixes[index] = 0;
    } else if (order == null) {
      int rest = run.keyLength() - EntryFormat.PREFIX_BYTES;
      firstPrefixes[index] = EntryFormat.prefix(run.array(), run.keyOffset(), run.keyLength());
      secondPrefixes[index] =
          rest > 0
              ? EntryFormat.prefix(run.array(), run.keyOffset() + EntryFormat.PREFIX_BYTES, rest)
              : 0;
    }
  }

  private boolean beats(int a, int b) {
    if (firstPrefixes[a] != firstPrefixes[b]) {
      return EntryFormat.before(firstPrefixes[a], firstPrefixes[b]);
    }
    if (secondPrefixes[a] != secondPrefixes[b]) {
      return EntryFormat.before(secondPrefixes[a], secondPrefixes[b]);
    }
    int result = 0;
    if (EntryFormat.continues(secondPrefixes[a])) {
      result = compareRest(runs[a], runs[b]);
    } else if (order != null && firstPrefixes[a] != ENDED) {
      result = compare(order, runs[a], runs[b]);
    }
    return result < 0 || (result == 0 && a < b);
  }

  private static int compareRest(SortedRun a, SortedRun b) {
    int aFrom = a.keyOffset() + CACHED_BYTES;
    int bFrom = b.keyOffset() + CACHED_BYTES;
    return Arrays.compareUnsigned(
        a.array(), aFrom, a.payloadOffset(), b.array(), bFrom, b.payloadOffset());
  }

  private static int compare(KeyComparator order, SortedRun a, SortedRun b) {
    return order.compare(
        a.array(), a.keyOffset(), a.keyLength(), b.array(), b.keyOffset(), b.keyLength());
  }
}
