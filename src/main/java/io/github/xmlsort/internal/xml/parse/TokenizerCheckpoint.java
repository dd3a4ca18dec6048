package io.github.xmlsort.internal.xml.parse;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the tokenizers carry from one block to the next. A new {@link TapeReader} can start from
 * it, and two readers whose checkpoints are equal go on alike. It holds no position, so a guess
 * taken at one record can be compared with the true state at another. It is plain data, and may go
 * to another thread or machine.
 *
 * @param head what the document's first bytes said, or null if they are still to be read
 * @param doctype the DOCTYPE as written, if there was one; a new reader parses it again
 * @param openElements outermost first
 * @param rootSeen tells before the root from after it, where no element is open
 * @param expansionDebt see {@link EntityBudget#debt}; 0 unless entities have lately expanded a lot
 * @param lenient whether each {@link Violation} is accepted
 */
public record TokenizerCheckpoint(
    @Nullable Head head,
    @Nullable String doctype,
    List<Element> openElements,
    boolean rootSeen,
    long expansionDebt,
    boolean lenient)
    implements Serializable {
  /** The start of a document. */
  public static final TokenizerCheckpoint START = start(false);

  public TokenizerCheckpoint {
    openElements = List.copyOf(openElements);
  }

  /** Returns the start of a document, for a reader that is lenient or not. */
  public static TokenizerCheckpoint start(boolean lenient) {
    return new TokenizerCheckpoint(null, null, List.of(), false, 0, lenient);
  }

  /** An open element's name as written, and the namespaces that it declares. */
  public record Element(String name, List<Namespace> namespaces) implements Serializable {
    public Element {
      namespaces = List.copyOf(namespaces);
    }
  }

  /** The default namespace has an empty prefix. */
  public record Namespace(String prefix, String uri) implements Serializable {}
}
