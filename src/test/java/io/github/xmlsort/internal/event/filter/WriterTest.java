package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WriterTest {
  private static final XmlSorter BY_K = XmlSorter.of("p", "@k");

  private final StringWriter out = new StringWriter();

  private interface Calls {
    void make(XMLStreamWriter writer, int... keys) throws XMLStreamException;
  }

  @ParameterizedTest
  @EnumSource
  void passesOnWhatIsOutsideListsAndFlushEndsNone(Stax stax) throws Exception {
    XMLStreamWriter writer = BY_K.filter(stax.writer(out));
    writer.writeStartElement("l");
    writer.writeCharacters(" ");
    assertFlushed(writer, "<l> ");
    record(writer, 2);
    assertFlushed(writer, "<l> ");
    record(writer, 1);
    writer.writeCharacters("text");
    assertFlushed(writer, "<l> <p k='1'>x</p><p k='2'>x</p>text");
  }

  @ParameterizedTest
  @EnumSource
  void repeatsEveryKindOfCall(Stax stax) throws Exception {
    assertAsIfWrittenInOrder(
        stax,
        BY_K,
        (writer, keys) -> {
          writer.writeStartDocument("1.0");
          writer.writeComment("top");
          writer.writeDTD("<!DOCTYPE l>");
          writer.writeStartElement("l");
          for (int key : keys) {
            writer.writeEmptyElement("p");
            writer.flush();
            writer.writeAttribute("k", "" + key);
            writer.writeStartElement("", "p", "");
            writer.writeAttribute("k", key + "é<");
            writer.writeCData("<");
            writer.writeEntityRef("e");
            writer.writeProcessingInstruction("a");
            writer.writeProcessingInstruction("a", "b");
            writer.writeCharacters("-x&-".toCharArray(), 1, 2);
            writer.writeEndElement();
          }
          writer.writeEndDocument();
        });
  }

  @ParameterizedTest
  @EnumSource
  void findsPrefixesWhenTheCallIsMade(Stax stax) throws Exception {
    assertAsIfWrittenInOrder(
        stax,
        XmlSorter.of("{u}p", "@{v}k"),
        (writer, keys) -> {
          writer.writeStartElement("l");
          writer.writeNamespace("n", "u");
          writer.setPrefix("n", "u");
          for (int key : keys) {
            writer.writeStartElement("u", "p");
            writer.setPrefix("m" + key, "v");
            writer.writeNamespace("m" + key, "v");
            writer.writeAttribute("v", "k", "" + key);
            assertThat(writer.getPrefix("v")).isEqualTo("m" + key);
            writer.writeEmptyElement("v", "q");
            writer.writeEndElement();
            assertThat(writer.getNamespaceContext().getPrefix("v")).isNull();
          }
          writer.writeEndDocument();
        });
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyElementsPrefixesEndWithIt(Stax stax) throws Exception {
    XMLStreamWriter target = stax.writer(out);
    target.writeStartElement("l");
    target.setPrefix("b", "outer");
    target.writeNamespace("b", "outer");
    XMLStreamWriter writer = XmlSorter.of("p", "@k").filter(target);
    for (int i = 0; i < 2; i++) {
      writer.writeEmptyElement("a", "head", "u");
      writer.writeNamespace("a", "u");
      writer.writeNamespace("b", "inner");
    }
    writer.writeStartElement("p");
    assertThat(writer.getPrefix("u")).isNull();
    assertThat(writer.getPrefix("inner")).isNull();
    assertThat(writer.getPrefix("outer")).isEqualTo("b");
    assertThat(writer.getNamespaceContext().getNamespaceURI("b")).isEqualTo("outer");
    writer.close();
  }

  @ParameterizedTest
  @EnumSource
  void letsTheTargetRepairNamespaces(Stax stax) throws Exception {
    XMLStreamWriter writer =
        XmlSorter.of("{u}p", "@{v}k").filter(stax.outputs(true).createXMLStreamWriter(out));
    writer.writeStartElement("a", "l", "w");
    assertThat(writer.getPrefix("w")).isEqualTo("a");
    for (String key : List.of("2", "1")) {
      writer.writeEmptyElement("u", "p");
      writer.writeAttribute("v", "k", key);
    }
    writer.writeEndDocument();
    writer.close();
    XMLStreamReader reader = stax.reader(out.toString());
    reader.nextTag();
    for (String key : List.of("1", "2")) {
      reader.nextTag();
      assertThat(reader.getName()).isEqualTo(new QName("u", "p"));
      assertThat(reader.getAttributeValue("v", "k")).isEqualTo(key);
      reader.nextTag();
    }
  }

  @ParameterizedTest
  @EnumSource
  void seesNamespacesInNamesGivenAsOneString(Stax stax) throws Exception {
    assertAsIfWrittenInOrder(
        stax,
        XmlSorter.of("{d}l/{u}p", "@{u}k"),
        (writer, keys) -> {
          writer.writeStartElement("l");
          writer.writeDefaultNamespace("d");
          for (int key : keys) {
            writer.writeEmptyElement("n:p");
            writer.writeAttribute("n:k", "" + key);
            writer.writeAttribute("xmlns:n", "u");
          }
          writer.writeEndDocument();
        });
  }

  @ParameterizedTest
  @EnumSource
  void sortsAFragmentWithoutRoot(Stax stax) throws Exception {
    XmlSorter spilling = XmlSorter.builder().rule(Rule.of("p", "@k")).memory(1024).build();
    assertAsIfWrittenInOrder(
        stax,
        spilling,
        (writer, keys) -> {
          for (int key : keys) {
            writer.writeStartElement("p");
            writer.writeAttribute("k", "" + key);
            writer.writeCharacters(("text" + key).repeat(20_000));
            writer.writeEndElement();
            writer.writeCharacters("\n");
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void sortsInsideAnUndeclaredRootThatMatches(Stax stax) throws Exception {
    XmlSorter recursive = XmlSorter.builder().rule(Rule.of("*", "@k").withRecursive(true)).build();
    assertAsIfWrittenInOrder(
        stax,
        recursive,
        (writer, keys) -> {
          writer.writeStartElement("l");
          for (int key : keys) {
            record(writer, key);
          }
          writer.writeEndElement();
        });
  }

  @ParameterizedTest
  @EnumSource
  void takesOverInTheMiddleOfADocument(Stax stax) throws Exception {
    XMLStreamWriter target = stax.writer(out);
    target.writeStartElement("l");
    target.writeNamespace("n", "u");
    target.setPrefix("n", "u");
    XMLStreamWriter writer = BY_K.filter(target);
    writer.writeAttribute("a", "b");
    assertThat(writer.getPrefix("u")).isEqualTo("n");
    record(writer, 2);
    record(writer, 1);
    assertThatThrownBy(() -> writer.writeAttribute("a", "b"))
        .hasMessageContaining("must follow a start tag");
    writer.writeEndElement();
    assertFlushed(writer, "<l xmlns:n='u' a='b'><p k='1'>x</p><p k='2'>x</p></l>");
  }

  @Test
  void closingWritesWhatWaitsAndEndsOnlyTheOpenRecord() throws Exception {
    XMLStreamWriter writer = BY_K.filter(Stax.JDK.writer(out));
    writer.writeStartElement("l");
    record(writer, 2);
    writer.writeStartElement("p");
    writer.writeAttribute("k", "1");
    writer.close();
    writer.close();
    assertThat(out).hasToString("<l><p k=\"1\"></p><p k=\"2\">x</p>");
    assertThatThrownBy(() -> writer.writeCharacters("x")).hasMessage("the filter is closed");
  }

  @Test
  void passesOnWhatFollowsTheEndOfTheDocument() throws Exception {
    XMLStreamWriter writer = BY_K.filter(Stax.JDK.writer(out));
    record(writer, 1);
    writer.writeEndDocument();
    writer.writeCharacters("\n");
    assertFlushed(writer, "<p k='1'>x</p>\n");
  }

  @Test
  void keysSeeWholeCharactersAndWellKnownReferences() throws Exception {
    List<String> keys = new ArrayList<>();
    Key spy =
        Key.of(".")
            .mapping(
                value -> {
                  keys.add(value);
                  return value;
                });
    XMLStreamWriter writer =
        XmlSorter.builder().rule(Rule.of("p", spy)).build().filter(Stax.JDK.writer(out));
    writer.writeStartElement("l");
    writer.writeStartElement("p");
    writer.writeCharacters("a\uD83D");
    writer.writeCharacters("\uDE00");
    for (String name : List.of("amp", "#233", "#xE9", "other")) {
      writer.writeEntityRef(name);
    }
    writer.writeEndDocument();
    assertThat(keys).containsOnly("a😀&éé&other;");
    assertFlushed(writer, "<l><p>a😀&amp;&#233;&#xE9;&other;</p></l>");
  }

  @ParameterizedTest
  @EnumSource
  void sortsAttributes(Stax stax) throws Exception {
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p").withSortAttributes(true)).build();
    String sorted =
        Route.STREAM_WRITER.sort(
            sorter, stax, "<l><p z='1' n:b='2' xmlns:n='u' a='3' xmlns:m='v'>x</p></l>");
    assertThat(sorted.replace('"', '\''))
        .isEqualTo("<l><p xmlns:m='v' xmlns:n='u' a='3' n:b='2' z='1'>x</p></l>");
  }

  @ParameterizedTest
  @EnumSource
  void takesAttributesAndNamespacesAsEventsOfTheirOwn(Stax stax) throws Exception {
    XMLEventFactory events = XMLEventFactory.newDefaultFactory();
    XMLEventWriter writer = BY_K.filter(stax.eventWriter(out));
    for (String key : List.of("2", "1")) {
      writer.add(events.createStartElement("n", "u", "p"));
      writer.add(events.createNamespace("n", "u"));
      writer.add(events.createAttribute("k", key));
      assertThat(writer.getPrefix("u")).isEqualTo("n");
      writer.add(events.createEntityReference("e", null));
      writer.add(events.createEndElement("n", "u", "p"));
      writer.flush();
    }
    assertThat(out.toString()).isEmpty();
    writer.close();
    assertThat(out.toString().replace('"', '\''))
        .isEqualTo("<n:p xmlns:n='u' k='1'>&e;</n:p><n:p xmlns:n='u' k='2'>&e;</n:p>");
  }

  /** The filter must turn calls in the wrong order into what the bare writer makes of the right. */
  private void assertAsIfWrittenInOrder(Stax stax, XmlSorter sorter, Calls calls)
      throws XMLStreamException {
    StringWriter expected = new StringWriter();
    XMLStreamWriter plain = stax.writer(expected);
    calls.make(plain, 1, 2, 3);
    plain.close();
    XMLStreamWriter sorting = sorter.filter(stax.writer(out));
    calls.make(sorting, 3, 1, 2);
    sorting.close();
    assertThat(out.toString()).isNotEmpty().isEqualTo(expected.toString());
  }

  private void assertFlushed(XMLStreamWriter writer, String expected) throws XMLStreamException {
    writer.flush();
    assertThat(out.toString().replace('"', '\'')).isEqualTo(expected);
  }

  private static void record(XMLStreamWriter writer, int key) throws XMLStreamException {
    writer.writeStartElement("p");
    writer.writeAttribute("k", "" + key);
    writer.writeCharacters("x");
    writer.writeEndElement();
  }
}
