package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Characters;
import javax.xml.stream.events.Comment;
import javax.xml.stream.events.EndElement;
import javax.xml.stream.events.EntityReference;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventReaderTest {
  private static final XmlSorter BY_K = XmlSorter.of("p", "@k");

  @ParameterizedTest
  @EnumSource
  void givesTheEventsOfItsSource(Stax stax) throws Exception {
    XMLInputFactory factory = stax.inputs();
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    List<String> expected =
        describeAll(factory.createXMLEventReader(new StringReader(StreamReaderTest.RICH)));
    XMLEventReader sorted =
        BY_K.filter(factory.createXMLEventReader(new StringReader(StreamReaderTest.RICH)));
    assertThat(describeAll(sorted)).hasSizeGreaterThan(20).isEqualTo(expected);
    assertThat(sorted.peek()).isNull();
    assertThatThrownBy(sorted::nextEvent).isInstanceOf(NoSuchElementException.class);
  }

  @ParameterizedTest
  @EnumSource
  void peeksAndNavigates(Stax stax) throws Exception {
    XMLEventReader reader =
        BY_K.filter(
            stax.eventReader(
                "<l xmlns:n='u'>\n<p k='2' xmlns:n='v'><q/></p>\n<p k='1'>a<?pi?>b</p></l>"));
    assertThat(reader.peek().isStartDocument()).isTrue();
    reader.nextTag();
    StartElement first = reader.nextTag().asStartElement();
    assertThat(reader.peek()).isSameAs(reader.peek());
    assertThat(reader.getElementText()).isEqualTo("ab");
    assertThatThrownBy(reader::getElementText).isInstanceOf(XMLStreamException.class);
    assertThat(reader.nextTag().asStartElement().getNamespaceURI("n")).isEqualTo("v");
    assertThatThrownBy(reader::getElementText).hasMessageContaining("a start tag of q");
    assertThat(first.getAttributeByName(new QName("k")).getValue()).isEqualTo("1");
    assertThat(first.getNamespaceURI("n")).isEqualTo("u");
    assertThat(first.getNamespaceContext().getPrefix("u")).isEqualTo("n");
    assertThat(first.getLocation().getLineNumber()).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource
  void takesASourceWithoutStartOrEndOfDocument(Stax stax) throws Exception {
    XMLEventReader records =
        stax.inputs()
            .createFilteredReader(
                stax.eventReader("<l><p k='2'>b</p><p k='1'>a</p></l>"),
                event ->
                    event.isCharacters()
                        || (event.isStartElement() && isRecord(event.asStartElement().getName()))
                        || (event.isEndElement() && isRecord(event.asEndElement().getName())));
    StringWriter out = new StringWriter();
    Route.copy(BY_K.filter(records), stax.eventWriter(out));
    assertThat(out).hasToString("<p k=\"1\">a</p><p k=\"2\">b</p>");
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfEventWritesItselfAsItWasRead(Stax stax) throws Exception {
    String first = "<p k=\"1\" n:a=\"&#9;&#10;&#13;&lt;&amp;&quot;'\"><?pi some data?><?bare?></p>";
    String second = "<p k=\"2\">&#13;\n&lt;&amp;]]&gt;&#133;<![CDATA[<&]]><!-- c -->&e;</p>";
    String root = "<l xmlns=\"u\" xmlns:n=\"v&#9;&amp;\">";
    XMLInputFactory factory = stax.inputs();
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    String xml = "<!DOCTYPE l [<!ENTITY e 'x'>]>" + root + second + first + "</l>";
    XMLEventReader reader = BY_K.filter(factory.createXMLEventReader(new StringReader(xml)));
    StringWriter out = new StringWriter();
    while (reader.hasNext()) {
      reader.nextEvent().writeAsEncodedUnicode(out);
    }
    // The JDK gives attributes in no fixed order.
    assertThat(out.toString().replaceFirst("( n:a=\"[^\"]*\")( k=\"1\")", "$2$1"))
        .startsWith("<?xml ")
        .endsWith("]>" + root + first + second + "</l>");
  }

  @ParameterizedTest
  @EnumSource
  void woodstoxMakesEventsOfAFilteredCursor(Stax stax) throws Exception {
    var cursor = BY_K.filter(stax.reader("<l><p k='2'>b</p><p k='1'>a</p></l>"));
    StringWriter out = new StringWriter();
    Route.copy(Stax.WOODSTOX.inputs().createXMLEventReader(cursor), stax.eventWriter(out));
    assertThat(out.toString()).endsWith("<l><p k=\"1\">a</p><p k=\"2\">b</p></l>");
  }

  private static boolean isRecord(QName name) {
    return name.getLocalPart().equals("p");
  }

  private static List<String> describeAll(XMLEventReader reader) throws XMLStreamException {
    List<String> events = new ArrayList<>();
    while (reader.hasNext()) {
      XMLEvent event = reader.nextEvent();
      events.add(
          event.getEventType() + "@" + event.getLocation().getCharacterOffset() + details(event));
    }
    return events;
  }

  private static List<Object> details(XMLEvent event) {
    List<Object> facts = new ArrayList<>();
    if (event instanceof StartElement tag) {
      Collections.addAll(facts, tag.getName(), tag.getName().getPrefix(), tag.getNamespaceURI("n"));
      tag.getNamespaces()
          .forEachRemaining(
              n -> facts.add(n.getPrefix() + requireNonNullElse(n.getNamespaceURI(), "")));
      tag.getAttributes()
          .forEachRemaining(
              a ->
                  Collections.addAll(
                      facts, a.getName(), a.getValue(), a.getDTDType(), a.isSpecified()));
    } else if (event instanceof EndElement tag) {
      facts.add(tag.getName());
    } else if (event instanceof Characters text) {
      Collections.addAll(facts, text.getData(), text.isCData(), text.isIgnorableWhiteSpace());
    } else if (event instanceof EntityReference reference) {
      Collections.addAll(
          facts, reference.getName(), reference.getDeclaration().getReplacementText());
    } else if (event instanceof javax.xml.stream.events.DTD dtd) {
      Collections.addAll(facts, dtd.getDocumentTypeDeclaration(), dtd.getEntities().size());
    } else if (event instanceof Comment comment) {
      facts.add(comment.getText());
    }
    return facts;
  }
}
