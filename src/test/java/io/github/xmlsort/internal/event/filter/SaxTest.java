package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.SortingHandler;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.rule.Rule;
import jakarta.xml.bind.JAXBContext;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** What the SAX filters do beyond giving the right order. */
class SaxTest {
  private static final XmlSorter SORTER = XmlSorter.of("p", ".");

  @ParameterizedTest
  @EnumSource
  void anEventReportsWhereItStood(Sax sax) throws Exception {
    String xml = "<l>\n<p k='b'>\n<q/></p>" + "\n".repeat(300) + "  <p k='a'/>\n</l>";
    List<String> plain = places(sax.reader(), xml);
    assertThat(places(XmlSorter.of("p", "@k").filter(sax.reader()), xml))
        .containsExactly(plain.get(0), plain.get(3), plain.get(1), plain.get(2))
        .element(1)
        .asString()
        .startsWith("file:/in.xml:303:");
  }

  @Test
  void aValidatorSeesTheSortedOrderAndNamesTheOriginalLine() throws Exception {
    String xsd =
        """
        <schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='l'><complexType><sequence>
          <element name='a' type='int'/><element name='b' type='int'/>
        </sequence></complexType></element></schema>""";
    Schema schema =
        SchemaFactory.newDefaultInstance().newSchema(new StreamSource(new StringReader(xsd)));
    XmlSorter sorter = XmlSorter.of("a|b", "name()");
    String bad = "<l>\n<b>x</b>\n<a>1</a>\n</l>";
    XMLFilter filter = sorter.filter(Sax.JDK.reader());

    schema.newValidator().validate(new SAXSource(filter, SaxLog.source(bad.replace('x', '2'))));
    assertInvalidOnLine2(
        () -> schema.newValidator().validate(new SAXSource(filter, SaxLog.source(bad))));
    assertInvalidOnLine2(
        () -> SaxLog.parse(Sax.JDK.reader(), bad, sorter.filter(schema.newValidatorHandler())));
  }

  @Test
  void aSkippedEntityEndsAListAndCountsAsWrittenInAKey() throws Exception {
    List<Message> heard = new ArrayList<>();
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p")).listener(heard::add).build();
    String xml =
        "<!DOCTYPE l [<!ENTITY e SYSTEM 'absent.xml'>]><l><p>z</p><p>&e;</p>&e;<p>b</p><p>a</p></l>";
    assertThat(SaxLog.of(sorter.filter(Sax.JDK.reader()), xml))
        .filteredOn(call -> call.matches("(text|skipped).*"))
        .containsExactly("skipped[e]", "text:z", "skipped[e]", "text:a", "text:b");
    assertThat(heard).anyMatch(message -> message.text().contains("&e;"));
  }

  @Test
  void onlyAnEntityThatStartsWithTextKeepsItsEdges() throws Exception {
    String xml =
        "<!DOCTYPE l [<!ENTITY two ' <p>d</p><p>a</p>'><!ENTITY b 'b<q/>'>]>"
            + "<l><p>c</p>&two;<p>&b;</p></l>";
    assertThat(SaxLog.of(SORTER.filter(Sax.JDK.reader()), xml))
        .filteredOn(call -> call.matches("text:\\w|(start|end)Entity.*"))
        .containsExactly("text:a", "startEntity[b]", "text:b", "endEntity[b]", "text:c", "text:d");
  }

  @Test
  void anEntityThatIsReportedBeforeItsStartTagEndsNoList() throws Exception {
    String xml = "<!DOCTYPE l [<!ENTITY b 'b'>]><l><p>c</p><p>&b;</p><p>&lt;</p></l>";
    SaxLog log = new SaxLog();
    TransformerFactory.newDefaultInstance()
        .newTransformer()
        .transform(new SAXSource(SaxLog.source(xml)), new SAXResult(SORTER.filter(log)));
    assertThat(texts(log.calls)).isEqualTo("<bc");
  }

  @Test
  void aWarningAboutTextNamesTheStartTagBeforeIt() throws Exception {
    List<Message> heard = new ArrayList<>();
    Rule rule = Rule.of("p").withSiblings(Rule.Siblings.ATTACH);
    XmlSorter sorter = XmlSorter.builder().rule(rule).listener(heard::add).build();
    SaxLog.of(sorter.filter(Sax.JDK.reader()), "<l>\n<p>b</p><v/>\n<p>a</p>: \n<v/></l>");
    assertThat(heard).singleElement().asString().startsWith("file:/in.xml:3:4: warning: text");
  }

