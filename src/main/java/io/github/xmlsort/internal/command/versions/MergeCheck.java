package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.xml.Kind;
import java.util.HashMap;
import java.util.Map;

/**
 * Judges a merged document before it is offered as clean. It knows nothing of how that was made, so
 * that a fault in the merge cannot hide in the check too.
 *
 * <p>It reads each document as a bag of facts, such as "the string 'title' has the line 'Hello'" or
 * "a comment has the line 'Menu'". The result must have each fact that a side has added, lack each
 * that a side has removed, and have no record more often than a side has it.
 */
final class MergeCheck {
  private static final int BASE = 0;
  private static final int OURS = 1;
  private static final int THEIRS = 2;
  private static final int RESULT = 3;

  /** A path, a value or a line below another fact, and how often each document has it. */
  private static final class Fact {
    final int[] counts = new int[RESULT + 1];
    final Map<String, Fact> below = new HashMap<>(2);

    boolean isRecord;

    /** It is a child of a record with text in it, such as the version of a dependency. */
    boolean isField;

    /** It is in an element that has no identity but its place, so a namesake is no repeat. */
    boolean isInArray;

    Fact add(String name, int document) {
      Fact fact = below.computeIfAbsent(name, unused -> new Fact());
      fact.counts[document]++;
      return fact;
    }
  }

  private final Fact top = new Fact();

  private MergeCheck() {}

  static boolean passes(Sides<Node> given, Node result) {
    MergeCheck check = new MergeCheck();
    if (given.base() != null) {
      check.read(given.base(), check.top, BASE);
    }
    check.read(given.ours(), check.top, OURS);
    check.read(given.theirs(), check.top, THEIRS);
    check.read(result, check.top, RESULT);
    return holds(check.top);
  }

  private void read(Node element, Fact path, int document) {
    element.attributes.forEach((name, value) -> path.add("@" + name + '\0' + value, document));
    for (Node child : element.children) {
      if (child.isElement()) {
        String mark = child.identity == null ? "<" : "=" + child.identity.id();
        Fact fact = path.add(mark + child.name, document);
        fact.isRecord = child.identity != null;
        fact.isField |= element.identity != null && child.holdsText && child.attributes.isEmpty();
        fact.isInArray = child.keepsPlace || path.isInArray;
        read(child, fact, document);
      } else if (child.kind != Kind.SPACE && !child.name.equals("#declaration")) {
        addLines(child.value, child.kind == Kind.COMMENT ? top : path, document);
      }
    }
  }

  private static void addLines(String text, Fact path, int document) {
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
      String line = text.substring(start, end).strip();
      if (!line.isEmpty()) {
        path.add("'" + line, document);
      }
    }
  }

  private static boolean holds(Fact path) {
    for (Fact fact : path.below.values()) {
      if (!hasRightCount(fact) || !holds(fact)) {
        return false;
      }
    }
    return true;
  }

  /** Two sides that add an equal fact may have added the same one, or one each. Both are right. */
  private static boolean hasRightCount(Fact fact) {
    int base = fact.counts[BASE];
    int ours = fact.counts[OURS];
    int theirs = fact.counts[THEIRS];
    int result = fact.counts[RESULT];
    boolean isWanted = (ours > 0 && theirs > 0) || (base == 0 && ours + theirs > 0);
    int sum = ours + theirs - base;
    int most = Math.max(ours, theirs);
    boolean mayGrow = fact.isInArray || (!fact.isRecord && (!fact.isField || most > 1));
    return isWanted == result > 0
        && result >= Math.min(Math.min(ours, theirs), sum)
        && result <= (mayGrow ? Math.max(most, sum) : most);
  }
}
