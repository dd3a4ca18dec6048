package io.github.xmlsort.internal.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Advice that is written once and worded for each front end. A hint that names a term which the
 * front end lacks is left out, so put whatever may be missing into a hint of its own:
 *
 * <pre>{@code
 * Hint.of("; create it", Hint.of(", or name another with ", Term.TEMP_DIR))
 * }</pre>
 *
 * <p>To show one, give it to a {@link UsageException} for a user's mistake, to {@code
 * Failures.hinted} for an error in a document, or to {@code Diagnostics.worded} for a note. A new
 * option needs a {@link Term}.
 *
 * <p>Strings are never searched for placeholders, so they may hold text from a document.
 */
public final class Hint implements Serializable {
  private static final long serialVersionUID = 1;

  public static final Hint NONE = of();

  private final Serializable[] parts;
  private final String fallback;

  private Hint(Serializable[] parts, String fallback) {
    this.parts = parts;
    this.fallback = fallback;
  }

  /** Each part is a {@link Term}, another hint, or a string or number that stands as it is. */
  public static Hint of(Serializable... parts) {
    return new Hint(parts, "");
  }

  /** Returns this hint with something else to say where a term is lacking. */
  public Hint orElse(String text) {
    return new Hint(parts, text);
  }

  /** Returns what is left of the hint where no option can help, as in the rule file itself. */
  public String withoutTerms() {
    return in(null);
  }

  /** Without a front end, every term is lacking. */
  public String in(@Nullable FrontEnd frontEnd) {
    StringBuilder text = new StringBuilder();
    for (Serializable part : parts) {
      if (part instanceof Term term) {
        String spelling = frontEnd == null ? null : term.in(frontEnd);
        if (spelling == null) {
          return fallback;
        }
        text.append(spelling);
      } else {
        text.append(part instanceof Hint inner ? inner.in(frontEnd) : part);
      }
    }
    return text.toString();
  }
}