  @Test
  void commentsCountEvenIfNoHandlerWantsThem() throws Exception {
    XMLFilter filter = SORTER.filter(Sax.JDK.reader());
    SaxLog log = new SaxLog();
    filter.setContentHandler(log);
    filter.parse(SaxLog.source("<l><!-- xmlsort:off --><p>b</p><p>a</p></l>"));
    assertThat(texts(log.calls)).isEqualTo("ba");
    assertThat(log.calls).noneMatch(call -> call.startsWith("comment"));
  }

  @Test
  void aReaderNeedNotHaveLexicalEvents() throws Exception {
    XMLReader plain =
        new XMLFilterImpl(Sax.JDK.reader()) {
          @Override
          public void setProperty(String name, Object value) throws SAXNotRecognizedException {
            throw new SAXNotRecognizedException(name);
          }
        };
    XMLFilter filter = SORTER.filter(plain);
    SaxLog log = new SaxLog();
    filter.setContentHandler(log);
    filter.parse(SaxLog.source("<l><p>b</p><!-- unseen --><p>a</p></l>"));
    assertThat(texts(log.calls)).isEqualTo("ab");
    assertThatThrownBy(() -> filter.setProperty(SaxLog.LEXICAL, "no handler"))
        .isInstanceOf(SAXNotSupportedException.class);
  }

  @Test
  void theParsersOwnResolverStaysInForceAndPassesToANewParent() throws Exception {
    XMLReader parser = Sax.JDK.reader();
    parser.setEntityResolver((id, url) -> new InputSource(new StringReader("<!ENTITY e 'a'>")));
    XMLFilter filter = SORTER.filter(parser);
    String xml = "<!DOCTYPE l SYSTEM 'absent.dtd'><l><p>b</p><p>&e;</p></l>";
    assertThat(texts(SaxLog.of(filter, xml))).isEqualTo("ab");

    filter.setParent(Sax.JDK_WITHOUT_NAMESPACES.reader());
    assertThat(SaxLog.of(filter, xml)).containsSubsequence("start[, , l]", "text:a", "text:b");
  }

