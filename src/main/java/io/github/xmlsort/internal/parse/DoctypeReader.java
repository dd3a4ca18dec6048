package io.github.xmlsort.internal.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.dtd.DTDSubset;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Has Woodstox parse a DOCTYPE, with the user's own file, if any, as its external part. */
final class DoctypeReader {
  private static final String ANY_SYSTEM_ID = " SYSTEM 'x'";

  private final Head head;
  private final @Nullable Path dtdFile;

  DoctypeReader(Head head, @Nullable Path dtdFile) {
    this.head = head;
    this.dtdFile = dtdFile;
  }

  /** Returns what holds for a document as long as it shows no DOCTYPE. */
  Doctype withoutDoctype() throws IOException {
    if (dtdFile == null) {
      return Doctype.NONE;
    }
    return new Doctype(
        parse("<!DOCTYPE x" + ANY_SYSTEM_ID + ">", padded(new byte[0], 0), 0), false, "");
  }

  /** Reads the DOCTYPE at {@code [0, end)} of a block. */
  Doctype read(byte[] block, int end, boolean hasParameterEntities) throws IOException {
    Bytes text = padded(block, end);
    String systemId = hideSystemId(text);
    DTDSubset subset = parse("", text, 0);
    if (dtdFile != null && systemId == null) {
      subset = parse("<!DOCTYPE x" + ANY_SYSTEM_ID, text, endOfExternalId(text));
    }
    boolean incomplete = !head.isStandalone() && (systemId != null || hasParameterEntities);
    return new Doctype(subset, incomplete, systemId == null ? "" : systemId);
  }

  private @Nullable DTDSubset parse(String lead, Bytes doctype, int start) throws IOException {
    Woodstox woodstox = new Woodstox();
    if (dtdFile != null) {
      byte[] external = readDtdFile(dtdFile);
      woodstox
          .config()
          .setDtdResolver(
              (publicId, systemId, base, name) ->
                  name == null ? new ByteArrayInputStream(external) : "");
    }
    BlockText text = new BlockText(head.declaration() + lead, doctype, start, head.isXml11(), true);
    try {
      XMLStreamReader2 reader = woodstox.read(text);
      reader.next();
      return (DTDSubset) reader.getDTDInfo().getProcessedDTD();
    } catch (XMLStreamException e) {
      Location inFile = placeInDtdFile(e.getLocation());
      if (dtdFile != null && inFile != null) {
        Place place =
            new Place(dtdFile.toString(), inFile.getLineNumber(), inFile.getColumnNumber());
        throw new XmlSortException(place, Complaints.reason(e), e);
      }
      throw Complaints.fault(e, text, 0, doctype.length());
    }
  }

  /** The external part is the one source below the document that has a system identifier. */
  private static @Nullable Location placeInDtdFile(@Nullable Location place) {
    Location at = place;
    while (at instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      if (nested.getContext().getContext() == null) {
        return nested;
      }
      at = nested.getContext();
    }
    return null;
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
    int close = endOfExternalId(doctype) - 1;
    while (close > 0 && bytes[close] != '"' && bytes[close] != '\'') {
      close--;
    }
    int open = close - 1;
    while (open > 0 && bytes[open] != bytes[close]) {
      open--;
    }
    if (open <= 0) {
      return null;
    }
    String systemId = new String(bytes, open + 1, close - open - 1, UTF_8);
    for (int at = open + 1; at < close; at++) {
      bytes[at] = bytes[at] >= ' ' ? (byte) 'x' : bytes[at];
    }
    return systemId;
  }

  /** Returns the place of the {@code [} or {@code >} after the name and any identifiers. */
  private static int endOfExternalId(Bytes doctype) {
    byte[] bytes = doctype.array();
    byte quote = 0;
    int at = 0;
    for (; at < doctype.length() && (quote != 0 || (bytes[at] != '[' && bytes[at] != '>')); at++) {
      if (bytes[at] == quote) {
        quote = 0;
      } else if (quote == 0 && (bytes[at] == '"' || bytes[at] == '\'')) {
        quote = bytes[at];
      }
    }
    return at;
  }

  private static Bytes padded(byte[] block, int end) {
    Bytes copy = new Bytes();
    copy.write(block, 0, end);
    Block.pad(copy);
    return copy;
  }
}
