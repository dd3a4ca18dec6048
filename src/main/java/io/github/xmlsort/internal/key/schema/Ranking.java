package io.github.xmlsort.internal.key.schema;

import io.github.xmlsort.internal.key.schema.ContentModel.Compositor;
import io.github.xmlsort.internal.key.schema.ContentModel.Group;
import io.github.xmlsort.internal.key.schema.ContentModel.Particle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gives each child of an element a rank, by where its name stands in the content model. All that a
 * repeated group holds shares one rank. A name that stands at several places takes the first that
 * fits, given how many children there are of each name.
 */
public final class Ranking {
  /** A place for so many children of one name. */
  private record Seat(int symbol, int rank, long min, long max) {}

  private static final int MOST_WAYS = 512;
  private static final long MANY = 1L << 40;

  private final Function<Particle, int[]> symbolsOf;
  private final int[] firstRanks;
  private final int[] seatCounts;

  /** The ways through the choices and optional groups, or none if each name has one rank. */
  private final List<List<Seat>> ways;

  private int nextRank;

  Ranking(Particle model, int symbols, Function<Particle, int[]> symbolsOf) {
    this.symbolsOf = symbolsOf;
    firstRanks = new int[symbols];
    seatCounts = new int[symbols];
    boolean isAmbiguous = false;
    for (Seat seat : seats(model, false, 1)) {
      if (seatCounts[seat.symbol()]++ == 0) {
        firstRanks[seat.symbol()] = seat.rank();
      }
      isAmbiguous |= seat.rank() != firstRanks[seat.symbol()];
    }
    nextRank = 0;
    ways = isAmbiguous ? ways(model) : List.of();
  }

  public int symbols() {
    return firstRanks.length;
  }

  public int firstRank(int symbol) {
    return firstRanks[symbol];
  }

  boolean hasPlace(int symbol) {
    return seatCounts[symbol] > 0;
  }

  /**
   * Returns what gives the children their ranks, when called with each one's symbol in turn. The
   * counts are asked for only if they matter.
   */
  public IntUnaryOperator ranks(Supplier<long[]> countsBySymbol) {
    if (ways.isEmpty()) {
      return this::firstRank;
    }
    long[] counts = countsBySymbol.get();
    List<Seat> way = Collections.min(ways, Comparator.comparingLong(w -> misfits(w, counts)));
    long[] spare = counts.clone();
    way.forEach(seat -> spare[seat.symbol()] -= seat.min());
    Map<Integer, ArrayDeque<long[]>> quotas = new HashMap<>();
    for (Seat seat : way) {
      long extra = Math.max(0, Math.min(spare[seat.symbol()], seat.max() - seat.min()));
      spare[seat.symbol()] -= extra;
      if (seat.min() + extra > 0) {
        quotas
            .computeIfAbsent(seat.symbol(), symbol -> new ArrayDeque<>())
            .add(new long[] {seat.rank(), seat.min() + extra});
      }
    }
    return symbol -> {
      ArrayDeque<long[]> left = quotas.get(symbol);
      if (left == null) {
        return firstRanks[symbol];
      }
      long[] quota = left.getFirst();
      if (--quota[1] == 0 && left.size() > 1) {
        left.removeFirst();
      }
      return (int) quota[0];
    };
  }

  /** Counts the children that this way has no place for, and those that it lacks. */
  private static long misfits(List<Seat> way, long[] counts) {
    long[] min = new long[counts.length];
    long[] max = new long[counts.length];
    for (Seat seat : way) {
      min[seat.symbol()] += seat.min();
      max[seat.symbol()] += seat.max();
    }
    long misfits = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      misfits += Math.max(0, Math.max(min[symbol] - counts[symbol], counts[symbol] - max[symbol]));
    }
    return misfits;
  }

  /** Lists the seats of all branches. {@code needed} is 0 inside what may be left out. */
  private List<Seat> seats(Particle part, boolean repeated, int needed) {
    List<Seat> seats = new ArrayList<>();
    if (part instanceof Group group) {
      boolean isSure = group.min() > 0 && group.compositor() == Compositor.SEQUENCE;
      for (Particle item : group.items()) {
        seats.addAll(seats(item, repeated || group.max() > 1, isSure ? needed : 0));
      }
    } else {
      int[] symbols = symbolsOf.apply(part);
      long min = symbols.length == 1 ? needed * part.min() : 0;
      for (int symbol : symbols) {
        seats.add(new Seat(symbol, nextRank, min, repeated ? MANY : Math.min(part.max(), MANY)));
      }
    }
    nextRank += repeated ? 0 : 1;
    return seats;
  }

  private List<List<Seat>> ways(Particle part) {
    int rank = nextRank;
    List<Seat> all = seats(part, false, 1);
    if (!(part instanceof Group group)
        || group.max() > 1
        || all.stream().allMatch(seat -> seatCounts[seat.symbol()] == 1)) {
      return List.of(all);
    }
    nextRank = rank;
    boolean isChoice = group.compositor() == Compositor.CHOICE;
    List<List<Seat>> found = isChoice ? new ArrayList<>() : new ArrayList<>(List.of(List.of()));
    for (Particle item : group.items()) {
      int itemRank = nextRank;
      List<List<Seat>> own = ways(item);
      if (isChoice) {
        found.addAll(own);
        continue;
      }
      if ((long) found.size() * own.size() > MOST_WAYS) {
        nextRank = itemRank;
        own = List.of(seats(item, false, 1));
      }
      found = product(found, own);
    }
    nextRank++;
    if (group.min() == 0) {
      found.add(List.of());
    }
    return found;
  }

  private static List<List<Seat>> product(List<List<Seat>> heads, List<List<Seat>> tails) {
    List<List<Seat>> joined = new ArrayList<>();
    for (List<Seat> head : heads) {
      for (List<Seat> tail : tails) {
        joined.add(Stream.concat(head.stream(), tail.stream()).toList());
      }
    }
    return joined;
  }
}
