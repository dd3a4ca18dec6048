package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.cfg.XmlConsts;
import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.io.StreamBootstrapper;
import com.ctc.wstx.util.XmlChars;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Has Woodstox parse a DOCTYPE, with the user's own file, if any, as its external part. */
final class DoctypeReader {
  /** A second guard, behind {@link DtdCheck}. */
  private static final long MAX_EXPANSIONS = 1_000_000;

  private static final String QUOTES = "\"'";

  private final Head head;
  private final @Nullable Path dtdFile;

  DoctypeReader(Head head, @Nullable Path dtdFile) {
    this.head = head;
    this.dtdFile = dtdFile;
  }

  /** Returns what holds for a document as long as it shows no DOCTYPE. */
  Doctype withoutDoctype() throws IOException {
    Bytes empty = Bytes.of("<!DOCTYPE x>");
    return dtdFile == null
        ? Doctype.NONE
        : read(Block.padded(empty.array(), empty.length()), false, "");
  }

  /** Reads the DOCTYPE at {@code [0, end)} of a block, which the scanner has just passed over. */
  Doctype read(byte[] block, int end, MarkupScanner scanner) throws IOException {
    Bytes doctype = Block.padded(block, end);
    String systemId = hideSystemId(doctype);
    boolean incomplete = !head.isStandalone() && (systemId != null || scanner.sawParameterEntity());
    return read(doctype, incomplete, systemId == null ? "" : systemId);
  }

  private Doctype read(Bytes doctype, boolean incomplete, String systemId) throws IOException {
    Parse parse = new Parse(doctype, incomplete);
    DTDSubset subset = parse.runChecked();
    String text = doctype + parse.textOfFile();
    if (!head.isXml11() && FourthEdition.mayDiffer(text)) {
      parse.run(Purpose.CHECK_AS_XML_10);
    }
    DTDSubset withTypes = text.contains("xmlns") ? parse.run(Purpose.TYPES_OF_XMLNS) : null;
    Doctype declared = new Doctype(subset, incomplete, systemId, typedNamespaces(withTypes));
    for (DTDElement element : declared.elements()) {
      if (Doctype.attributesOf(element).size() > OpenElements.MAX_ATTRIBUTES) {
        String name = Quoting.shown(element.getName().toString());
        throw new ParseException(
            0, "the DTD gives " + name + " more than 10,000 attributes, which is the limit");
      }
    }
    return declared;
  }

  private static Set<List<String>> typedNamespaces(@Nullable DTDSubset subset) {
    Set<List<String>> typed = new HashSet<>();
    for (DTDElement element : new Doctype(subset, false, "", Set.of()).elements()) {
      for (DTDAttribute attribute : Doctype.attributesOf(element)) {
        String name = attribute.getName().toString();
        boolean isDeclaration = name.equals("xmlns") || name.startsWith("xmlns:");
        if (isDeclaration && attribute.getValueType() != DTDAttribute.TYPE_CDATA) {
          typed.add(List.of(element.getName().toString(), name));
        }
      }
    }
    return typed;
  }

  /** Why the DTD is parsed. No one setting of Woodstox serves all three. */
  private enum Purpose {
    DECLARATIONS,
    /** To refuse what Woodstox allows along with the names of the fifth edition. */
    CHECK_AS_XML_10,
    /** Woodstox forgets the types of these attributes, unless it knows nothing of namespaces. */
    TYPES_OF_XMLNS
  }

  /** The parsing of one DOCTYPE, and of the file. */
  private final class Parse {
    private final Bytes written;
    private final boolean incomplete;
    private final byte[] file;

    Parse(Bytes written, boolean incomplete) throws XmlSortException {
      this.written = written;
      this.incomplete = incomplete;
      this.file = dtdFile == null ? new byte[0] : readDtdFile(dtdFile);
    }

    /** Reads the declarations, with a {@link DtdCheck} around Woodstox. */
    @Nullable DTDSubset runChecked() throws IOException {
      DtdCheck check = new DtdCheck();
      String text = written.toString();
      int start = new String(written.array(), 0, endOfExternalId(written), UTF_8).length();
      ParseException fault = check.check(text, start);
      DTDSubset subset = parseAlone(Purpose.DECLARATIONS, written);
      if (fault != null) {
        throw fault;
      }
      return dtdFile == null ? subset : runChecked(check, dtdFile);
    }

