package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FailureTest {
  private static final String RECORDS =
      "<p k='2'>some text</p><p k='1'>more text</p>".repeat(10_000);

  @TempDir Path spill;

  @ParameterizedTest
  @EnumSource
  void strictFailsWithThePlaceAndTheCause(Route route) {
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p", "@k,num")).strict(true).build();
    boolean hasLocations = route != Route.STREAM_WRITER;
    assertThatThrownBy(
            () -> route.sort(sorter, Stax.WOODSTOX, "<l><p k='1'/>\n <p k='x'>\n</p></l>"))
        .isInstanceOfSatisfying(
            XMLStreamException.class,
            e -> assertThat(e.getLocation().getLineNumber()).isEqualTo(hasLocations ? 2 : -1))
        .hasMessageStartingWith(hasLocations ? "2:2: the value" : "the value")
        .hasCauseInstanceOf(XmlSortException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"STREAM_READER", "EVENT_READER", "EVENT_WRITER"})
  void aFailureInALongListKeepsItsPlaceAndFreesEverything(Route route) throws Exception {
    XmlSorter sorter = spillingBuilder(Key.of("@k").numeric()).strict(true).build();
    String xml = "<l>" + RECORDS + "\n <p k='x'/>" + RECORDS + "</l>";
    assertThatThrownBy(() -> route.sort(sorter, Stax.WOODSTOX, xml))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageStartingWith("2:2: the value");
    Resources.assertFreed(spill);
  }

  @Test
  void interruptionEndsTheHandingOutOfAList() throws Exception {
    XMLStreamReader reader =
        spilling(Key.of("@k")).filter(Stax.WOODSTOX.reader("<l>" + RECORDS + "</l>"));
    reader.nextTag();
    reader.nextTag();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Route.copy(reader, Stax.WOODSTOX.writer(new StringWriter())))
          .hasMessageContaining("interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    Resources.assertFreed(spill);
  }

  @ParameterizedTest
  @EnumSource
  void aMissingTempDirFailsAtFirstUse(Route route) {
    XmlSorter sorter =
        XmlSorter.builder().rule(Rule.of("p")).tempDir(spill.resolve("absent")).build();
    assertThatThrownBy(() -> route.sort(sorter, Stax.JDK, "<l/>"))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageContaining("no such folder");
  }

  @Test
  void warningsComeWithTheEndOfTheRoot() throws Exception {
    List<Message> heard = new ArrayList<>();
    XMLStreamReader reader =
        XmlSorter.builder()
            .rule(Rule.of("persn"))
            .listener(heard::add)
            .build()
            .filter(Stax.JDK.reader("<person/>"));
    reader.nextTag();
    assertThat(heard).isEmpty();
    reader.nextTag();
    assertThat(heard).hasSize(1);
    reader.close();
    assertThat(heard).singleElement().asString().contains("did you mean");
  }

  @Test
  void closingEarlyFreesEverything() throws Exception {
    XMLStreamReader reader =
        spilling(Key.of("@k")).filter(Stax.WOODSTOX.reader("<l>" + RECORDS + "</l>"));
    reader.nextTag();
    reader.nextTag();
    assertThat(Resources.openSpillFiles(spill)).isEqualTo(1);
    assertThat(Resources.sorterThreads()).hasSize(1);
    reader.close();
    Resources.assertFreed(spill);
    assertThat(reader.hasNext()).isFalse();
  }

  @Test
  void theEndOfTheDocumentFreesEverything() throws Exception {
    XMLStreamReader reader =
        spilling(Key.of("@k")).filter(Stax.WOODSTOX.reader("<l>" + RECORDS + "</l>"));
    XMLStreamWriter writer = spilling(Key.of(".")).filter(Stax.JDK.writer(new StringWriter()));
    for (int type = reader.next(); type != END_DOCUMENT; type = reader.next()) {
      if (type == START_ELEMENT) {
        writer.writeStartElement(reader.getLocalName());
      } else if (type == END_ELEMENT) {
        writer.writeEndElement();
      }
    }
    writer.writeEndDocument();
    Resources.assertFreed(spill);
  }

  @ParameterizedTest
  @EnumSource
  void badInputFailsAsTheParserSaysAndForGood(Stax stax) throws Exception {
    XMLStreamReader reader =
        spilling(Key.of("@k")).filter(stax.reader("<l>" + RECORDS + "\n<p>a&#0;</p></l>"));
    reader.nextTag();
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(reader.hasNext()).isTrue();
      assertThatThrownBy(reader::next)
          .isInstanceOfSatisfying(
              XMLStreamException.class,
              e -> assertThat(e.getLocation().getLineNumber()).isEqualTo(2));
    }
    Resources.assertFreed(spill);
  }

  @Test
  void aFailingTargetFreesEverything() throws Exception {
    Writer full =
        new java.io.FilterWriter(new StringWriter()) {
          @Override
          public void write(char[] text, int start, int length) throws IOException {
            throw new IOException("disk full");
          }
        };
    XMLEventWriter writer = spilling(Key.of("@k")).filter(Stax.WOODSTOX.eventWriter(full));
    assertThatThrownBy(() -> writer.add(Stax.JDK.eventReader("<l>" + RECORDS + "</l>")))
        .isInstanceOf(XMLStreamException.class)
        .hasRootCauseMessage("disk full");
    Resources.assertFreed(spill);
  }

  @ParameterizedTest
  @EnumSource
  void aFailingFunctionFreesEverything(Route route) throws Exception {
    XmlSorter sorter =
        spilling(
            Key.of("@k")
                .mapping(
                    value -> {
                      if (value.isEmpty()) {
                        throw new ArithmeticException("mine");
                      }
                      return value;
                    }));
    assertThatThrownBy(() -> route.sort(sorter, Stax.WOODSTOX, "<l>" + RECORDS + "<p/></l>"))
        .hasStackTraceContaining("ArithmeticException: mine");
    Resources.assertFreed(spill);
  }

  @ParameterizedTest
  @EnumSource
  void interruptionEndsIt(Route route) throws Exception {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  route.sort(XmlSorter.of("absent", "."), Stax.WOODSTOX, "<l>" + RECORDS + "</l>"))
          .hasMessageContaining("interrupted")
          .hasCauseInstanceOf(XmlSortException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aSourceThatEndsInsideARecordIsAnError() throws Exception {
    XMLEventReader noEnds =
        Stax.WOODSTOX
            .inputs()
            .createFilteredReader(
                Stax.WOODSTOX.eventReader("<l><p/></l>"), event -> !event.isEndElement());
    XMLEventReader reader = XmlSorter.of("p", ".").filter(noEnds);
    reader.nextTag();
    assertThatThrownBy(reader::nextEvent).hasMessageContaining("ends inside a record");
  }

  private XmlSorter spilling(Key key) {
    return spillingBuilder(key).build();
  }

  private XmlSorter.Builder spillingBuilder(Key key) {
    return XmlSorter.builder().rule(Rule.of("p", key)).memory(128 << 10).threads(2).tempDir(spill);
  }
}
