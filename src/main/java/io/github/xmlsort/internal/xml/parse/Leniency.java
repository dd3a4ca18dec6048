package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tracks which kinds of {@link Violation} a document has shown, so that {@code --lenient} warns
 * once of each kind.
 *
 * <p>Take a file with a thousand <code>&amp;#1;</code>. The fast tokenizer stops at the first, and
 * Woodstox reads it into a tape of its own, which carries a {@link FirstViolation}. The warning
 * thus has the same place among all others wherever the blocks end. From then on the kind is
 * <i>tolerated</i>, and both tokenizers accept the other 999 in silence.
 */
final class Leniency {
  /** The first violation of a kind, and its offset in the block. */
  record FirstViolation(Violation kind, int offset, String subject) {}

  private final boolean isOn;
  private final boolean reportsFirsts;

  /** A bit for each kind. Is shared with the followers, which are on other threads. */
  private final AtomicInteger tolerated;

  private final List<FirstViolation> firsts = new ArrayList<>();

  Leniency(boolean isOn) {
    this(isOn, isOn, new AtomicInteger());
  }

  private Leniency(boolean isOn, boolean reportsFirsts, AtomicInteger tolerated) {
    this.isOn = isOn;
    this.reportsFirsts = reportsFirsts;
    this.tolerated = tolerated;
  }

  /**
   * Returns the leniency for a reader that speculates further on in the same document. It fails at
   * a kind of violation that is not tolerated yet, so that the main reader reads that part again
   * and gives the warning in its proper place.
   */
  Leniency follower() {
    return new Leniency(isOn, false, tolerated);
  }

  boolean isOn() {
    return isOn;
  }

  boolean tolerates(Violation kind) {
    return (tolerated.get() & bit(kind)) != 0;
  }

  /** Notes a violation, or throws if this reader may not accept it. */
  void meet(Violation kind, int offset, String subject) throws ParseException {
    if (tolerates(kind) || firsts.stream().anyMatch(known -> known.kind() == kind)) {
      return;
    }
    if (!reportsFirsts) {
      String cure =
          kind == Violation.SURROGATE_PAIR ? "; write the character itself" : "; remove it";
      throw ParseException.notWellFormed(
          offset, kind.describe(subject), Hint.of(cure, Violation.OR_ACCEPT), null);
    }
    firsts.add(new FirstViolation(kind, offset, subject));
  }

  boolean hasFirsts() {
    return !firsts.isEmpty();
  }

  /** Forgets the violations that were not taken yet, since their bytes will be read again. */
  void forgetFirsts() {
    firsts.clear();
  }

  /** Returns the first violations in document order. Their kinds are tolerated from now on. */
  List<FirstViolation> takeFirsts() {
    if (firsts.isEmpty()) {
      return List.of();
    }
    firsts.sort(Comparator.comparingInt(FirstViolation::offset));
    List<FirstViolation> taken = List.copyOf(firsts);
    firsts.clear();
    for (FirstViolation each : taken) {
      tolerated.set(tolerated.get() | bit(each.kind()));
    }
    return taken;
  }

  @SuppressWarnings("EnumOrdinal") // the ordinal never leaves this class
  private static int bit(Violation kind) {
    return 1 << kind.ordinal();
  }

  /** The breaches of XML's rules that real programs commit, and that a lenient reader accepts. */
  enum Violation {
    SURROGATE_PAIR(
        "%s is one character written as two surrogates", "such a pair counts as that character"),
    CONTROL_CHARACTER(
        "%s refers to a control character", "such a reference counts as that character"),
    RAW_CONTROL_CHARACTER("%s is a control character", "it counts like any other character"),
    UNDECLARED_PREFIX("the prefix %s is not declared", "such a name is in no namespace"),
    UNDECLARED_ENTITY("the entity %s is not declared", "such a reference counts as it is written"),
    SEVERAL_ROOTS("%s is a second root element", "the roots count as siblings");

    /** Follows another cure for any of them. */
    static final Hint OR_ACCEPT = Hint.of(", or accept it with ", Term.LENIENT);

    private final String description;
    private final String treatment;

    Violation(String description, String treatment) {
      this.description = description;
      this.treatment = treatment;
    }

    /** The subject is the reference, prefix, entity or element that stands in the document. */
    String describe(String subject) {
      return description.replace("%s", Quoting.shown(subject));
    }

    String warning(String subject) {
      return describe(subject) + ", which XML forbids; " + treatment;
    }
  }
}
