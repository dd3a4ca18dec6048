package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks the place where a range ends: between two sibling elements, as far out in the document as
 * it can see. It goes backwards and only by how the bytes look, so a comment or a CDATA section may
 * fool it. That costs time but never a result, since a cut counts only if a reader stops there.
 * What follows a cut is always as {@link RecordReader#stop} demands.
 */
public final class SplitPointFinder {
  /**
   * A place where a range may end.
   *
   * @param kind stands for the names of the two elements. Cuts of a kind mostly have one state
   */
  public record Cut(int offset, long kind) {}

  private static final int NONE = -1;

  /** After so many cuts of the usual kind, it looks whether one further out has turned up. */
  private static final int CUTS_PER_SURVEY = 64;

  private long usualKind;
  private int untilSurvey;

  // Of the bytes behind the markup that it is looking at
  /** Where the next start tag is, if only white space and comments come before that. */
  private int sibling;

  private boolean commentsFollow;

  /** The end of the first of those comments that ends a line. */
  private int commentCut;

  /**
   * Looks at the second half of the text, and at the first only if that has no cut. Unless it
   * surveys all of that, it takes the first cut that is of the usual kind.
   */
  @Nullable Cut find(Bytes text, boolean mustSurvey) {
    byte[] bytes = text.array();
    boolean surveys = untilSurvey-- <= 0 || mustSurvey;
    Cut best = null;
    int bestDepth = Integer.MAX_VALUE;
    int depth = 0;
    sibling = NONE;
    int next = text.length();
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      if (best != null && next < text.length() / 2) {
        break;
      }
      Cut cut = cutAfter(bytes, at, next);
      if (cut != null && cut.kind() == usualKind && !surveys) {
        return cut;
      }
      if (cut != null && (depth < bestDepth || (depth == bestDepth && isMoreUsual(cut, best)))) {
        best = cut;
        bestDepth = depth;
      }
      depth -= depthChange(bytes, at, next);
    }
    usualKind = best == null ? usualKind : best.kind();
    untilSurvey = CUTS_PER_SURVEY;
    return best;
  }

  /** Returns the last cut of the usual kind, or null if there is none or a survey is due. */
  @Nullable Cut findUsual(Bytes text) {
    byte[] bytes = text.array();
    sibling = NONE;
    int next = untilSurvey > 0 ? text.length() : 0;
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      Cut cut = cutAfter(bytes, at, next);
      if (cut != null && cut.kind() == usualKind) {
        untilSurvey--;
        return cut;
      }
    }
    return null;
  }

  /** Returns every cut in the text, at any depth, from the first to the last. */
  public List<Cut> findAll(Bytes text) {
    byte[] bytes = text.array();
    List<Cut> cuts = new ArrayList<>();
    sibling = NONE;
    int next = text.length();
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      Cut cut = cutAfter(bytes, at, next);
      if (cut != null) {
        cuts.add(cut);
      }
    }
    Collections.reverse(cuts);
    return cuts;
  }

  private boolean isMoreUsual(Cut cut, @Nullable Cut other) {
    return cut.kind() == usualKind && (other == null || other.kind() != usualKind);
  }

  /** Takes the markup that starts here, with any text up to the next. */
  private @Nullable Cut cutAfter(byte[] bytes, int at, int next) {
    int end = next;
    while (WhiteSpace.includes(bytes[end - 1])) {
      end--;
    }
    boolean isBare = end - at > 2 && bytes[end - 1] == '>';
    boolean endsLine = end < next && (bytes[end] == '\n' || bytes[end] == '\r');
    if (isBare && bytes[end - 2] == '-' && bytes[end - 3] == '-') {
      commentsFollow = true;
      commentCut = endsLine ? end : commentCut;
      return null;
    }
    Cut cut = null;
    boolean endsElement = isBare && (bytes[at + 1] == '/' || bytes[end - 2] == '/');
    int offset = !commentsFollow || endsLine ? end : commentCut;
    if (endsElement && sibling != NONE && offset != NONE) {
      long names = hashOfName(bytes, sibling, hashOfName(bytes, at, 0));
      cut = new Cut(offset, 2 * names + (offset == end ? 0 : 1));
    }
    sibling = isStartTag(bytes, at) ? at : NONE;
    commentsFollow = false;
    commentCut = NONE;
    return cut;
  }

  private static int depthChange(byte[] bytes, int at, int next) {
    if (!isStartTag(bytes, at)) {
      return bytes[at + 1] == '/' ? -1 : 0;
    }
    return bytes[Swar.find(bytes, at, next, '>') - 1] == '/' ? 0 : 1;
  }

  private static boolean isStartTag(byte[] bytes, int at) {
    return bytes[at + 1] != '/' && bytes[at + 1] != '!' && bytes[at + 1] != '?';
  }

  private static long hashOfName(byte[] bytes, int tag, long seed) {
    long hash = 31 * seed;
    for (int at = tag + (bytes[tag + 1] == '/' ? 2 : 1); at < bytes.length; at++) {
      if (bytes[at] == '>' || bytes[at] == '/' || (bytes[at] >= 0 && bytes[at] <= ' ')) {
        break;
      }
      hash = 131 * hash + bytes[at];
    }
    return hash;
  }

  /** Returns the place of the last {@code <} before this one. */
  private static int before(byte[] bytes, int end) {
    int at = end;
    while (at >= Long.BYTES && Swar.matches(Swar.get(bytes, at - Long.BYTES), '<') == 0) {
      at -= Long.BYTES;
    }
    do {
      at--;
    } while (at >= 0 && bytes[at] != '<');
    return Math.max(at, NONE);
  }
}
