package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Declaration;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a document say: the byte-order mark and the XML declaration, both
 * optional.
 */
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
    boolean marked = bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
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
