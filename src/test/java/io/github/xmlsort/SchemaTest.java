package io.github.xmlsort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

class SchemaTest {
  private static final String A_B =
      root("<sequence><element name='a'/><element name='b' maxOccurs='99999'/></sequence>");

  @TempDir Path folder;

  private static String root(String model) {
    return "<element name='l'><complexType>" + model + "</complexType></element>";
  }

  private Path schema(String name, String attributes, String body) throws IOException {
    String prefixed = body.replaceAll("<(/?)(?=\\w)", "<$1s:");
    return Files.writeString(
        folder.resolve(name),
        "<s:schema xmlns:s='http://www.w3.org/2001/XMLSchema' "
            + attributes
            + ">\n"
            + prefixed
            + "</s:schema>");
  }

  private XmlSorter.Builder builder(String body) throws IOException {
    return XmlSorter.builder().schema(schema("s.xsd", "", body));
  }

  private static InputStream stream(String document) {
    return new ByteArrayInputStream(document.getBytes(UTF_8));
  }

  /** Also holds spilling and checking to the sort in memory. */
  private static String sort(XmlSorter.Builder builder, String document) throws IOException {
    Set<String> results = new HashSet<>();
    for (long memory : new long[] {1 << 24, 1, 1500}) {
      var out = new ByteArrayOutputStream();
      XmlSorter sorter = builder.memory(memory).build();
      boolean changed = sorter.sort(stream(document), out).changed();
      results.add(out.toString(UTF_8));
      assertThat(changed).isEqualTo(!results.contains(document));
      assertThat(sorter.check(stream(document)).misplaced().isEmpty()).isEqualTo(!changed);
    }
    assertThat(results).hasSize(1);
    return results.iterator().next();
  }

  @Test
  void commentsMoveAndWhiteSpaceStays() throws IOException {
    assertThat(sort(builder(A_B), "<l>\n <!--1-->\n <b/> <!--2-->\n\n <a/><!--3--></l>\n"))
        .isEqualTo("<l>\n <a/><!--3-->\n\n <!--1-->\n <b/> <!--2--></l>\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<l><!-- xmlsort:off --><b/><a/></l>",
        "<!-- xmlsort:off --><l><b/><a/></l>",
        "<l><b/><odd/><a/></l>",
        "<l><b/>text<a/></l>",
        "<!DOCTYPE l [<!ENTITY e '<b/>'>]><l><b/>&e;<a/></l>"
      })
  void someThingsEndAList(String document) throws IOException {
    assertThat(sort(builder(A_B), document)).isEqualTo(document);
  }

  @Test
  void aCheckHasPlaces() throws IOException {
    Report report = builder(A_B).build().check(stream("<l><b/><a/><odd/></l>"));
    assertThat(report.misplaced()).singleElement().asString().contains("1:8", "'a'");
    assertThat(report.warnings()).singleElement().asString().contains("1:12", "'odd'");
  }

  @Test
  void aNameAtSeveralPlacesTakesThoseThatFit() throws IOException {
    String a = "<element name='a'/>";
    String b = "<element name='b'/>";
    var builder =
        builder(
            root(
                "<choice><sequence>"
                    + a
                    + b
                    + "</sequence><sequence><element name='c'/>"
                    + b
                    + a
                    + b
                    + "</sequence></choice>"));
    assertThat(sort(builder, "<l><b/><a/></l>")).isEqualTo("<l><a/><b/></l>");
    assertThat(sort(builder, "<l><a/><b>1</b><b>2</b><c/></l>"))
        .isEqualTo("<l><c/><b>1</b><a/><b>2</b></l>");
  }

  @Test
  void followsTypesSubstitutesAndChameleons() throws IOException {
    schema(
        "base.xsd",
        "elementFormDefault='qualified'",
        "<include schemaLocation='base.xsd'/><element name='head' type='base'/>"
            + "<complexType name='base'><sequence><element name='a'/>"
            + "<element ref='head' minOccurs='0'/></sequence></complexType>");
    Path file =
        schema(
            "s.xsd",
            "targetNamespace='urn:t' xmlns:t='urn:t'",
            "<include schemaLocation='base.xsd'/>"
                + "<import namespace='http://www.w3.org/XML/1998/namespace' schemaLocation='xml.xsd'/>"
                + "<element name='sub' substitutionGroup='t:head'/>"
                + "<complexType name='more'><complexContent><extension base='t:base'><sequence>"
                + "<element name='z'/></sequence><attribute ref='xml:lang'/></extension>"
                + "</complexContent></complexType>");
    String start =
        "<head xmlns='urn:t' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='more'>";
    assertThat(
            sort(
                XmlSorter.builder().schema(file),
                start + "<z xmlns=''/><sub><head/><a/></sub><a/></head>"))
        .isEqualTo(start + "<a/><sub><a/><head/></sub><z xmlns=''/></head>");
  }

