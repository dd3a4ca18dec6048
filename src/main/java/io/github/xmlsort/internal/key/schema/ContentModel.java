package io.github.xmlsort.internal.key.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * What a type says of an element's children. It has an automaton, which tells whether they are in a
 * valid order already, and ranks to sort them by if they are not. Thread-safe.
 *
 * <p>Each declared name is a number, its <i>symbol</i>. So are all other names of a namespace that
 * a wildcard lists, and all the rest.
 */
public final class ContentModel {
  enum Compositor {
    SEQUENCE,
    CHOICE
  }

  sealed interface Particle {
    long min();

    long max();
  }

  /** An element with those that may substitute for it. */
  record Elements(Map<QName, Supplier<ContentModel>> names, long min, long max)
      implements Particle {}

  record Wildcard(Set<String> listed, boolean excludes, boolean skips, long min, long max)
      implements Particle {}

  record Group(Compositor compositor, List<Particle> items, long min, long max)
      implements Particle {}

  /** Where a stretch of the model can start and end, as positions, and whether it can be empty. */
  private record Ends(BitSet first, BitSet last, boolean optional) {}

  public static final int UNKNOWN = -1;

  /** Of an element that may hold anything. Global elements inside it follow their declarations. */
  public static final ContentModel ANY = anything(false);

  /** Of an element in which nothing is to move, at any depth. */
  public static final ContentModel SKIPPED = anything(true);

  static final ContentModel EMPTY =
      new ContentModel(new Group(Compositor.SEQUENCE, List.of(), 1, 1), false);

  private static final String ANY_NAME = "*";
  private static final String UNLISTED = " ";

  final Particle particle;
  private final boolean mixed;
  private final List<QName> names = new ArrayList<>();
  private final Map<String, int[]> byLocalName = new HashMap<>();

  // Glushkov's automaton has a position for each element and wildcard in the model.
  private final List<Particle> positions = new ArrayList<>();
  private final List<BitSet> follow = new ArrayList<>();
  private final Map<BitSet, State> states = new HashMap<>();
  private final Ends whole;
  private final State start;
  private final Ranking ranking;

  ContentModel(Particle particle, boolean mixed) {
    this.particle = particle;
    this.mixed = mixed;
    whole = link(particle);
    start = new State(whole.first(), whole.optional());
    ranking = new Ranking(particle, names.size(), this::symbolsOf);
  }

  private static ContentModel anything(boolean skips) {
    return new ContentModel(new Wildcard(Set.of(), true, skips, 0, Long.MAX_VALUE), true);
  }

  public boolean isMixed() {
    return mixed;
  }

  public State start() {
    return start;
  }

  public Ranking ranking() {
    return ranking;
  }

  /** Returns the symbol of a child's name, or {@link #UNKNOWN} if the type has no place for it. */
  public int symbolOf(String uri, String localName) {
    int symbol = find(uri, localName);
    symbol = symbol == UNKNOWN ? find(uri, ANY_NAME) : symbol;
    symbol = symbol == UNKNOWN ? find(UNLISTED, ANY_NAME) : symbol;
    return symbol != UNKNOWN && ranking.hasPlace(symbol) ? symbol : UNKNOWN;
  }

  private int find(String uri, String localName) {
    int[] symbols = byLocalName.get(localName);
    for (int i = 0; symbols != null && i < symbols.length; i++) {
      if (names.get(symbols[i]).getNamespaceURI().equals(uri)) {
        return symbols[i];
      }
    }
    return UNKNOWN;
  }

  private void declare(String uri, String localName) {
    if (find(uri, localName) == UNKNOWN) {
      int[] old = byLocalName.getOrDefault(localName, new int[0]);
      int[] symbols = Arrays.copyOf(old, old.length + 1);
      symbols[old.length] = names.size();
      byLocalName.put(localName, symbols);
      names.add(new QName(uri, localName));
    }
  }

  private int[] symbolsOf(Particle leaf) {
    return IntStream.range(0, names.size()).filter(symbol -> takes(leaf, symbol)).toArray();
  }