    private @Nullable DTDSubset runChecked(DtdCheck check, Path path) throws IOException {
      String text = textOfFile();
      try {
        ParseException fault = check.check(text, 0);
        DTDSubset subset = parseWith(Purpose.DECLARATIONS, written, path, file);
        if (fault != null) {
          throw fault;
        }
        return subset;
      } catch (ParseException e) {
        Lines lines =
            new Lines(Lines.NONE.end(), Bytes.of(text).array(), e.offset(), Lines.UNCOUNTED, false);
        Place place = lines.placeAt(path.toString(), e.offset());
        throw new XmlSortException(place, String.valueOf(e.getMessage()), e);
      }
    }

    @Nullable DTDSubset run(Purpose purpose) throws IOException {
      Bytes doctype = written;
      byte[] external = file;
      if (purpose == Purpose.CHECK_AS_XML_10) {
        doctype = Bytes.of(FourthEdition.respell(written.toString()));
        Block.pad(doctype);
        external = FourthEdition.respell(textOfFile()).getBytes(UTF_8);
      }
      DTDSubset subset = parseAlone(purpose, doctype);
      return dtdFile == null ? subset : parseWith(purpose, doctype, dtdFile, external);
    }

    /** Returns what follows the file's declaration, as Woodstox decodes it. */
    String textOfFile() throws IOException {
      StringWriter text = new StringWriter();
      int version = head.isXml11() ? XmlConsts.XML_V_11 : XmlConsts.XML_V_10;
      try (Reader decoded =
          StreamBootstrapper.getInstance(null, null, new ByteArrayInputStream(file))
              .bootstrapInput(ReaderConfig.createFullDefaults(), false, version)) {
        decoded.transferTo(text);
      } catch (XMLStreamException e) {
        throw new XmlSortException(
            new Place(String.valueOf(dtdFile), 1, 1), ErrorTranslator.reasonInDtd(e), e);
      }
      return text.toString();
    }

    private @Nullable DTDSubset parseAlone(Purpose purpose, Bytes doctype) throws ParseException {
      Woodstox woodstox = woodstox(purpose);
      if (incomplete) {
        woodstox.config().setUndeclaredEntityResolver(new DefaultEntities(Map.of(), doctype));
      }
      try {
        return parse(woodstox, text(head.declaration(), doctype, 0));
      } catch (XMLStreamException e) {
        BlockText asWritten = text(head.declaration(), written, 0);
        throw ErrorTranslator.translateInDtd(e, asWritten, written.length());
      }
    }

    private @Nullable DTDSubset parseWith(
        Purpose purpose, Bytes doctype, Path path, byte[] external) throws IOException {
      Bytes[] sources = {doctype, Block.padded(external, external.length)};
      DefaultEntities unknown = new DefaultEntities(Map.of(), sources);
      try {
        DTDSubset subset = parseWith(purpose, doctype, external, unknown);
        if (!unknown.wasUsed()) {
          return subset;
        }
        // The DOCTYPE is read before the file, so its defaults get the file's entities in a second
        // pass.
        Map<String, EntityDecl> entities = new Doctype(subset, true, "", Set.of()).entities();
        return parseWith(purpose, doctype, external, new DefaultEntities(entities, sources));
      } catch (XMLStreamException e) {
        // The DOCTYPE is known to be well-formed by itself, so any error is the file's.
        throw ConflictMarkers.explain(
            external, placeIn(path, e.getLocation()), ErrorTranslator.reasonInDtd(e), e);
      }
    }

    private @Nullable DTDSubset parseWith(
        Purpose purpose, Bytes doctype, byte[] external, DefaultEntities undeclared)
        throws ParseException, XMLStreamException {
      Woodstox woodstox = woodstox(purpose);
      woodstox.config().setUndeclaredEntityResolver(incomplete ? undeclared : null);
      // The external part is asked for without a name; its parameter entities have names.
      woodstox
          .config()
          .setDtdResolver(
              (publicId, systemId, base, name) ->
                  name == null ? new ByteArrayInputStream(external) : "");
      String preamble = head.declaration() + "<!DOCTYPE x SYSTEM 'x'";
      return parse(woodstox, text(preamble, doctype, endOfExternalId(doctype)));
    }

    private BlockText text(String preamble, Bytes doctype, int start) {
      return new BlockText(preamble, doctype, start, head.isXml11(), true);
    }
  }

