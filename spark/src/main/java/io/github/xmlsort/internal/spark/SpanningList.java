package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.sort.KeyComparator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list that is in more than one split, and so is sorted through the shuffle. */
final class SpanningList {
  private final int rule;
  private final List<KeySample> samples = new ArrayList<>();
  private long records;
  private long bytes;

  private SpanningList(int rule) {
    this.rule = rule;
  }

  /**
   * Joins the parts of lists across the edges. In a merge, all parts are of one list.
   *
   * @param lists is given the lists that the splits refer to
   */
  static List<Split> join(List<Chain> chains, boolean merges, List<SpanningList> lists) {
    List<Split> splits = new ArrayList<>();
    // Those of one rule are in parents of different depths, and are opened outermost first.
    List<Integer> open = new ArrayList<>();
    for (int file = 0; file < chains.size(); file++) {
      for (Chain.Link link : chains.get(file).links()) {
        Scan scan = link.scan();
        List<Integer> stillOpen = new ArrayList<>();
        List<Split.Share> shares = new ArrayList<>();
        for (Scan.ListCount part : scan.lists()) {
          int list =
              merges ? 0 : part.wasOpen() ? takeFirst(open, part.rule(), lists) : lists.size();
          if (list == lists.size()) {
            lists.add(new SpanningList(part.rule()));
          }
          shares.add(
              new Split.Share(
                  part.number(), list, lists.get(list).records, part.records(), part.bytes()));
          lists.get(list).add(part);
          if (part.staysOpen()) {
            stillOpen.add(list);
          }
        }
        open = stillOpen;
        splits.add(new Split(splits.size(), file, scan.start(), scan.end(), link.place(), shares));
      }
    }
    return splits;
  }

  int rule() {
    return rule;
  }

  long bytes() {
    return bytes;
  }

  /** Returns at most so many samples, in order, which cut the list into even parts. */
  List<KeySample> splitters(int count, @Nullable KeyComparator order) {
    samples.sort((a, b) -> a.compareTo(b.key(), b.key().length, b.ordinal(), order));
    int parts = Math.min(count, samples.size()) + 1;
    List<KeySample> splitters = new ArrayList<>();
    for (long part = 1; part < parts; part++) {
      splitters.add(samples.get((int) (part * samples.size() / parts)));
    }
    return splitters;
  }

  private void add(Scan.ListCount part) {
    for (KeySample sample : part.samples()) {
      samples.add(new KeySample(sample.key(), records + sample.ordinal()));
    }
    records += part.records();
    bytes += part.bytes();
  }

  private static int takeFirst(List<Integer> open, int rule, List<SpanningList> lists) {
    int at = 0;
    while (lists.get(open.get(at)).rule != rule) {
      at++;
    }
    return open.remove(at);
  }
}
