package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlElementWrapper;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import io.github.xmlsort.XmlSorter;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Result;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stax.StAXResult;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xmlunit.builder.DiffBuilder;

/** The filters between real frameworks and both StAX implementations. */
public class ConsumersTest {
  private static final String URI = "urn:staff";
  private static final XmlSorter SORTER = XmlSorter.of("{urn:staff}person", "@age,num");
  private static final String UNSORTED = staff(30, 4, 100);
  private static final String SORTED = staff(4, 30, 100);

  @XmlRootElement(name = "staff", namespace = URI)
  public static class Staff {
    @XmlElement(namespace = URI)
    @JacksonXmlProperty(namespace = URI)
    @JacksonXmlElementWrapper(useWrapping = false)
    public List<Person> person = new ArrayList<>();
  }

  @XmlRootElement(name = "person", namespace = URI)
  public static class Person {
    @XmlAttribute
    @JacksonXmlProperty(isAttribute = true)
    public int age;

    @XmlElement(namespace = URI)
    @JacksonXmlProperty(namespace = URI)
    public String name;
  }

  @ParameterizedTest
  @EnumSource
  void transformerReads(Stax stax) throws Exception {
    for (Source source :
        List.of(
            new StAXSource(SORTER.filter(stax.reader(UNSORTED))),
            new StAXSource(SORTER.filter(stax.eventReader(UNSORTED))))) {
      StringWriter out = new StringWriter();
      transform(source, new StreamResult(out));
      assertSortedXml(out);
    }
  }

  @ParameterizedTest
  @EnumSource
  void transformerWrites(Stax stax) throws Exception {
    StringWriter out = new StringWriter();
    XMLStreamWriter writer = SORTER.filter(stax.writer(out));
    transform(new StreamSource(new StringReader(UNSORTED)), new StAXResult(writer));
    writer.close();
    assertSortedXml(out);

    out = new StringWriter();
    XMLEventWriter events = SORTER.filter(stax.eventWriter(out));
    transform(new StreamSource(new StringReader(UNSORTED)), new StAXResult(events));
    events.close();
    assertSortedXml(out);
  }

  @ParameterizedTest
  @EnumSource
  void jaxbReads(Stax stax) throws Exception {
    var unmarshaller = JAXBContext.newInstance(Staff.class).createUnmarshaller();
    assertSorted((Staff) unmarshaller.unmarshal(SORTER.filter(stax.reader(UNSORTED))));
    assertSorted((Staff) unmarshaller.unmarshal(SORTER.filter(stax.eventReader(UNSORTED))));
  }

  @ParameterizedTest
  @EnumSource
  void jaxbWrites(Stax stax) throws Exception {
    Marshaller marshaller = JAXBContext.newInstance(Staff.class).createMarshaller();
    StringWriter out = new StringWriter();
    marshaller.marshal(unsorted(), SORTER.filter(stax.writer(out)));
    assertSorted(read(out.toString()));

    out = new StringWriter();
    marshaller.marshal(unsorted(), SORTER.filter(stax.eventWriter(out)));
    assertSorted(read(out.toString()));
  }

  @ParameterizedTest
  @EnumSource
  void jaxbWritesFragments(Stax stax) throws Exception {
    Marshaller marshaller = JAXBContext.newInstance(Staff.class).createMarshaller();
    marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
    StringWriter out = new StringWriter();
    XMLStreamWriter writer = SORTER.filter(stax.writer(out));
    for (Person person : unsorted().person) {
      marshaller.marshal(person, writer);
    }
    writer.close();
    assertSorted(read("<s:staff xmlns:s='urn:staff'>" + out + "</s:staff>"));
  }

  @ParameterizedTest
  @EnumSource
  void jacksonReadsAndWrites(Stax stax) throws Exception {
    XmlMapper mapper = new XmlMapper();
    assertSorted(mapper.readValue(SORTER.filter(stax.reader(UNSORTED)), Staff.class));

    StringWriter out = new StringWriter();
    XMLStreamWriter writer = SORTER.filter(stax.outputs(true).createXMLStreamWriter(out));
    mapper.writeValue(writer, unsorted());
    writer.close();
    assertSorted(mapper.readValue(out.toString(), Staff.class));
  }

  private static String staff(int... ages) {
    StringBuilder xml = new StringBuilder("<staff xmlns='urn:staff' xmlns:s='urn:staff'>");
    for (int age : ages) {
      xml.append("\n <person age='" + age + "'><s:name>é&amp;" + age + "</s:name></person>");
    }
    return xml + "\n</staff>";
  }

  private static Staff unsorted() throws Exception {
    return read(UNSORTED);
  }

  private static Staff read(String xml) throws Exception {
    return (Staff)
        JAXBContext.newInstance(Staff.class).createUnmarshaller().unmarshal(new StringReader(xml));
  }

  private static void transform(Source source, Result result) throws Exception {
    TransformerFactory.newDefaultInstance().newTransformer().transform(source, result);
  }

  private static void assertSorted(Staff staff) {
    assertThat(staff.person)
        .map(person -> person.age + person.name)
        .containsExactly("4é&4", "30é&30", "100é&100");
  }

  private static void assertSortedXml(StringWriter out) {
    var diff = DiffBuilder.compare(SORTED).withTest(out.toString()).checkForSimilar().build();
    assertThat(diff.getDifferences()).as("%s", out).isEmpty();
  }
}
