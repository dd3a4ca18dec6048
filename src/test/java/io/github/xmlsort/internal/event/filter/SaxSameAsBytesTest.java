package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import io.github.xmlsort.testing.Sorts;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * Holds the SAX filters equal to the sorting of bytes: a pipeline with a filter in it makes the
 * same calls as that pipeline makes, with no filter, for the sorted document.
 */
class SaxSameAsBytesTest {
  private static final String SAXON = "net.sf.saxon.TransformerFactoryImpl";
  private static final String ANY_CONTENT =
      "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='l'/></schema>";

  /** Sends a document to a handler, from a parser that the operator may wrap. */
  interface Pipe {
    void run(String xml, UnaryOperator<XMLReader> around, ContentHandler out) throws Exception;
  }

  record Way(Pipe pipe, boolean filtersReader) {
    List<String> plain(String xml) throws Exception {
      SaxLog log = new SaxLog();
      pipe.run(xml, reader -> reader, log);
      return comparable(log.calls);
    }

    List<String> sorted(XmlSorter sorter, String xml) throws Exception {
      SaxLog log = new SaxLog();
      pipe.run(
          xml,
          reader -> filtersReader ? sorter.filter(reader) : reader,
          filtersReader ? log : sorter.filter(log));
      return comparable(log.calls);
    }
  }

  /** The JDK's transformer starts entities in wrong places and never ends them; see SaxTest. */
  private static List<String> comparable(List<String> calls) {
    return calls.stream().anyMatch(call -> call.startsWith("endEntity"))
        ? calls
        : calls.stream().filter(call -> !call.startsWith("startEntity")).toList();
  }

  static List<Named<Way>> parsers() {
    List<Named<Way>> ways = new ArrayList<>();
    for (Sax sax : Sax.values()) {
      add(
          ways,
          sax.name(),
          (xml, around, out) -> SaxLog.parse(around.apply(sax.reader()), xml, out));
    }
    return ways;
  }

  static List<Named<Way>> ways() throws SAXException {
    List<Named<Way>> ways = parsers();
    Pipe jdk = transforming(TransformerFactory.newDefaultInstance());
    ways.add(Named.of("the JDK's transformer, reader", new Way(jdk, true)));
    // In its result, a CDATA section also takes in the white space after it.
    Pipe withoutCdata =
        (xml, around, out) -> jdk.run(xml.replace("<![CDATA[<p>]]>", "&lt;p>"), around, out);
    ways.add(Named.of("the JDK's transformer, handler", new Way(withoutCdata, false)));
    add(ways, "Saxon", transforming(TransformerFactory.newInstance(SAXON, null)));
    Schema schema =
        SchemaFactory.newDefaultInstance()
            .newSchema(new StreamSource(new StringReader(ANY_CONTENT)));
    Pipe validating =
        (xml, around, out) ->
            schema.newValidator().validate(source(xml, around), new SAXResult(out));
    // It passes no comments or CDATA edges to a handler, which could therefore not heed them.
    ways.add(Named.of("a validator, reader", new Way(validating, true)));
    return ways;
  }

