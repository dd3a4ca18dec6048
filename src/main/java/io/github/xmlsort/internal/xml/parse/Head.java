package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.charset.Declaration;
import io.github.xmlsort.internal.xml.markup.MarkupScanner;
import io.github.xmlsort.internal.xml.markup.WhiteSpace;
import org.jspecify.annotations.Nullable;

/** The first bytes of a document: the byte-order mark and the XML declaration, both optional. */
final class Head {
  static final Head EMPTY = new Head(0, 0, null);

  private final int markLength;
  private final int declarationStart;
  private final @Nullable Declaration declaration;

  private Head(int markLength, int declarationStart, @Nullable Declaration declaration) {
    this.markLength = markLength;
    this.declarationStart = declarationStart;
    this.declaration = declaration;
  }

  /** Returns null if the first block is too short to tell. */
  static @Nullable Head read(Bytes block, boolean last) throws ParseException {
    byte[] bytes = block.array();
    boolean marked = bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
    int markLength = marked ? 3 : 0;
    int start = FastText.skipSpace(bytes, markLength);
    if (!last && block.length() <= start + "<?xml".length()) {
      return null;
    }
    if (start == block.length()) {
      throw new ParseException(0, "the document is empty; XML needs at least a root element");
    }
    int afterName = FastText.skip(bytes, start, "<?xml");
    if (afterName == FastText.STOP || !WhiteSpace.includes(bytes[afterName])) {
      return new Head(markLength, markLength, null);
    }
    Declaration declaration = Declaration.parse(bytes, start, block.length());
    if (declaration != null) {
      return new Head(markLength, start, declaration);
    }
    if (!last && new MarkupScanner(bytes, block.length()).tagEnd(start) == MarkupScanner.CUT_OFF) {
      return null;
    }
    throw new ParseException(
        start,
        "not well-formed: the XML declaration is wrong; it should read like"
            + " <?xml version=\"1.0\" encoding=\"UTF-8\"?>");
  }

  int length() {
    return declarationStart + (declaration == null ? 0 : declaration.length());
  }

  boolean hasMark() {
    return markLength > 0;
  }

  boolean hasSpaceBeforeDeclaration() {
    return declarationStart > markLength;
  }

  boolean isXml11() {
    return declaration != null && declaration.version().equals("1.1");
  }

  boolean isStandalone() {
    return declaration != null && declaration.standalone();
  }

  /** Returns a declaration on one line that means the same to Woodstox. */
  String declaration() {
    return "<?xml version='"
        + (isXml11() ? "1.1" : "1.0")
        + (isStandalone() ? "' standalone='yes'?>" : "'?>");
  }
}
