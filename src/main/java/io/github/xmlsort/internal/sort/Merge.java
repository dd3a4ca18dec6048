package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Threads;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges sorted inputs with a tree of losers, in which a new entry plays one match per level. A tie
 * goes to the earlier input, which keeps the sort stable.
 */
public final class Merge implements Entries {
  /** Comes after every real prefix, whose low byte is at most eight. */
  private static final long ENDED = -1L;

  private static final int CACHED_BYTES = 2 * EntryFormat.PREFIX_BYTES;

  private final Entries[] inputs;
  private final @Nullable KeyComparator order;

  // Two prefixes of each input's current key: the keys at the heads of the inputs are close
  // neighbours, so one would often tie.
  private final long[] firstPrefixes;
  private final long[] secondPrefixes;

  /**
   * The input that lost at each node. Node n has the children 2n and 2n + 1; leaves are implied.
   */
  private final int[] losers;

  private int winner;
  private Entries current;

  /**
   * @param inputs one or more, each in order and not yet read
   * @param order null for unsigned byte order
   */
  public Merge(List<? extends Entries> inputs, @Nullable KeyComparator order) {
    this.inputs = inputs.toArray(new Entries[0]);
    this.order = order;
    firstPrefixes = new long[inputs.size()];
    secondPrefixes = new long[inputs.size()];
    losers = new int[inputs.size()];
    winner = -1;
    current = inputs.get(0);
  }

  /** Returns the index of the input that the current entry comes from. */
  int winner() {
    return winner;
  }

  @Override
  public boolean next() throws IOException {
    boolean found = nextKey();
    loadPayload();
    return found;
  }

  @Override
  public boolean nextKey() throws IOException {
    Threads.checkInterrupt();
    winner = winner < 0 ? start() : replay(winner);
    current = inputs[winner];
    return firstPrefixes[winner] != ENDED;
  }

  @Override
  public void loadPayload() throws IOException {
    current.loadPayload();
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

  /** Reads the inputs in their order, so that of two bad ones the earlier is reported. */
  private int start() throws IOException {
    for (int index = 0; index < inputs.length; index++) {
      step(index);
    }
    return play(1);
  }

  /** Plays the first matches at and below a node, and returns their winner. */
  private int play(int node) {
    if (node >= inputs.length) {
      return node - inputs.length;
    }
    int left = play(2 * node);
    int right = play(2 * node + 1);
    boolean leftWins = beats(left, right);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  /** Steps the last winner's input and plays its matches again, up to the root. */
  private int replay(int input) throws IOException {
    step(input);
    int best = input;
    for (int node = (input + inputs.length) >>> 1; node > 0; node >>>= 1) {
      int rival = losers[node];
      if (beats(rival, best)) {
        losers[node] = best;
        best = rival;
      }
    }
    return best;
  }

  private void step(int index) throws IOException {
    Entries input = inputs[index];
    if (!input.nextKey()) {
      firstPrefixes[index] = ENDED;
      secondPrefixes[index] = 0;
    } else if (order == null) {
      int rest = input.keyLength() - EntryFormat.PREFIX_BYTES;
      firstPrefixes[index] =
          EntryFormat.prefix(input.array(), input.keyOffset(), input.keyLength());
      secondPrefixes[index] =
          rest > 0
              ? EntryFormat.prefix(
                  input.array(), input.keyOffset() + EntryFormat.PREFIX_BYTES, rest)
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
      result = compareRest(inputs[a], inputs[b]);
    } else if (order != null && firstPrefixes[a] != ENDED) {
      result = compare(order, inputs[a], inputs[b]);
    }
    return result < 0 || (result == 0 && a < b);
  }

  private static int compareRest(Entries a, Entries b) {
    int aFrom = a.keyOffset() + CACHED_BYTES;
    int bFrom = b.keyOffset() + CACHED_BYTES;
    return Arrays.compareUnsigned(
        a.array(),
        aFrom,
        a.keyOffset() + a.keyLength(),
        b.array(),
        bFrom,
        b.keyOffset() + b.keyLength());
  }

  private static int compare(KeyComparator order, Entries a, Entries b) {
    return order.compare(
        a.array(), a.keyOffset(), a.keyLength(), b.array(), b.keyOffset(), b.keyLength());
  }
}
