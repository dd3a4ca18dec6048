package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.SortingHandler;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.FilterReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLFilter;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** After any failure a SAX filter holds nothing, and can sort the next document. */
class SaxFailureTest {
  private static final String RECORDS =
      "<p k='2'>some text</p><p k='1'>more text</p>".repeat(10_000);
  private static final String SMALL = "<l><p k='2'>b</p><p k='1'>a</p></l>";

  @TempDir Path spill;

  @ParameterizedTest
  @EnumSource(names = {"JDK", "WOODSTOX"})
  void itsOwnErrorHasThePlaceAndGoesToTheErrorHandler(Sax sax) throws Exception {
    XMLFilter filter = XmlSorter.of("q", ".").filter(spilling().filter(sax.reader()));
    List<SAXParseException> heard = new ArrayList<>();
    filter.setErrorHandler(
        new DefaultHandler() {
          @Override
          public void fatalError(SAXParseException e) {
            heard.add(e);
          }
        });
    assertThatThrownBy(
            () -> SaxLog.of(filter, "<l>" + RECORDS + "\n<p k='x'/>\n" + RECORDS + "</l>"))
        .hasMessageStartingWith("the value")
        .hasCauseInstanceOf(XmlSortException.class)
        .isInstanceOfSatisfying(
            SAXParseException.class,
            e -> {
              assertThat(e.getSystemId()).isEqualTo("file:/in.xml");
              assertThat(e.getLineNumber()).isEqualTo(2);
              // Woodstox reports whatever a handler throws, too.
              assertThat(heard).containsOnly(e).hasSize(sax == Sax.JDK ? 1 : 2);
            });
    assertFreedAndUsable(filter);
  }

  @ParameterizedTest
  @EnumSource(names = {"JDK", "WOODSTOX"})
  void badInputFailsAsTheParserSays(Sax sax) throws Exception {
    XMLFilter filter = spilling().filter(sax.reader());
    filter.setErrorHandler(new DefaultHandler());
    SaxLog log = new SaxLog();
    assertThatThrownBy(() -> SaxLog.parse(filter, "<l>" + RECORDS + "\n<p k='1'></q></l>", log))
        .hasMessageContaining("</p>")
        .isInstanceOfSatisfying(
            SAXParseException.class, e -> assertThat(e.getLineNumber()).isEqualTo(2));
    assertThat(log.calls).containsExactly("startDocument[]", "start[, l, l]");
    assertFreedAndUsable(filter);
  }

  @Test
  void aFailureToReadPassesThrough() throws Exception {
    IOException broken = new IOException("cable cut");
    var in =
        new FilterReader(new StringReader("<l>" + RECORDS)) {
          @Override
          public int read(char[] chars, int start, int length) throws IOException {
            int count = super.read(chars, start, length);
            if (count < 0) {
              throw broken;
            }
            return count;
          }
        };
    XMLFilter filter = spilling().filter(Sax.JDK.reader());
    assertThatThrownBy(() -> filter.parse(new InputSource(in))).isSameAs(broken);
    assertFreedAndUsable(filter);
  }

  /** Woodstox wraps all but a SAXParseException. */
  @ParameterizedTest
  @EnumSource(names = {"JDK", "WOODSTOX"})
  void whatAHandlerThrowsPassesThrough(Sax sax) throws Exception {
    for (Exception thrown :
        List.of(new SAXParseException("enough", null), new ArithmeticException("mine"))) {
      SaxLog failing =
          new SaxLog() {
            @Override
            public void startElement(String uri, String local, String qName, Attributes all)
                throws SAXException {
              if (local.equals("p") && thrown instanceof SAXException checked) {
                throw checked;
              } else if (local.equals("p")) {
                throw (RuntimeException) thrown;
              }
            }
          };
      String xml = "<l>" + RECORDS + "</l>";
      XMLFilter filter = spilling().filter(sax.reader());
      assertThatThrownBy(() -> SaxLog.parse(filter, xml, failing))
          .satisfies(e -> assertIsOrWraps(e, thrown, sax));
      assertFreedAndUsable(filter);

      assertThatThrownBy(() -> SaxLog.parse(sax.reader(), xml, spilling().filter(failing)))
          .satisfies(e -> assertIsOrWraps(e, thrown, sax));
      Resources.assertFreed(spill);
    }
  }

  @Test
  void aHandlerWhoseParserFailedIsFreedByCloseOrByTheNextDocument() throws Exception {
    SaxLog log = new SaxLog();
    SortingHandler handler = spilling().filter(log);
    failToParse(handler);
    handler.close();
    Resources.assertFreed(spill);
    assertThat(log.calls).containsExactly("startDocument[]", "start[, l, l]");

    failToParse(handler);
    SaxLog.parse(Sax.JDK.reader(), SMALL, handler);
    Resources.assertFreed(spill);
    assertThat(log.calls)
        .filteredOn(call -> call.startsWith("text"))
        .containsExactly("text:a", "text:b");
  }

  @Test
  void aDocumentThatEndsInsideARecordIsAnErrorForGood() throws Exception {
    SortingHandler handler = XmlSorter.of("p", ".").filter(new SaxLog());
    handler.startDocument();
    handler.startElement("", "l", "l", new AttributesImpl());
    handler.startElement("", "p", "p", new AttributesImpl());
    assertThatThrownBy(handler::endDocument).hasMessage("the input ends inside a record");
    assertThatThrownBy(() -> handler.endElement("", "p", "p"))
        .isInstanceOf(SAXParseException.class)
        .hasMessage("the input ends inside a record");
  }

  private static void assertIsOrWraps(Throwable caught, Exception thrown, Sax sax) {
    boolean wraps = sax == Sax.WOODSTOX && thrown instanceof RuntimeException;
    assertThat(wraps ? caught.getCause() : caught).isSameAs(thrown);
  }

  private void failToParse(SortingHandler handler) throws Exception {
    var parser = Sax.JDK.reader();
    parser.setErrorHandler(new DefaultHandler());
    assertThatThrownBy(() -> SaxLog.parse(parser, "<l>" + RECORDS + "<", handler))
        .isInstanceOf(SAXParseException.class);
    assertThat(Resources.sorterThreads()).isNotEmpty();
  }

  private void assertFreedAndUsable(XMLFilter filter) throws Exception {
    Resources.assertFreed(spill);
    assertThat(SaxLog.of(filter, SMALL)).containsSubsequence("text:a", "text:b", "endDocument[]");
  }

  private XmlSorter spilling() {
    return XmlSorter.builder()
        .rule(Rule.of("p", "@k,num"))
        .strict(true)
        .memory(128 << 10)
        .threads(2)
        .tempDir(spill)
        .build();
  }
}
