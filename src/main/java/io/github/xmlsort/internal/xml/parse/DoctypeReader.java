package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.dtd.DTDSubset;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.error.Failures;
import io.github.xmlsort.internal.xml.markup.MarkupScanner;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Has Woodstox parse a DOCTYPE, with the user's own file, if any, as its external part. */
final class DoctypeReader {
  /** Attribute defaults are expanded as they are read, and Woodstox can limit only how often. */
  static final long MAX_EXPANDED_LENGTH = 5_000_000;

  private static final long MIN_EXPANSIONS = 20;
  private static final String QUOTES = "\"'";

  private final Head head;
  private final @Nullable Path dtdFile;

  DoctypeReader(Head head, @Nullable Path dtdFile) {
    this.head = head;
    this.dtdFile = dtdFile;
  }

  /** Returns what holds for a document as long as it shows no DOCTYPE. */
  Doctype withoutDoctype() throws IOException {
    return dtdFile == null
        ? Doctype.NONE
        : new Doctype(parseWith(dtdFile, padded(new byte[] {'>'}, 1), false), false, "");
  }

  /** Reads the DOCTYPE at {@code [0, end)} of a block, which the scanner has just passed over. */
  Doctype read(byte[] block, int end, MarkupScanner scanner) throws IOException {
    Bytes doctype = padded(block, end);
    String systemId = hideSystemId(doctype);
    boolean incomplete = !head.isStandalone() && (systemId != null || scanner.sawParameterEntity());
    DTDSubset subset = parseAlone(doctype, scanner.longestLiteral(), incomplete);
    if (dtdFile != null) {
      subset = parseWith(dtdFile, doctype, incomplete);
    }
    return new Doctype(subset, incomplete, systemId == null ? "" : systemId);
  }

  private @Nullable DTDSubset parseAlone(Bytes doctype, int longestLiteral, boolean incomplete)
      throws ParseException {
    Woodstox woodstox = new Woodstox();
    if (incomplete) {
      woodstox.config().setUndeclaredEntityResolver(new DefaultEntities(Map.of(), doctype));
    }
    long expansions = Math.max(MIN_EXPANSIONS, MAX_EXPANDED_LENGTH / longestLiteral);
    woodstox.config().setMaxEntityCount(expansions);
    BlockText text = new BlockText(head.declaration(), doctype, 0, head.isXml11(), true);
    try {
      return parse(woodstox, text);
    } catch (XMLStreamException e) {
      throw ErrorTranslator.translate(e, text, 0, doctype.length());
    }
  }

  private @Nullable DTDSubset parseWith(Path file, Bytes doctype, boolean incomplete)
      throws IOException {
    byte[] external = readDtdFile(file);
    if (!incomplete) {
      return parseWith(file, external, doctype, null);
    }
    Bytes[] sources = {doctype, padded(external, external.length)};
    DefaultEntities unknown = new DefaultEntities(Map.of(), sources);
    DTDSubset subset = parseWith(file, external, doctype, unknown);
    if (!unknown.wasUsed()) {
      return subset;
    }
    // The DOCTYPE is read before the file, so its defaults get the file's entities in a second
    // pass.
    DefaultEntities known = new DefaultEntities(new Doctype(subset, true, "").entities(), sources);
    return parseWith(file, external, doctype, known);
  }

  /** The DOCTYPE is known to be well-formed by itself, so any error is the file's. */
  private @Nullable DTDSubset parseWith(
      Path file, byte[] external, Bytes doctype, @Nullable DefaultEntities undeclared)
      throws IOException {
    Woodstox woodstox = new Woodstox();
    woodstox.config().setUndeclaredEntityResolver(undeclared);
    // The external part is asked for without a name; its parameter entities have names.
    woodstox
        .config()
        .setDtdResolver(
            (publicId, systemId, base, name) ->
                name == null ? new ByteArrayInputStream(external) : "");
    String preamble = head.declaration() + "<!DOCTYPE x SYSTEM 'x'";
    try {
      return parse(
          woodstox,
          new BlockText(preamble, doctype, endOfExternalId(doctype), head.isXml11(), true));
    } catch (XMLStreamException e) {
      throw ConflictMarkers.explain(external, placeIn(file, e.getLocation()), e);
    }
  }

  private static @Nullable DTDSubset parse(Woodstox woodstox, BlockText text)
      throws XMLStreamException {
    XMLStreamReader2 reader = woodstox.read(text);
    try {
      reader.next();
      return (DTDSubset) reader.getDTDInfo().getProcessedDTD();
    } catch (RuntimeException e) {
      // Woodstox trips while tidying up after a failure inside an entity, and loses that failure.
      throw new XMLStreamException(
          "an entity in the DOCTYPE is wrong, or expands without bounds", e);
    }
  }

  /** Of the nested sources, the file is the one directly below the document. */
  private static Place placeIn(Path file, @Nullable Location location) {
    Location at = location;
    while (at instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      if (nested.getContext().getContext() == null) {
        return new Place(file.toString(), nested.getLineNumber(), nested.getColumnNumber());
      }
      at = nested.getContext();
    }
    return new Place(file.toString(), 0, 0);
  }

  private static byte[] readDtdFile(Path file) throws XmlSortException {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      Place place = new Place(file.toString(), 0, 0);
      throw new XmlSortException(place, "cannot read this DTD: " + Failures.reason(e), e);
    }
  }

  /**
   * Returns the system identifier and writes letters over it. Woodstox makes a URL of it even
   * though nothing is opened, and fails on one such as {@code classpath:my.dtd}.
   */
  private static @Nullable String hideSystemId(Bytes doctype) {
    byte[] bytes = doctype.array();
    MarkupScanner scanner = new MarkupScanner(bytes, endOfExternalId(doctype));
    int open = 0;
    int end = 0;
    // The system identifier is the last literal, after any public one.
    int next = scanner.findUnquoted(0, QUOTES);
    while (next < scanner.limit() && scanner.literalEnd(next) != MarkupScanner.CUT_OFF) {
      open = next;
      end = scanner.literalEnd(open);
      next = scanner.findUnquoted(end, QUOTES);
    }
    if (open == 0) {
      return null;
    }
    String systemId = scanner.text(open + 1, end - 1);
    for (int at = open + 1; at < end - 1; at++) {
      bytes[at] = bytes[at] >= ' ' ? (byte) 'x' : bytes[at];
    }
    return systemId;
  }

  /** Returns the offset of the {@code [} or {@code >} after the name and any identifiers. */
  private static int endOfExternalId(Bytes doctype) {
    return new MarkupScanner(doctype.array(), doctype.length()).findUnquoted(0, "[>");
  }

  private static Bytes padded(byte[] block, int end) {
    Bytes copy = new Bytes();
    copy.write(block, 0, end);
    Block.pad(copy);
    return copy;
  }
}
