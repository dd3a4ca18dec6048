package io.github.xmlsort.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.xml.sax.SAXException;

class RuleFileTest {
  private static final Path XSD = Path.of("src/main/xsd/xmlsort.xsd");
  private static Schema schema;

  @TempDir Path folder;

  @BeforeAll
  static void loadSchema() throws SAXException {
    schema = SchemaFactory.newDefaultInstance().newSchema(XSD.toFile());
  }

  @Test
  void readsTheFormatOfTheFirstRelease() throws IOException {
    Path file = Path.of("src/test/resources/rule-files/1.0.xml");
    List<FileSet> sets = read(file).sets();

    assertThat(schemaAccepts(file)).isTrue();
    assertThat(sets).hasSize(2);
    assertThat(sets.get(0).includes())
        .extracting(Glob::text)
        .containsExactly("**/strings.xml", "res/*.{resx,resw}");
    assertThat(sets.get(0).excludes())
        .extracting(Glob::text)
        .containsExactly("build/**", "**/generated");
    assertThat(sets.get(0).rules())
        .extracting(CompiledRule::rule)
        .containsExactly(
            Rule.of("string|plurals", "@name;.,desc")
                .withComments(Rule.Comments.ATTACH)
                .withBlankLines(Rule.BlankLines.SPLIT)
                .withIgnoreCase(true)
                .withNormalizeSpace(true)
                .withUnique(true)
                .withGather(true)
                .withRecursive(true)
                .withSortAttributes(true),
            Rule.of("item").withBlankLines(Rule.BlankLines.MOVE));
    Path resources = Path.of("src/test/resources").toRealPath();
    assertThat(sets.get(1).contains(resources.resolve("data/part-1a.xml"))).isTrue();
  }