  private static Woodstox woodstox(Purpose purpose) throws ParseException {
    Woodstox woodstox = new Woodstox(purpose != Purpose.CHECK_AS_XML_10);
    woodstox.config().doSupportNamespaces(purpose != Purpose.TYPES_OF_XMLNS);
    woodstox.config().setMaxEntityCount(MAX_EXPANSIONS);
    return woodstox;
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

  /**
   * Gives text to the entities that an attribute default uses before any declaration of them has
   * been read. Left alone, Woodstox would refuse each element that takes such a default.
   */
  private static final class DefaultEntities implements XMLResolver {
    private final Bytes[] sources;
    private final Map<String, EntityDecl> declaredLater;
    private @Nullable Set<String> generalNames;
    private long expanded;

    /**
     * The sources are the texts of the DTD; {@code declaredLater} comes from an earlier reading.
     */
    DefaultEntities(Map<String, EntityDecl> declaredLater, Bytes... sources) {
      this.declaredLater = declaredLater;
      this.sources = sources;
    }

    boolean wasUsed() {
      return expanded > 0;
    }

    @Override
    public @Nullable String resolveEntity(
        String publicId, String systemId, String base, String name) throws XMLStreamException {
      if (generalNames == null) {
        generalNames = generalNames();
      }
      if (!generalNames.contains(name)) {
        return null; // Woodstox passes over an undeclared parameter entity
      }
      EntityDecl entity = declaredLater.get(name);
      String text =
          entity == null || entity.isExternal()
              ? Tape.unknownEntity(name)
              : entity.getReplacementText();
      expanded += name.length() + text.length();
      if (expanded > DtdCheck.MAX_EXPANDED_LENGTH) {
        throw new XMLStreamException("an attribute default expands without bounds");
      }
      return text;
    }

    /** Woodstox does not say which kind of entity it asks for, so the references have to tell. */
    private Set<String> generalNames() {
      Pattern reference = Pattern.compile("(%|&#0*38;|&#x0*26;|&)([^\\s%&#;]++);");
      Set<String> general = new HashSet<>();
      Set<String> parameters = new HashSet<>();
      for (Bytes source : sources) {
        Matcher found = reference.matcher(new String(source.array(), 0, source.length(), UTF_8));
        while (found.find()) {
          (found.group(1).equals("%") ? parameters : general).add(found.group(2));
        }
      }
      general.removeAll(parameters);
      return general;
    }
  }

  /**
   * Replaces the name characters that only the fifth edition of XML 1.0 allows by ones from the
   * fourth, because Woodstox knows only those when it checks a DTD as XML 1.0. Every character
   * keeps its line and column, and is allowed in the same places as before.
   */
  static final class FourthEdition {
    /** A character beyond Latin-1, or a character reference, also one inside an entity's value. */
    private static final Pattern CHARACTER =
        Pattern.compile("[^\\x00-\\xFF]|&(?:#0*38;|#x0*26;)?(#x?\\p{XDigit}++);");

    // Ideographs, all of which may start a name in the fourth edition
    private static final int FIRST_LETTER = 0x4E00;
    private static final int LETTERS = 0x5000;

    private static final char ONLY_INSIDE_NAMES = '\u00B7';
    private static final char NEVER_IN_NAMES = '\uE000';

    private FourthEdition() {}

    /** Is false for a DTD that Woodstox reads alike as XML 1.0 and 1.1. */
    static boolean mayDiffer(String dtd) {
      return dtd.contains("&#") || dtd.chars().anyMatch(c -> c >= 0x80);
    }

    static String respell(String dtd) {
      return CHARACTER.matcher(dtd).replaceAll(found -> Matcher.quoteReplacement(standIn(found)));
    }

    private static String standIn(MatchResult found) {
      String written = found.group();
      int c =
          found.group(1) == null ? written.codePointAt(0) : References.codePoint(found.group(1));
      char standIn;
      if (c > Character.MAX_VALUE && !XmlNames.startsName(c)) {
        standIn = NEVER_IN_NAMES;
      } else if (c <= 0xFF || c > Character.MAX_VALUE) {
        return written;
      } else if (XmlNames.startsName(c) && !XmlChars.is10NameStartChar((char) c)) {
        standIn = (char) (FIRST_LETTER + c % LETTERS);
      } else if (XmlNames.continuesName(c) && !XmlChars.is10NameChar((char) c)) {
        standIn = ONLY_INSIDE_NAMES;
      } else {
        return written;
      }
      return String.valueOf(standIn).repeat(written.length());
    }
  }
}