  @Test
  void eachParseHasItsOwnWarningsAndTheLikeFileAsItIsThen(@TempDir Path folder) throws Exception {
    Path like = Files.writeString(folder.resolve("like.xml"), "<l><p>b</p><p>a</p></l>");
    List<Message> heard = new ArrayList<>();
    XmlSorter sorter =
        XmlSorter.builder().rule(Rule.of("p").withLike(like)).listener(heard::add).build();
    XMLFilter filter = sorter.filter(Sax.JDK.reader());
    String xml = "<l><p>a</p><p>b</p><p>c</p></l>";
    assertThat(texts(SaxLog.of(filter, xml))).isEqualTo("bac");

    Files.writeString(like, "<l><p>c</p></l>");
    assertThat(texts(SaxLog.of(filter, xml))).isEqualTo("cab");
    assertThat(heard).isEmpty();
    assertThat(texts(SaxLog.of(filter, "<l>no records</l>"))).isEqualTo("no records");
    assertThat(heard).hasSize(1);

    Files.delete(like);
    assertThatThrownBy(() -> SaxLog.of(filter, xml))
        .hasMessage("cannot read: no such file or folder")
        .isInstanceOfSatisfying(
            SAXParseException.class, e -> assertThat(e.getSystemId()).isEqualTo(like.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.sun.org.apache.xalan.internal.xsltc.trax.TransformerFactoryImpl",
        "net.sf.saxon.TransformerFactoryImpl"
      })
  void aStylesheetsResultIsSortedEvenWithNoRoot(String implementation) throws Exception {
    var factory = (SAXTransformerFactory) TransformerFactory.newInstance(implementation, null);
    String xslt =
        """
        <x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>
          <x:template match='n'><p><x:value-of select='@v'/></p></x:template>
        </x:stylesheet>""";
    Transformer transformer = factory.newTransformer(new StreamSource(new StringReader(xslt)));
    StringWriter out = new StringWriter();
    TransformerHandler serializer = factory.newTransformerHandler();
    serializer.setResult(new StreamResult(out));
    transformer.transform(
        new StreamSource(new StringReader("<l><n v='b'/><n v='c'/><n v='a'/></l>")),
        new SAXResult(SORTER.filter(serializer)));
    assertThat(out.toString()).endsWith("?><p>a</p><p>b</p><p>c</p>");
  }

  @ParameterizedTest
  @EnumSource
  void aDomCanBeBuilt(Sax sax) throws Exception {
    DOMResult result = new DOMResult();
    SAXSource source =
        new SAXSource(SORTER.filter(sax.reader()), SaxLog.source("<l><p>b</p><p>a</p></l>"));
    TransformerFactory.newDefaultInstance().newTransformer().transform(source, result);
    assertThat(result.getNode().getFirstChild().getTextContent()).isEqualTo("ab");
  }

  /** JAXB compares names by identity if the parser says that it interns them. */
  @Test
  void jaxbReadsThroughTheFilter() throws Exception {
    String xml = "<s:staff xmlns:s='urn:staff'><s:person age='30'/><s:person age='4'/></s:staff>";
    XMLFilter filter = XmlSorter.of("person", "@age,num").filter(Sax.JDK.reader());
    var unmarshaller = JAXBContext.newInstance(ConsumersTest.Staff.class).createUnmarshaller();
    var staff =
        (ConsumersTest.Staff) unmarshaller.unmarshal(new SAXSource(filter, SaxLog.source(xml)));
    assertThat(staff.person).extracting(person -> person.age).containsExactly(4, 30);
  }

  @Test
  void aFragmentEndsWithItsParentOrWithClose() throws Exception {
    SaxLog log = new SaxLog();
    try (SortingHandler handler = SORTER.filter(log)) {
      records(handler, "d", "c");
      handler.endElement("urn:n", "l", "n:l");
      handler.endPrefixMapping("n");
      assertThat(log.calls).endsWith("text:d", "end[, p, p]", "end[urn:n, l, n:l]", "unmap[n]");
      records(handler, "b", "a");
      assertThat(texts(log.calls)).isEqualTo("cd");
    }
    assertThat(texts(log.calls)).isEqualTo("cdab");
  }

  @Test
  void aPrefixInAPathMatchesWithNoQualifiedNames() throws Exception {
    SaxLog log = new SaxLog();
    SortingHandler handler = XmlSorter.of("n:p", "@n:k").filter(log);
    handler.startPrefixMapping("n", "urn:n");
    handler.startDocument();
    handler.startElement("", "l", "", new AttributesImpl());
    for (String key : List.of("b", "a")) {
      AttributesImpl attributes = new AttributesImpl();
      attributes.addAttribute("urn:n", "k", "", "CDATA", key);
      handler.startElement("urn:n", "p", "", attributes);
      handler.endElement("urn:n", "p", "");
    }
    handler.endElement("", "l", "");
    handler.endDocument();
    assertThat(log.calls)
        .containsSubsequence(
            "map[n, urn:n]", "attribute[urn:n, k, n:k, a]", "attribute[urn:n, k, n:k, b]");
  }

  private static void records(SortingHandler handler, String... texts) throws SAXException {
    for (String text : texts) {
      handler.startElement("", "p", "p", new AttributesImpl());
      handler.characters(text.toCharArray(), 0, text.length());
      handler.endElement("", "p", "p");
    }
  }

  private static String texts(List<String> calls) {
    return String.join("", calls.stream().filter(call -> call.startsWith("text:")).toList())
        .replace("text:", "");
  }

  private static void assertInvalidOnLine2(
      org.assertj.core.api.ThrowableAssert.ThrowingCallable validation) {
    assertThatThrownBy(validation)
        .hasMessageContaining("'x'")
        .isInstanceOfSatisfying(
            SAXParseException.class, e -> assertThat(e.getLineNumber()).isEqualTo(2));
  }

  /** Returns the place of each start tag. */
  private static List<String> places(XMLReader reader, String xml) throws Exception {
    List<String> places = new ArrayList<>();
    reader.setContentHandler(
        new DefaultHandler() {
          private Locator at;

          @Override
          public void setDocumentLocator(Locator locator) {
            at = locator;
          }

          @Override
          public void startElement(String uri, String local, String qName, Attributes attributes) {
            places.add(at.getSystemId() + ":" + at.getLineNumber() + ":" + at.getColumnNumber());
          }
        });
    reader.parse(SaxLog.source(xml));
    return places;
  }
}
