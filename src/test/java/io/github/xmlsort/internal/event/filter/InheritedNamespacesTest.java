package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.StartElement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The namespaces of records whose parent began before the filter did. */
class InheritedNamespacesTest {
  private static final XmlSorter BY_NAME = XmlSorter.of("p|q", "name()");

  /** The filter starts at the third event, and the prefix n is looked up at each record. */
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      textBlock =
          """
          <l xmlns:n='outer'><q xmlns:n='own'/><p/></l>,                     p=outer q=own
          <l xmlns:n='outer'><q xmlns:n='own'/><q xmlns:n='too'/><p/></l>,   p=outer q=own q=too
          <l><q xmlns:n='own'/><p/></l>,                                     p= q=own
          <l xmlns:n='outer'> <q/><p/></l>,                                  p=outer q=outer
          <l><q/><p/><x xmlns:n='later'/></l>,                               p= q=
          <l xmlns:n='left'><q/></l><l><q/><p/></l>,                         q=left p= q=
          """)
  void areThoseOfTheSource(String content, String expected) throws Exception {
    String xml = "<r>" + content + "</r>";
    for (Stax stax : Stax.values()) {
      assertThat(byCursor(stax.reader(xml))).as("%s cursor", stax).isEqualTo(expected);
      assertThat(byEvents(stax.eventReader(xml))).as("%s events", stax).isEqualTo(expected);
    }
  }

  private static String byCursor(XMLStreamReader source) throws XMLStreamException {
    for (int i = 0; i < 3; i++) {
      source.next();
    }
    List<String> found = new ArrayList<>();
    for (XMLStreamReader reader = BY_NAME.filter(source); reader.hasNext(); reader.next()) {
      if (reader.isStartElement()) {
        add(reader.getLocalName(), reader.getNamespaceContext(), found);
      }
    }
    return String.join(" ", found);
  }

  private static String byEvents(XMLEventReader source) throws XMLStreamException {
    for (int i = 0; i < 3; i++) {
      source.nextEvent();
    }
    List<String> found = new ArrayList<>();
    for (XMLEventReader reader = BY_NAME.filter(source); reader.hasNext(); ) {
      if (reader.nextEvent() instanceof StartElement tag) {
        add(tag.getName().getLocalPart(), tag.getNamespaceContext(), found);
      }
    }
    return String.join(" ", found);
  }

  private static void add(String name, NamespaceContext context, List<String> found) {
    if (name.matches("p|q")) {
      String uri = requireNonNullElse(context.getNamespaceURI("n"), "");
      assertThat(context.getPrefix(uri)).isEqualTo(uri.isEmpty() ? "" : "n");
      found.add(name + "=" + uri);
    }
  }
}