  @ParameterizedTest
  @MethodSource("ways")
  void randomDocumentsAndRules(Way way, @TempDir Path folder) throws Exception {
    for (int seed = 0; seed < Integer.getInteger("rounds", 40); seed++) {
      Random random = new Random(seed * 7919L + (way.filtersReader() ? 1 : 0));
      String xml = RandomDocuments.document(random);
      List<Rule> rules =
          RandomDocuments.sometimesLike(
              RandomDocuments.rules(random), xml, folder.resolve("like.xml"), random);
      XmlSorter.Builder builder = Sorts.builder(rules).threads(2);
      for (long memory : new long[] {8 << 20, 1 << 10}) {
        assertSame(way, builder.memory(memory).build(), xml, "seed " + seed + ", " + rules);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void mappingsMoveWithTheirRecordsAndPathsSeeThem(Way way) throws Exception {
    String xml =
        """
        <l xmlns:a='urn:1'>
          <a:p xmlns:k='urn:key' k:n='3' n='1'><k:q/></a:p>
          <p xmlns='urn:1' xmlns:j='urn:key' j:n='1' n='3'><q xmlns=''/></p>
          <b:p xmlns:b='urn:1' xmlns:a='urn:key' a:n='2' n='2'/>
          <p xmlns:k='urn:key' k:n='0'/>
        </l>""";
    XmlSorter sorter = XmlSorter.of("{urn:1}p", "@{urn:key}n");
    assertThat(Sorts.sort(xml, sorter)).containsSubsequence("j:n", "a:n", "k:n='3'", "k:n='0'");
    assertSame(way, sorter, xml, "by namespace");
    assertSame(way, XmlSorter.of("p", "@k:n,desc"), xml, "by prefix");
    assertSame(way, XmlSorter.of("p", "content()"), xml, "by content");
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void cdataSectionsKeepTheirEdges(Way way) throws Exception {
    String xml =
        "<l><p><![CDATA[c]]><![CDATA[c]]></p><p><![CDATA[]]>b</p><![CDATA[ ]]>"
            + "<p>a<![CDATA["
            + "é😀".repeat(20_000)
            + "]]></p><p>0</p></l>";
    assertSame(way, XmlSorter.builder().rule(Rule.of("p")).memory(4096).build(), xml, "CDATA");
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void theDtdPassesInItsPlaceAndItsDefaultsCount(Way way) throws Exception {
    String xml =
        """
        <!-- before --><?early x?>
        <!DOCTYPE l [
          <!-- inside --><?inside x?>
          <!ENTITY % elements '<!ELEMENT l (p*)>'> %elements;
          <!ELEMENT p (#PCDATA)>
          <!ATTLIST p k CDATA 'b' id ID #IMPLIED>
          <!NOTATION gif PUBLIC 'gif'>
          <!ENTITY logo SYSTEM 'logo.gif' NDATA gif>
          <!ENTITY x 'ex'>
        ]>
        <l>
          <p k='c' id='one'>&x;</p>
          <p/>
          <p k='a' other=''/>
        </l><!-- after -->""";
    Rule rule = Rule.of("p", "@k").withComments(Rule.Comments.ATTACH);
    assertSame(way, XmlSorter.of(rule), xml, "DTD");
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void moreNamesThanTheTableHolds(Way way) throws Exception {
    StringBuilder xml = new StringBuilder("<l>");
    for (int i = 0; i < 800; i++) {
      xml.append("<p k='%d'><a:n%d xmlns:a='u%d' a:b='1'/></p>".formatted(i * 7 % 800, i, i));
    }
    assertSame(way, XmlSorter.of("p", "@k"), xml + "</l>", "names");
  }

  @Test
  void saxonIsNotWhatOtherTestsGet() {
    assertThat(TransformerFactory.newInstance())
        .hasSameClassAs(TransformerFactory.newDefaultInstance());
  }

  private static void assertSame(Way way, XmlSorter sorter, String xml, String about)
      throws Exception {
    String sorted;
    try {
      sorted = Sorts.sort(xml, sorter);
    } catch (XmlSortException refusal) {
      assertThatThrownBy(() -> way.sorted(sorter, xml), "%s", about)
          .hasMessageContaining(refusal.reason());
      return;
    }
    assertThat(way.sorted(sorter, xml))
        .as("%s", about)
        .containsExactlyElementsOf(way.plain(sorted));
  }

  private static void add(List<Named<Way>> ways, String name, Pipe pipe) {
    ways.add(Named.of(name + ", reader", new Way(pipe, true)));
    ways.add(Named.of(name + ", handler", new Way(pipe, false)));
  }

  private static Pipe transforming(TransformerFactory factory) {
    return (xml, around, out) ->
        factory.newTransformer().transform(source(xml, around), new SAXResult(out));
  }

  private static SAXSource source(String xml, UnaryOperator<XMLReader> around) throws Exception {
    return new SAXSource(around.apply(Sax.JDK.reader()), SaxLog.source(xml));
  }
}
