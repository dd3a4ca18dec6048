package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.ent.EntityDecl;
import io.github.xmlsort.internal.key.syntax.Quoting;
import java.util.HashMap;
import java.util.Map;

/**
 * Refuses runaway expansion before it starts, without limiting how often entities are used. Each
 * byte of the document earns an allowance, of which only so much can be saved up; each reference
 * spends what it would expand to, which is worked out from the declarations.
 */
final class EntityBudget {
  private static final long MAX_SAVED = 10_000_000;
  private static final long EARNED_PER_BYTE = 100;

  /** Expanding takes time even if the entity is empty: about that of this many characters. */
  private static final long COST_OF_A_REFERENCE = 20;

  /** More than any document can pay, and small enough to add up safely. */
  private static final long ENDLESS = Long.MAX_VALUE / 4;

  private final Map<String, EntityDecl> entities;
  private final Map<String, Long> costs = new HashMap<>();
  private long saved;
  private final long maxSaved;

  EntityBudget(Map<String, EntityDecl> entities) {
    this.entities = entities;
    long declared = 0;
    for (EntityDecl entity : entities.values()) {
      declared += entity.isExternal() ? 0 : entity.getReplacementTextLength();
    }
    maxSaved = MAX_SAVED + declared; // a large entity is not a runaway one
    saved = maxSaved;
  }

  /** Pays for the references in some text or a tag. */
  void charge(MarkupScanner scanner, byte[] bytes, int start, int end) throws ParseException {
    saved = Math.min(saved, maxSaved) + (end - start) * EARNED_PER_BYTE;
    int reference = -1;
    for (int at = start; at < end; at++) {
      if (bytes[at] == '&') {
        reference = at;
      } else if (bytes[at] == ';' && reference >= 0) {
        String name = new String(bytes, reference + 1, at - reference - 1, UTF_8);
        spend(cost(name, 0), reference, name);
        reference = -1;
      } else if (bytes[at] == '<' && bytes[at + 1] == '!') {
        int after = scanner.cdataEnd(at);
        at = after == MarkupScanner.CUT_OFF ? end : after - 1;
      }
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
    if (entity == null || entity.isExternal() || isPredefined(name)) {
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
    int reference = -1;
    for (int at = 0; at < text.length() && cost < ENDLESS; at++) {
      if (text.charAt(at) == '&') {
        reference = at;
      } else if (text.charAt(at) == ';' && reference >= 0) {
        cost += cost(text.substring(reference + 1, at), depth + 1);
        reference = -1;
      } else if (text.charAt(at) == '<') {
        at = skipLiteral(text, at);
      }
    }
    return Math.min(cost, ENDLESS);
  }

  /** References mean nothing in a CDATA section, comment or processing instruction. */
  private static int skipLiteral(String text, int at) {
    int end = at;
    if (text.startsWith("<![CDATA[", at)) {
      end = text.indexOf("]]>", at);
    } else if (text.startsWith("<!--", at)) {
      end = text.indexOf("-->", at);
    } else if (text.startsWith("<?", at)) {
      end = text.indexOf("?>", at);
    }
    return end < 0 ? text.length() : end;
  }

  private static boolean isPredefined(String name) {
    return switch (name) {
      case "amp", "lt", "gt", "quot", "apos" -> true;
      default -> false;
    };
  }
}
