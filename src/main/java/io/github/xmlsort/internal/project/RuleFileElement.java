package io.github.xmlsort.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.stax.WstxInputFactory;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.parse.ConflictMarkers;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of a rule file, with checks whose errors give its line and column.
 *
 * @param name the local name, after {@code {uri}} if it is in a namespace
 * @param attributes those without a namespace; the others are there for editors
 */
record RuleFileElement(
    String name, Place place, Map<String, Attribute> attributes, List<RuleFileElement> children) {
  record Attribute(String value, Place place) {}

  static UsageException mistake(Place place, String text) {
    return new UsageException(Quoting.escaped(place.toString()) + ": " + text);
  }

  /** Adds the place to a rule's error, and words it for a rule file, even under Maven. */
  static UsageException mistake(Place place, UsageException refusal) {
    return mistake(place, refusal.text().in(FrontEnd.COMMAND_LINE_WITH_RULE_FILE));
  }

  /** Returns the end of a message about a word that is not among the known ones. */
  static String hint(String word, List<String> known) {
    String nearest = Nearest.to(word, known);
    if (nearest != null) {
      return "; did you mean " + Quoting.shown(nearest) + "?";
    }
    return known.isEmpty() ? "; remove it" : "; expected " + String.join(", ", known);
  }

  void expect(String wanted, List<String> known) {
    if (!name.equals(wanted)) {
      throw misplaced(
          name.startsWith("{")
              ? "; a rule file has no namespace, so remove the xmlns"
              : hint(name, List.of(wanted)));
    }
    for (Map.Entry<String, Attribute> attribute : attributes.entrySet()) {
      String word = attribute.getKey();
      if (!known.contains(word)) {
        String what = "<" + name + "> has no attribute " + Quoting.shown(word);
        throw mistake(attribute.getValue().place(), what + hint(word, known));
      }
    }
  }

  void expectNoChildren() {
    if (!children.isEmpty()) {
      throw children.get(0).misplaced("; <" + name + "> has only attributes, so end it with />");
    }
  }

  Attribute required(String attribute) {
    Attribute found = attributes.get(attribute);
    if (found == null) {
      throw mistake(place, "<" + name + "> needs the attribute '" + attribute + "'");
    }
    return found;
  }

  List<RuleFileElement> someChildren(String example) {
    if (children.isEmpty()) {
      throw mistake(place, "<" + name + "> is empty; put at least one " + example + " in it");
    }
    return children;
  }

  private UsageException misplaced(String hint) {
    return mistake(place, "the element " + Quoting.shown(name) + " cannot stand here" + hint);
  }

  /**
   * Parses a rule file with Woodstox, and records the line and column of every element and
   * attribute for error messages.
   */
  static final class ElementReader {
    /** A larger file is surely a document that was named by mistake. */
    private static final int MAX_MEGABYTES = 4;

    private final String name;
    private final String text;

    // The last place that was asked for. Places are asked for in document order.
    private int offset;
    private int line = 1;
    private int column = 1;

    private ElementReader(String name, String text) {
      this.name = name;
      this.text = text;
    }

    /** Returns the root element. Messages call the file by {@code name}. */
    static RuleFileElement read(InputStream raw, String name) throws IOException {
      String text = decode(raw, name);
      if (text.isBlank()) {
        throw new XmlSortException(new Place(name, 1, 1), "the rule file is empty");
      }
      try {
        return new ElementReader(name, text).root();
      } catch (XMLStreamException e) {
        Location at = e.getLocation();
        Place place =
            at == null
                ? new Place(name, 0, 0)
                : new Place(name, at.getLineNumber(), at.getColumnNumber());
        throw ConflictMarkers.explain(text.getBytes(UTF_8), place, e);
      }
    }

    private static String decode(InputStream raw, String name) throws IOException {
      int limit = MAX_MEGABYTES << 20;
      byte[] bytes;
      try (InputStream utf8 = DecodedInput.open(raw, null)) {
        bytes = utf8.readNBytes(limit + 1);
      }
      if (bytes.length > limit) {
        throw new IOException("it has over " + MAX_MEGABYTES + " MB; is this the right file?");
      }
      CharBuffer chars = CharBuffer.allocate(bytes.length);
      boolean wrong = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
      String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
      if (wrong) {
        Place place = new ElementReader(name, text).placeOf(text.length());
        throw new XmlSortException(place, "this is not UTF-8; save it so, or declare its encoding");
      }
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private RuleFileElement root() throws XMLStreamException {
      WstxInputFactory factory = new WstxInputFactory();
      factory.getConfig().doSupportDTDs(false); // so nothing external can be opened
      factory.getConfig().doParseLazily(false);
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
      List<RuleFileElement> roots = new ArrayList<>();
      Deque<List<RuleFileElement>> open = new ArrayDeque<>(List.of(roots));
      while (reader.hasNext()) {
        int event = reader.next();
        int start = reader.getLocation().getCharacterOffset();
        if (reader.isStartElement()) {
          RuleFileElement element = element(reader, start);
          open.element().add(element);
          open.push(element.children());
        } else if (reader.isEndElement()) {
          open.pop();
        } else if ((reader.isCharacters() || event == XMLStreamReader.CDATA)
            && !reader.isWhiteSpace()) {
          int firstWord = text.length() - text.substring(start).stripLeading().length();
          String stray = Quoting.shown(reader.getText().strip());
          throw RuleFileElement.mistake(
              placeOf(firstWord),
              "the text " + stray + " cannot stand here; remove it, or make it a <!-- comment -->");
        }
      }
      return roots.get(0);
    }

    private RuleFileElement element(XMLStreamReader reader, int start) {
      Place place = placeOf(start);
      Map<String, Attribute> attributes = new LinkedHashMap<>();
      // Woodstox has found the tag well-formed, but knows no places inside it.
      int nextMarkup = text.indexOf('<', start + 1);
      MarkupScanner tag =
          MarkupScanner.of(text.substring(start, nextMarkup < 0 ? text.length() : nextMarkup));
      for (MarkupScanner.Attribute written : tag.attributes(0)) {
        String value = reader.getAttributeValue("", tag.name(written));
        if (value != null) {
          int charsBefore = tag.text(0, written.start()).length();
          attributes.put(tag.name(written), new Attribute(value, placeOf(start + charsBefore)));
        }
      }
      return new RuleFileElement(reader.getName().toString(), place, attributes, new ArrayList<>());
    }

    private Place placeOf(int target) {
      for (; offset < target; offset++) {
        if (text.charAt(offset) == '\n') {
          line++;
          column = 1;
        } else if (!Character.isLowSurrogate(text.charAt(offset))) {
          column++;
        }
      }
      return new Place(name, line, column);
    }
  }
}