  private boolean takes(Particle leaf, int symbol) {
    QName name = names.get(symbol);
    return leaf instanceof Wildcard any
        ? any.listed().contains(name.getNamespaceURI()) != any.excludes()
        : ((Elements) leaf).names().containsKey(name);
  }

  /** Any maxOccurs above 1 counts as unbounded, so that a large one costs nothing. */
  private Ends link(Particle part) {
    Ends ends = part instanceof Group group ? linkItems(group) : addPosition(part);
    if (part.max() > 1) {
      ends.last().stream().forEach(position -> follow.get(position).or(ends.first()));
    }
    return new Ends(ends.first(), ends.last(), ends.optional() || part.min() == 0);
  }

  private Ends linkItems(Group group) {
    boolean isSequence = group.compositor() == Compositor.SEQUENCE;
    BitSet first = new BitSet();
    BitSet last = new BitSet();
    boolean optional = isSequence || group.items().isEmpty();
    for (Particle item : group.items()) {
      Ends next = link(item);
      if (!isSequence || optional) {
        first.or(next.first());
      }
      if (isSequence) {
        last.stream().forEach(position -> follow.get(position).or(next.first()));
        if (!next.optional()) {
          last.clear();
        }
      }
      last.or(next.last());
      optional = isSequence ? optional && next.optional() : optional || next.optional();
    }
    return new Ends(first, last, optional);
  }

  private Ends addPosition(Particle leaf) {
    if (leaf instanceof Wildcard any) {
      any.listed().forEach(uri -> declare(uri, ANY_NAME));
      declare(UNLISTED, ANY_NAME);
    } else {
      for (QName name : ((Elements) leaf).names().keySet()) {
        declare(name.getNamespaceURI(), name.getLocalPart());
      }
    }
    BitSet only = new BitSet();
    only.set(positions.size());
    positions.add(leaf);
    follow.add(new BitSet());
    return new Ends(only, only, false);
  }

  /**
   * The state after a child, and that child's own model. The model is null under a wildcard that
   * leaves it to a global declaration.
   */
  public record Transition(State state, @Nullable ContentModel child) {}

  /** A state of the deterministic automaton, which is built as far as documents lead into it. */
  public final class State {
    private final BitSet expected;
    private final boolean complete;

    /** Threads may race to fill these, which is safe because all fields are final. */
    private final @Nullable Transition[] transitions = new Transition[names.size()];

    private State(BitSet expected, boolean complete) {
      this.expected = expected;
      this.complete = complete;
    }

    /** Tells whether the children so far are valid, as all there are or as the first of more. */
    public boolean isValid(boolean atEnd) {
      return complete || (!atEnd && !expected.isEmpty());
    }

    public Transition next(int symbol) {
      Transition known = transitions[symbol];
      if (known == null) {
        known = transition(expected, symbol);
        transitions[symbol] = known;
      }
      return known;
    }
  }

  private Transition transition(BitSet expected, int symbol) {
    BitSet reached = new BitSet();
    BitSet next = new BitSet();
    Particle best = null;
    int bestScore = 0;
    for (int position = 0; position < positions.size(); position++) {
      Particle leaf = positions.get(position);
      if (takes(leaf, symbol)) {
        if (expected.get(position)) {
          reached.set(position);
          next.or(follow.get(position));
        }
        int score = (expected.get(position) ? 2 : 0) + (leaf instanceof Elements ? 2 : 1);
        if (score > bestScore) {
          best = leaf;
          bestScore = score;
        }
      }
    }
    ContentModel child = best instanceof Wildcard any && any.skips() ? SKIPPED : null;
    if (best instanceof Elements elements) {
      child = requireNonNull(elements.names().get(names.get(symbol))).get();
    }
    synchronized (states) {
      boolean complete = reached.intersects(whole.last());
      return new Transition(
          states.computeIfAbsent(reached, key -> new State(next, complete)), child);
    }
  }
}
