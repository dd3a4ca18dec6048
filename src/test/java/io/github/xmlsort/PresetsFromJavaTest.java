package io.github.xmlsort;

import static io.github.xmlsort.testing.Sorts.sort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PresetsFromJavaTest {
  private static final String DICT = "<dict><key>a</key><t>1</t><key>B</key><t>2</t></dict>";
  private static final String SORTED = "<dict><key>B</key><t>2</t><key>a</key><t>1</t></dict>";

  enum Filter {
    STREAM_READER,
    EVENT_READER,
    STREAM_WRITER,
    EVENT_WRITER
  }

  @Test
  void optionsAreLaidOverAPreset() throws XmlSortException {
    String in = "<plist>" + SORTED + "</plist>";
    assertThat(sort(in, XmlSorter.builder().preset("plist").build())).isEqualTo(in);
    XmlSorter anyCase = XmlSorter.builder().preset("plist", r -> r.withIgnoreCase(true)).build();
    assertThat(sort(in, anyCase)).contains(DICT);
  }

  @Test
  void anUnknownNameOrAnotherRecordIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> XmlSorter.builder().preset("none"))
        .withMessageContaining("xliff");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> XmlSorter.builder().preset("plist", rule -> Rule.of("p")));
  }

  @ParameterizedTest
  @EnumSource
  void aFilterSortsItsFormatAndNoOther(Filter filter) throws XMLStreamException {
    List<Message> heard = new ArrayList<>();
    XmlSorter sorter = XmlSorter.builder().preset("plist").listener(heard::add).build();
    assertThat(copy("<plist>" + DICT + "</plist>", sorter, filter)).contains(SORTED);
    assertThat(heard).isEmpty();
    assertThat(copy("<other>" + DICT + "</other>", sorter, filter)).contains(DICT);
    assertThat(heard).singleElement().asString().contains("sorts nothing here", "'other'");
  }

  private static String copy(String document, XmlSorter sorter, Filter filter)
      throws XMLStreamException {
    XMLInputFactory inputs = XMLInputFactory.newFactory();
    XMLOutputFactory outputs = XMLOutputFactory.newFactory();
    StringWriter out = new StringWriter();
    XMLStreamReader cursor = inputs.createXMLStreamReader(new StringReader(document));
    if (filter == Filter.STREAM_WRITER) {
      write(cursor, sorter.filter(outputs.createXMLStreamWriter(out)));
    } else if (filter == Filter.STREAM_READER) {
      write(sorter.filter(cursor), outputs.createXMLStreamWriter(out));
    } else {
      XMLEventReader events = inputs.createXMLEventReader(cursor);
      XMLEventWriter plain = outputs.createXMLEventWriter(out);
      XMLEventWriter writer = filter == Filter.EVENT_WRITER ? sorter.filter(plain) : plain;
      writer.add(filter == Filter.EVENT_READER ? sorter.filter(events) : events);
      writer.close();
    }
    return out.toString();
  }

  private static void write(XMLStreamReader reader, XMLStreamWriter writer)
      throws XMLStreamException {
    while (reader.hasNext()) {
      reader.next();
      if (reader.isStartElement()) {
        writer.writeStartElement(reader.getLocalName());
      } else if (reader.isEndElement()) {
        writer.writeEndElement();
      } else if (reader.isCharacters()) {
        writer.writeCharacters(reader.getText());
      }
    }
    writer.close();
  }
}