  @Test
  void followsFormsAndWildcards() throws IOException {
    String model =
        "<sequence><element name='a' form='qualified'/><element name='b'/>"
            + "<any namespace='##other' processContents='lax' maxOccurs='9'/>"
            + "<any namespace='##targetNamespace' processContents='skip' minOccurs='0'/></sequence>";
    Path file = schema("s.xsd", "targetNamespace='urn:t'", root(model));
    String start = "<t:l xmlns:t='urn:t' xmlns:o='urn:o'>";
    String skipped = "<t:l><b/><t:a/></t:l>";
    assertThat(
            sort(
                XmlSorter.builder().schema(file), start + skipped + "<o:z/><b/><o:y/><t:a/></t:l>"))
        .isEqualTo(start + "<t:a/><b/><o:z/><o:y/>" + skipped + "</t:l>");
  }

  @Test
  void followsARedefinition() throws IOException {
    schema(
        "base.xsd",
        "",
        "<element name='l' type='t'/><complexType name='t'><group ref='g'/></complexType>"
            + "<group name='g'><sequence><element name='b'/></sequence></group>");
    var builder =
        builder(
            "<redefine schemaLocation='base.xsd'><group name='g'><sequence><element name='a'/>"
                + "<group ref='g'/></sequence></group><complexType name='t'><complexContent>"
                + "<extension base='t'><sequence><element name='c'/></sequence></extension>"
                + "</complexContent></complexType></redefine>");
    assertThat(sort(builder, "<l><c/><b/><a/></l>")).isEqualTo("<l><a/><b/><c/></l>");
  }

  @Test
  void aDeepDocumentNeedsNoDeepStack() throws IOException {
    var builder =
        builder(root("<sequence><element name='a'/><element ref='l' minOccurs='0'/></sequence>"));
    assertThat(sort(builder, "<l>".repeat(900) + "<a/></l>".repeat(900)))
        .isEqualTo("<l><a/>".repeat(900) + "</l>".repeat(900));
  }

  @Test
  void mistakesHavePlaces() throws IOException {
    Map<String, String> mistakes =
        Map.of(
            "<element name='l' type='lost'/>", "s.xsd:2:\\d+: .*lost.*",
            "<element name='l'>", "s.xsd:2:\\d+: .*",
            "<include schemaLocation='lost.xsd'/>", "s.xsd:2:\\d+: .*there is no file .*lost.xsd",
            "<include schemaLocation='x-none://none/a/lost.xsd'/>",
                "s.xsd:2:\\d+: .*put a copy at .*lost.xsd",
            "<element name='other'/>", "1:1: .*has no root element 'l'.*");
    for (var mistake : mistakes.entrySet()) {
      XmlSorter sorter = builder(mistake.getKey()).build();
      assertThatThrownBy(() -> sorter.check(stream("<l/>")))
          .isInstanceOf(XmlSortException.class)
          .hasMessageMatching(".*" + mistake.getValue());
    }
  }

