package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.ent.EntityDecl;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.References;
import java.util.HashMap;
import java.util.Map;

/**
 * Stops an entity bomb such as "billion laughs" before it expands, without limiting how often
 * ordinary entities are used. It works like a token bucket: each byte of the document earns an
 * allowance, up to a maximum, and each reference spends the length of its expansion, which is
 * computed from the declarations.
 */
final class EntityBudget {
  private static final long MAX_SAVED = 10_000_000;
  static final long EARNED_PER_BYTE = 100;

  /** Expanding takes time even if the entity is empty: about that of this many characters. */
  static final long COST_OF_A_REFERENCE = 20;

  /** More than any document can pay, and small enough to add up safely. */
  private static final long ENDLESS = Long.MAX_VALUE / 4;

  private final Map<String, EntityDecl> entities;
  private final Map<String, Long> costs = new HashMap<>();
  private long saved;
  private final long maxSaved;

  EntityBudget(Map<String, EntityDecl> entities, long debt) {
    this.entities = entities;
    long declared = 0;
    for (EntityDecl entity : entities.values()) {
      declared += entity.isExternal() ? 0 : entity.getReplacementTextLength();
    }
    maxSaved = MAX_SAVED + declared; // a large entity is not a runaway one
    setDebt(debt);
  }

  void setDebt(long debt) {
    saved = maxSaved - debt;
  }

  /** Returns how much of the allowance has been spent and not yet earned back. */
  long debt() {
    return Math.max(0, maxSaved - saved);
  }

  /**
   * Tells whether so many bytes earn what they cost. Such bytes leave no debt, so the fast
   * tokenizer can read them without keeping count.
   */
  static boolean pays(int bytes, long cost) {
    return cost <= bytes * EARNED_PER_BYTE;
  }

  /** Returns what a reference to this entity costs. */
  long cost(String name) {
    return cost(name, 0);
  }

  /** Pays for the references in some text or a tag. */
  void charge(MarkupScanner scanner, int start, int end) throws ParseException {
    saved = Math.min(saved, maxSaved) + (end - start) * EARNED_PER_BYTE;
    int at = scanner.nextReference(start, end);
    for (; at < end; at = scanner.nextReference(at + 1, end)) {
      String name = scanner.referenceName(at);
      spend(cost(name), at, name);
    }
  }

  /** Pays for the default of an attribute, which multiplies text just as an entity does. */
  void chargeDefault(String attribute, int length, int offset) throws ParseException {
    spend(length, offset, attribute);
  }

  private void spend(long cost, int offset, String name) throws ParseException {
    saved -= cost;
    if (saved < 0) {
      throw new ParseException(
          offset,
          "runaway expansion at "
              + Quoting.shown(name)
              + ": entities and attribute defaults refer to themselves, nest more than 1,000 deep"
              + " or make the document over 100 times as large; mend their declarations");
    }
  }

  private long cost(String name, int depth) {
    EntityDecl entity = entities.get(name);
    if (entity == null || entity.isExternal() || !References.needsDeclaration(name)) {
      return COST_OF_A_REFERENCE;
    }
    Long known = costs.get(name);
    if (known != null) {
      return known;
    }
    costs.put(name, ENDLESS); // what a reference to itself will find
    long cost = depth == OpenElements.MAX_DEPTH ? ENDLESS : costOf(entity, depth);
    costs.put(name, cost);
    return cost;
  }

  private long costOf(EntityDecl entity, int depth) {
    String text = entity.getReplacementText();
    long cost = COST_OF_A_REFERENCE + text.length();
    MarkupScanner scanner = MarkupScanner.of(text);
    int end = scanner.limit();
    int at = scanner.nextReference(0, end);
    for (; at < end && cost < ENDLESS; at = scanner.nextReference(at + 1, end)) {
      cost += cost(scanner.referenceName(at), depth + 1);
    }
    return Math.min(cost, ENDLESS);
  }
}
