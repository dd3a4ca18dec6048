package io.github.xmlsort.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.key.syntax.Wildcards;
import io.github.xmlsort.internal.xml.TagFormat.Span;
import io.github.xmlsort.rule.Rule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A rule's order of attributes: namespace declarations first, then by its patterns, then by name.
 */
public final class AttributeOrder {
  /** An attribute, ready to be compared. Its patterns are matched once, not in each comparison. */
  @SuppressWarnings("ArrayRecordComponent") // never tested for equality
  public record Ranked(byte[] stored, Span span, boolean isDeclaration, int rank)
      implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      if (isDeclaration != other.isDeclaration) {
        return isDeclaration ? -1 : 1;
      }
      return rank != other.rank ? Integer.compare(rank, other.rank) : compareNames(other);
    }

    private int compareNames(Ranked other) {
      return Arrays.compareUnsigned(
          stored,
          span.nameStart(),
          span.nameEnd(),
          other.stored,
          other.span.nameStart(),
          other.span.nameEnd());
    }
  }

  private final @Nullable Wildcards patterns;

  public AttributeOrder(Rule rule) {
    String text = rule.attributeOrder();
    this.patterns = text == null ? null : Wildcards.parse(text);
  }

  public Ranked rank(byte[] stored, Span span) {
    int length = span.nameEnd() - span.nameStart();
    int rank =
        patterns == null ? 0 : patterns.rank(new String(stored, span.nameStart(), length, UTF_8));
    return new Ranked(stored, span, span.isDeclaration(stored), rank);
  }
}