  @Test
  void opensNoDtdOrEntityOfASchema() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.dtd"), "<<<");
    Path file = schema("s.xsd", "", "<annotation><appinfo>&e;</appinfo></annotation>" + A_B);
    String doctype =
        "<!DOCTYPE s:schema SYSTEM '%1$s' [<!ENTITY e SYSTEM '%1$s'>]>".formatted(broken.toUri());
    Files.writeString(file, doctype + Files.readString(file));
    assertThat(sort(XmlSorter.builder().schema(file), "<l><b/><a/></l>"))
        .isEqualTo("<l><a/><b/></l>");
  }

  @Test
  void refusesByNameWhatItCannotDo() throws IOException {
    XmlSorter sorter = builder(A_B).build();
    Path any = folder.resolve("s.xsd");
    assertThatThrownBy(() -> sorter.filter(new DefaultHandler()))
        .hasMessageContainingAll("schema", "filter");
    assertThatThrownBy(
            () -> sorter.filter(XMLInputFactory.newFactory().createXMLStreamReader(stream("<l/>"))))
        .hasMessageContainingAll("schema", "filter");
    assertThatThrownBy(() -> sorter.merge(List.of(any), any))
        .hasMessageContainingAll("schema", "merge");
    assertThatThrownBy(() -> sorter.compare(any, any, change -> {}))
        .hasMessageContainingAll("schema", "compare");
    assertThatThrownBy(sorter::plainProcessor).hasMessageContainingAll("schema", "Spark");
    assertThatThrownBy(() -> builder(A_B).preset("pom").build())
        .hasMessageContainingAll("schema", "preset");
  }

  @Test
  void validStaysAndShuffledBecomesValid() throws IOException, SAXException {
    int repaired = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      // With few names, one stands at several places. Repeated groups leave the order open.
      boolean fixesOrder = seed % 3 > 0;
      Model model = Model.group(random, 3, seed % 2 == 0 ? 5 : 1000, fixesOrder);
      var builder = builder(root(model.xsd()));
      Validator validator;
      try {
        validator =
            SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                .newSchema(folder.resolve("s.xsd").toFile())
                .newValidator();
      } catch (SAXException ambiguous) {
        continue;
      }
      for (int i = 0; i < 3; i++) {
        long instance = random.nextLong();
        String valid = "<l>" + String.join("", model.children(new Random(instance), null)) + "</l>";
        validator.validate(new StreamSource(new StringReader(valid)));
        assertThat(sort(builder, valid)).as("seed %d", seed).isEqualTo(valid);
        List<String> children = model.children(new Random(instance), random);
        Collections.shuffle(children, random);
        String shuffled = "<l>" + String.join("", children) + "</l>";
        String sorted = sort(builder, shuffled);
        assertThat(sorted).as("seed %d", seed).hasSameSizeAs(valid);
        if (fixesOrder) {
          assertThatCode(() -> validator.validate(new StreamSource(new StringReader(sorted))))
              .as("seed %d: %s in %s", seed, sorted, model.xsd())
              .doesNotThrowAnyException();
          repaired += sorted.equals(shuffled) ? 0 : 1;
        }
      }
    }
    assertThat(repaired).isGreaterThan(100);
  }

  /** A random particle. An element's items are its own content model, if it has one. */
  private record Model(String kind, String name, int min, int max, List<Model> items) {
    static Model group(Random random, int depth, int names, boolean fixesOrder) {
      List<Model> items = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        int pick = depth == 0 ? 2 : random.nextInt(5);
        List<Model> content =
            pick == 1 ? List.of(group(random, depth - 1, names, fixesOrder)) : List.of();
        String name = pick == 1 ? "c" + random.nextInt(1 << 30) : "e" + random.nextInt(names);
        items.add(
            pick == 0
                ? group(random, depth - 1, names, fixesOrder)
                : new Model(
                    "element", name, random.nextInt(2), random.nextInt(3) == 0 ? 9 : 1, content));
      }
      int max = fixesOrder || random.nextBoolean() ? 1 : 9;
      return new Model(
          random.nextInt(3) == 0 ? "choice" : "sequence",
          "",
          random.nextInt(4) == 0 ? 0 : 1,
          max,
          items);
    }

    String xsd() {
      String inner = items.stream().map(Model::xsd).collect(Collectors.joining());
      return "<%s%s minOccurs='%d' maxOccurs='%s'>%s</%1$s>"
          .formatted(
              kind,
              name.isEmpty() ? "" : " name='" + name + "'",
              min,
              max > 1 ? "unbounded" : "1",
              name.isEmpty() || items.isEmpty()
                  ? inner
                  : "<complexType>" + inner + "</complexType>");
    }

    List<String> children(Random random, Random shuffler) {
      List<String> children = new ArrayList<>();
      for (int n = Math.min(max, min + random.nextInt(3)); n > 0; n--) {
        List<String> inner = new ArrayList<>();
        for (Model item :
            kind.equals("choice") ? List.of(items.get(random.nextInt(items.size()))) : items) {
          inner.addAll(item.children(random, shuffler));
        }
        if (shuffler != null) {
          Collections.shuffle(inner, shuffler);
        }
        children.addAll(
            name.isEmpty()
                ? inner
                : List.of("<!--c--><%s>%s</%1$s> ".formatted(name, String.join("", inner))));
      }
      return children;
    }
  }
}
