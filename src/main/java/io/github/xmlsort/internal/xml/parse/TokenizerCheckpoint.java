package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Declaration;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state that the tokenizers carry from one block to the next. A new {@link TapeReader} can
 * start from it, and two readers with equal checkpoints read the same bytes in the same way. It
 * holds no position, so a speculation taken at one record can be compared with the true state at
 * another. It is plain data, and may go to another thread or machine.
 *
 * @param head what the document's first bytes said, or null if they are still to be read
 * @param doctype the DOCTYPE as written, if there was one; a new reader parses it again
 * @param openElements outermost first
 * @param rootSeen whether the root has started, which tells the prolog from what follows the root
 * @param expansionDebt see {@link EntityBudget#debt}; 0 unless entities have lately expanded a lot
 * @param lenient whether each {@link Leniency.Violation} is accepted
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

  /** The byte-order mark and the XML declaration at the start of a document. Both are optional. */
  public record Head(
      int length,
      boolean hasMark,
      boolean hasSpaceBeforeDeclaration,
      boolean isXml11,
      boolean isStandalone)
      implements Serializable {
    static final Head EMPTY = new Head(0, false, false, false, false);

    /** Returns null if the first block is too short to tell. */
    static @Nullable Head read(Bytes block, boolean last) throws ParseException {
      byte[] bytes = block.array();
      boolean marked =
          bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
      int markLength = marked ? 3 : 0;
      int start = FastText.skipSpace(bytes, markLength);
      MarkupScanner scanner = new MarkupScanner(bytes, block.length());
      int needed = scanner.isTag(start) ? "<a".length() : "<?xml ".length();
      if (!last && block.length() < start + needed) {
        return null;
      }
      if (start == block.length()) {
        throw new ParseException(0, "the document is empty; XML needs at least a root element");
      }
      int afterName = FastText.skip(bytes, start, "<?xml");
      if (afterName == FastText.STOP || !WhiteSpace.includes(bytes[afterName])) {
        return new Head(markLength, marked, false, false, false);
      }
      Declaration declaration = Declaration.parse(bytes, start, block.length());
      if (declaration != null) {
        boolean xml11 = declaration.version().equals("1.1");
        int length = start + declaration.length();
        return new Head(length, marked, start > markLength, xml11, declaration.standalone());
      }
      if (!last && scanner.tagEnd(start) == MarkupScanner.CUT_OFF) {
        return null;
      }
      throw ParseException.notWellFormed(
          start,
          " the XML declaration is wrong; it should read like"
              + " <?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    }

    /** Returns a declaration on one line that means the same to Woodstox. */
    String declaration() {
      return "<?xml version='"
          + (isXml11() ? "1.1" : "1.0")
          + (isStandalone() ? "' standalone='yes'?>" : "'?>");
    }
  }
}
