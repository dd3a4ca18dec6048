package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.api.WstxOutputProperties;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.rule.Rule;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamReaderTest {
  private static final XmlSorter BY_K = XmlSorter.of("p", "@k");

  /** Has every kind of event, and is sorted. */
  static final String RICH =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="no"?>
      <!DOCTYPE l [<!ENTITY e "text"><!ELEMENT l (p*)><!ATTLIST p id ID #IMPLIED d CDATA "x">]>
      <?top?><l xmlns="urn:d" xmlns:n="urn:n">
        <p k="1" id="a" n:x="é" xmlns:m="urn:m">a&e;<![CDATA[<]]><!--c--><?pi d?><m:q xmlns=""/></p>
        <p k="2" xmlns:n="urn:other"><n:q/>😀</p>
      </l><!--end-->""";

  @ParameterizedTest
  @EnumSource
  void tellsAllThatItsSourceWould(Stax stax) throws Exception {
    XMLInputFactory factory = stax.inputs();
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    XMLStreamReader plain = factory.createXMLStreamReader("file:/rich.xml", new StringReader(RICH));
    List<String> expected = describeAll(plain);
    XMLStreamReader sorted =
        BY_K.filter(factory.createXMLStreamReader("file:/rich.xml", new StringReader(RICH)));
    assertThat(describeAll(sorted)).hasSizeGreaterThan(20).isEqualTo(expected);
    assertThatThrownBy(sorted::next).isInstanceOf(NoSuchElementException.class);
  }

  @ParameterizedTest
  @EnumSource
  void movedRecordsKeepTheirLocationsAndNamespaces(Stax stax) throws Exception {
    XMLStreamReader reader =
        BY_K.filter(
            stax.reader("<l xmlns:n='a'>\n<p k='2' xmlns:n='b'/>\n<p k='1'>\n<q/></p></l>"));
    List<String> seen = new ArrayList<>();
    while (reader.hasNext()) {
      if (reader.next() == START_ELEMENT) {
        seen.add(
            reader.getLocalName()
                + reader.getLocation().getLineNumber()
                + reader.getNamespaceURI("n")
                + reader.getNamespaceContext().getPrefix("a"));
      }
    }
    assertThat(seen).containsExactly("l1an", "p3an", "q4an", "p2bnull");
  }

  @ParameterizedTest
  @EnumSource
  void keepsLocationsThatAreFarFromTheirParent(Stax stax) throws Exception {
    String xml = "<l>" + "<p k='1'>text</p>".repeat(300) + "\n<p k='2'/>".repeat(300) + "</l>";
    assertThat(describeAll(BY_K.filter(stax.reader(xml)))).isEqualTo(describeAll(stax.reader(xml)));
  }

  @ParameterizedTest
  @EnumSource
  void navigates(Stax stax) throws Exception {
    XMLStreamReader reader =
        BY_K.filter(
            stax.reader(
                "<l> <!--c--><p k='2'>x<q/></p> <p k='1'>a<!--c--><![CDATA[b]]>&amp;</p></l>"));
    assertThat(reader.nextTag()).isEqualTo(START_ELEMENT);
    reader.nextTag();
    reader.require(START_ELEMENT, "", "p");
    assertThatThrownBy(() -> reader.require(START_ELEMENT, null, "q"))
        .hasMessageContaining("expected the name q, but found a start tag of p");
    assertThatThrownBy(() -> reader.require(START_ELEMENT, "u", null))
        .isInstanceOf(XMLStreamException.class);
    assertThatThrownBy(reader::getText).isInstanceOf(IllegalStateException.class);
    assertThat(reader.getAttributeValue(null, "k")).isEqualTo("1");
    assertThat(reader.getAttributeValue("u", "k")).isNull();
    assertThat(reader.getElementText()).isEqualTo("ab&");
    assertThatThrownBy(reader::getAttributeCount).isInstanceOf(IllegalStateException.class);
    reader.nextTag();
    assertThatThrownBy(reader::nextTag).hasMessageContaining("but found text");
    reader.next();
    reader.nextTag();
    assertThatThrownBy(reader::getElementText).isInstanceOf(XMLStreamException.class);
  }

  @Test
  void copiesTextInPieces() throws Exception {
    XMLStreamReader reader = BY_K.filter(Stax.WOODSTOX.reader("<p>hello</p>"));
    reader.nextTag();
    reader.next();
    char[] piece = {'-', '-', '-', '-'};
    assertThat(reader.getTextCharacters(3, piece, 1, 3)).isEqualTo(2);
    assertThat(new String(piece)).isEqualTo("-lo-");
    assertThat(reader.getTextCharacters(5, piece, 0, 4)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void isAStax2Reader(Stax stax) throws Exception {
    var reader =
        (XMLStreamReader2)
            BY_K.filter(
                stax.reader(
                    "<l xmlns:n='u'><p k='3'>AQI=</p><p k='2'><q/></p><p k='1'> 42 </p><p k='4'>n:x</p></l>"));
    reader.nextTag();
    reader.nextTag();
    assertThat(reader.getDepth()).isEqualTo(2);
    assertThat(reader.getAttributeAsInt(0)).isEqualTo(1);
    assertThat(reader.getElementAsInt()).isEqualTo(42);
    assertThat(reader.getDepth()).isEqualTo(2);
    reader.nextTag();
    reader.skipElement();
    reader.nextTag();
    assertThat(reader.getElementAsBinary()).containsExactly(1, 2);
    reader.nextTag();
    assertThat(reader.getElementAsQName()).isEqualTo(new QName("u", "x"));
    reader.closeCompletely();
  }

  @Test
  void givesWoodstoxTheDoctypeAndEmptyElements() throws Exception {
    var reader =
        (XMLStreamReader2)
            BY_K.filter(
                Stax.WOODSTOX.reader(
                    "<!DOCTYPE l [<!ENTITY e 'x'>]><l><p k='2'/><p k='1'></p></l>"));
    reader.next();
    assertThat(reader.getDTDInfo().getDTDRootName()).isEqualTo("l");
    assertThat(reader.getPrefixedName()).isEqualTo("l");
    assertThat((List<?>) reader.getProperty("javax.xml.stream.entities")).hasSize(1);
    reader.nextTag();
    reader.nextTag();
    assertThat(reader.isEmptyElement()).isFalse();
    reader.nextTag();
    reader.nextTag();
    assertThat(reader.isEmptyElement()).isTrue();
  }

  @Test
  void woodstoxCopiesEveryKindOfEventFromIt() throws Exception {
    XMLInputFactory factory = Stax.WOODSTOX.inputs();
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    String expected = copyAsStax2(factory.createXMLStreamReader(new StringReader(RICH)));
    assertThat(copyAsStax2(BY_K.filter(factory.createXMLStreamReader(new StringReader(RICH)))))
        .contains("<?pi d?>", "&e;")
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void readsNoFurtherThanItMust(Stax stax) throws Exception {
    int[] read = {0};
    XMLStreamReader counting =
        new StreamReaderDelegate(stax.reader("<l> <h>t</h><p k='2'/><p k='1'/><z>t</z></l>")) {
          @Override
          public int next() throws XMLStreamException {
            read[0]++;
            return super.next();
          }
        };
    XMLStreamReader reader = XmlSorter.of("p|l", "@k").filter(counting);
    reader.next();
    assertThat(read[0]).as("a root that matches").isEqualTo(1);
    reader = BY_K.filter(counting);
    List<Integer> counts = new ArrayList<>();
    while (reader.hasNext()) {
      reader.next();
      counts.add(read[0]);
    }
    assertThat(counts).containsExactly(2, 3, 4, 5, 10, 10, 10, 10, 10, 11, 12, 13, 14);
  }

  @ParameterizedTest
  @EnumSource
  void startsOnARecordInsideADocument(Stax stax) throws Exception {
    XMLStreamReader source =
        stax.reader(
            "<r xmlns:n='u'><l><p k='2'/><x/><p k='1'/></l><l><p k='4'/><p k='0'/></l></r>");
    source.nextTag();
    source.nextTag();
    source.nextTag();
    XmlSorter gathering = XmlSorter.builder().rule(Rule.of("p", "@k").withGather(true)).build();
    XMLStreamReader reader = gathering.filter(source);
    assertThat(reader.getNamespaceURI("n")).isEqualTo("u");
    assertThat(tags(reader)).isEqualTo("p1 /p x /x p2 /p /l l p0 /p p4 /p /l /r");
  }

  @Test
  void sortsTheTopOfAWoodstoxFragment() throws Exception {
    XMLInputFactory factory = Stax.WOODSTOX.inputs();
    factory.setProperty(
        WstxInputProperties.P_INPUT_PARSING_MODE, WstxInputProperties.PARSING_MODE_FRAGMENT);
    XMLStreamReader reader =
        BY_K.filter(factory.createXMLStreamReader(new StringReader("<p k='2'/> <p k='1'/>")));
    assertThat(tags(reader)).isEqualTo("p1 /p p2 /p");
  }

  @Test
  void entitiesCountAsTheirTextOrAsWritten() throws Exception {
    List<Message> heard = new ArrayList<>();
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p")).listener(heard::add).build();
    XMLInputFactory factory = Stax.WOODSTOX.inputs();
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    String xml =
        "<!DOCTYPE l [<!ENTITY a 'z'>]><l><p k='1'>&a;</p><p k='2'>b</p><p k='3'>&u;</p>&a;<p k='4'/></l>";
    XMLStreamReader reader = sorter.filter(factory.createXMLStreamReader(new StringReader(xml)));
    assertThat(tags(reader)).isEqualTo("l p3 /p p2 /p p1 /p p4 /p /l");
    assertThat(heard.get(0).text()).contains("&u;");
  }

  private static String copyAsStax2(XMLStreamReader reader) throws XMLStreamException {
    StringWriter out = new StringWriter();
    XMLOutputFactory factory = Stax.WOODSTOX.outputs(false);
    // Woodstox can leave defaults out only when it copies from its own parser.
    factory.setProperty(WstxOutputProperties.P_COPY_DEFAULT_ATTRS, true);
    XMLStreamWriter2 writer = (XMLStreamWriter2) factory.createXMLStreamWriter(out);
    for (; reader.hasNext(); reader.next()) {
      writer.copyEventFromReader((XMLStreamReader2) reader, false);
    }
    writer.close();
    return out.toString();
  }

  private static String tags(XMLStreamReader reader) throws XMLStreamException {
    List<String> tags = new ArrayList<>();
    for (; reader.hasNext(); reader.next()) {
      if (reader.isStartElement()) {
        tags.add(
            reader.getLocalName() + requireNonNullElse(reader.getAttributeValue(null, "k"), ""));
      } else if (reader.isEndElement()) {
        tags.add("/" + reader.getLocalName());
      }
    }
    return String.join(" ", tags);
  }

  private static List<String> describeAll(XMLStreamReader reader) throws XMLStreamException {
    List<String> events = new ArrayList<>();
    events.add(
        reader.getVersion()
            + reader.getCharacterEncodingScheme()
            + reader.standaloneSet()
            + reader.isStandalone());
    while (reader.hasNext()) {
      reader.next();
      events.add(describe(reader));
    }
    return events;
  }

  private static String describe(XMLStreamReader reader) {
    Location at = reader.getLocation();
    List<Object> facts = new ArrayList<>();
    int type = reader.getEventType();
    Collections.addAll(
        facts,
        type,
        at.getLineNumber(),
        at.getColumnNumber(),
        at.getCharacterOffset(),
        at.getSystemId());
    if (reader.isStartElement() || reader.isEndElement()) {
      Collections.addAll(
          facts,
          reader.getName(),
          reader.getPrefix(),
          reader.getNamespaceURI(),
          reader.getNamespaceURI("n"),
          reader.getNamespaceURI("m"));
      for (int i = 0; i < reader.getNamespaceCount(); i++) {
        Collections.addAll(facts, reader.getNamespacePrefix(i), reader.getNamespaceURI(i));
      }
    } else if (type == PROCESSING_INSTRUCTION) {
      Collections.addAll(facts, reader.getPITarget(), reader.getPIData());
    } else if (type != END_DOCUMENT) {
      Collections.addAll(
          facts, reader.getText(), type == ENTITY_REFERENCE ? reader.getLocalName() : "");
    }
    for (int i = 0; reader.isStartElement() && i < reader.getAttributeCount(); i++) {
      Collections.addAll(
          facts,
          reader.getAttributeName(i),
          reader.getAttributePrefix(i),
          reader.getAttributeNamespace(i),
          reader.getAttributeType(i),
          reader.getAttributeValue(i),
          reader.isAttributeSpecified(i));
    }
    return facts.toString();
  }
}