  /** In these, ~ is a line break, and ( and ) are the start and end of a right rule file. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (<rule record='p'~  kyes='@a'/>)       | 2:3: <rule> has no attribute 'kyes'; did you mean 'keys'?
          (<rule keys='a=">"' ~record='p' z=''/>) | 2:12: <rule> has no attribute 'z'; expected record, keys,
          (~<rule preset='plsit'/>)              | 2:7: there is no preset 'plsit'; did you mean 'plist'?
          (~<rule record=' '/>)                  | 2:7:
          (~<rule record='p' keys=''/>)          | 2:18:
          (~<rule record='p' gather='yes'/>)     | 2:18: gather cannot be 'yes'; expected true, false
          (~<rule record='p' gather='1'/>)       | 2:18: gather cannot be '1'
          (~<rule record='p' comments='atach'/>) | 2:18: comments cannot be 'atach'; did you mean 'attach'?
          (~<rules record='p'/>)                 | 2:1: the element 'rules' cannot stand here; did you mean 'rule'?
          (<rule record='p'>~<key/></rule>)      | 2:1: the element 'key' cannot stand here; <rule> has only
          (<rule record='p'>~ @id</rule>)        | 2:2: the text '@id' cannot stand here
          (<rule record='p'/>~<![CDATA[x]]>)     | 2:1: the text 'x'
          ()                                     | 1:10: <files> is empty
          <xmlsort/>                             | 1:1: <xmlsort> is empty
          <project/>                             | 1:1: the element 'project' cannot stand here; expected xmlsort
          <xmlsort xmlns='urn:x'/>               | 1:1: the element '{urn:x}xmlsort' cannot stand here; a rule file has no namespace
          <xmlsort version='2'/>                 | 1:10: <xmlsort> has no attribute 'version'; remove it
          <xmlsort>~<rule record='p'/></xmlsort> | 2:1: the element 'rule' cannot stand here; expected files
          <xmlsort>~<files><rule record='p'/></files></xmlsort>             | 2:1: <files> needs the attribute 'include'
          <xmlsort>~<files includes='a'><rule record='p'/></files></xmlsort> | 2:8: <files> has no attribute 'includes'; did you mean 'include'?
          <xmlsort>~<files include=''><rule record='p'/></files></xmlsort>  | 2:8: the glob is empty
          """)
  void readerAndSchemaRefuseTheSame(String text, String message) throws IOException {
    Path file = write(text);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("rules.xml:" + message);
    assertThat(schemaAccepts(file)).isFalse();
  }

  /** XML Schema 1.0 cannot say that one of two attributes is needed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (~<rule keys='@a'/>)                      | 2:1: <rule> needs the attribute 'record'
          (~<rule preset='canonical' record='p'/>)  | 2:26: a preset has its own records and keys; remove 'record'
          (~<rule preset='canonical' keys='@a'/>)   | 2:26: a preset has its own records and keys; remove 'keys'
          """)
  void aRuleHasEitherARecordOrAPreset(String text, String message) throws IOException {
    Path file = write(text);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("rules.xml:" + message);
  }

  @Test
  void theSchemaKnowsEveryPreset() throws IOException {
    for (String name : Preset.names()) {
      assertThat(schemaAccepts(write("(<rule preset='" + name + "'/>)"))).as(name).isTrue();
    }
  }

  @Test
  void theSchemaDeclaresTheOptionsOfTheTable() throws IOException {
    List<String> names =
        new ArrayList<>(List.of("include", "exclude", "lenient", "record", "keys", "preset"));
    names.addAll(List.of("schema", "record", "by")); // the last two are those of <identify>
    Stream.of(RuleOption.values()).forEach(option -> names.add(option.attributeName()));
    assertThat(inSchema("attribute name")).containsExactlyInAnyOrderElementsOf(names);
  }

  @ParameterizedTest
  @EnumSource
  void readerAndSchemaAgreeOnEveryChoice(RuleOption option) throws IOException {
    List<String> choices = option.usage().argument().choices();
    List<String> values = new ArrayList<>(List.of("TRUE", " true", "0"));
    values.addAll(inSchema("enumeration value"));
    values.addAll(choices);
    if (!choices.isEmpty()) {
      values.add("");
    }
    String name = option.attributeName();
    String needed = option == RuleOption.KEEP ? "unique='true' " : "";
    for (String value : values) {
      Path file = write("(<rule record='p' keys='.' " + needed + name + "='" + value + "'/>)");
      boolean allowed = choices.isEmpty() || choices.contains(value);
      assertThat(schemaAccepts(file)).as(value).isEqualTo(allowed);
      if (!allowed) {
        assertThatThrownBy(() -> read(file)).hasMessageContaining(name + " cannot be");
      } else if (!choices.isEmpty()) {
        assertThat(read(file).sets()).hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (<rule record='p'~ keys='@a,nmu'/>)                        | rules.xml:2:2: | num
          (<rule record='p'~ unique='true'/>)                        | rules.xml:2:2: | needs keys
          (<rule record='p' blank-lines='move'~ gather='true'/>)     | rules.xml:2:2: | combined
          (~<rule record='p' keys='.,date("bogus")'/>)               | rules.xml:2:   | bogus
          (~<<<<<<< HEAD~<rule record='p'/>~=======~>>>>>>> b~)      | rules.xml:2:1: | conflict marker
          (<rule~<<<<<<< HEAD~record='p'~=======~>>>>>>> b~/>)       | rules.xml:2:1: | conflict marker
          (~<rule record='p'>)                                       | rules.xml:2:   | not well-formed
          ~                                                          | rules.xml:1:1: | empty
          """)
  void placesWhatOnlyTheReaderCanFind(String text, String place, String cause) throws IOException {
    Path file = write(text);
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll(place, cause);
  }

  @Test
  void opensNothingExternal() throws IOException {
    Path dtd = Files.writeString(folder.resolve("a.dtd"), "<!ATTLIST rule keys CDATA '@x'>");
    Path file = write("<!DOCTYPE xmlsort SYSTEM '" + dtd.toUri() + "'>(<rule record='p'/>)");
    assertThat(read(file).sets().get(0).rules().get(0).rule()).isEqualTo(Rule.of("p"));

    Path part = Files.writeString(folder.resolve("part.xml"), "<rule record='p'/>");
    write("<!DOCTYPE xmlsort [<!ENTITY e SYSTEM '" + part.toUri() + "'>]>(&e;)");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("Undeclared general entity");
  }

  @Test
  void readsOtherEncodingsAndLineEndsButReplacesNoByte() throws IOException {
    Path file = write("<?xml version='1.0'\r\n?>\r\n<!-- é -->\r\n(\r\n<rule record='é'/>)");
    String text = Files.readString(file);
    Files.writeString(file, text, UTF_16);
    assertThat(read(file).sets().get(0).rules().get(0).rule()).isEqualTo(Rule.of("é"));

    Files.writeString(file, text, ISO_8859_1);
    assertThatThrownBy(() -> read(file)).hasMessageContaining("rules.xml:3:6: this is not UTF-8");
  }

  @Test
  void knowsPlacesFarIntoALongFile() throws IOException {
    Path file = write("(" + "<rule record='p'/><!-- 😀 -->~".repeat(3000) + "<rule kyes=''/>)");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("rules.xml:3001:7:");
  }

  private Path write(String sketch) throws IOException {
    String text =
        sketch
            .replace('~', '\n')
            .replaceFirst("(?<![a-z])\\(", "<xmlsort><files include='*.xml'>")
            .replaceFirst("\\)$", "</files></xmlsort>");
    return Files.writeString(folder.resolve("rules.xml"), text);
  }

  private static RuleFile read(Path file) throws XmlSortException {
    return RuleFile.read(file, OptionValues.NONE);
  }

  /** Returns the values that follow the start of a tag, such as {@code attribute name}. */
  private static List<String> inSchema(String start) throws IOException {
    Matcher tags = Pattern.compile("<xs:" + start + "=\"(.*?)\"").matcher(Files.readString(XSD));
    return tags.results().map(tag -> tag.group(1)).toList();
  }

  private static boolean schemaAccepts(Path file) throws IOException {
    try {
      schema.newValidator().validate(new StreamSource(file.toFile()));
      return true;
    } catch (SAXException e) {
      return false;
    }
  }
}
