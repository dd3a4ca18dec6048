package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records mean the same in the merged document as in their own, or are refused. */
class MergeMeaningTest {
  private static final String PLAIN = "<l><p>0</p></l>";
  private static final String ASCII = "<?xml version='1.0' encoding='US-ASCII'?>";
  private static final String XML11 = "<?xml version='1.1'?>";

  private final MergeCall merge;

  MergeMeaningTest(@TempDir Path folder) {
    merge = new MergeCall(folder);
  }

  @Test
  void prefixesAreDeclaredWhereTheyAreUsed() throws IOException {
    String other =
        "<l xmlns:same='s' xmlns:x='b&amp;&#10;\"' xmlns:y='y'><same:p>1</same:p><x:p a='1' >2</x:p>"
            + "<p t='y:T'>3</p><x:p xmlns:x='own'>4</x:p><p>5 my:</p></l>";
    assertThat(merge.merged("", "<l xmlns:same='s' xmlns:x='a'><p>0</p></l>", other))
        .endsWith(
            "<same:p>1</same:p><x:p a='1' xmlns:x=\"b&amp;&#10;&#34;\" >2</x:p>"
                + "<p t='y:T' xmlns:y=\"y\">3</p><x:p xmlns:x='own'>4</x:p><p>5 my:</p></l>");
  }

  @Test
  void theDefaultNamespaceIsDeclaredOrUndeclared() throws IOException {
    assertThat(
            merge.merged(
                "",
                "<l xmlns='a'><p>0</p></l>",
                "<l><p>1</p></l>",
                "<l xmlns='c'><p/></l>",
                "<l xmlns='a'><p>2</p></l>"))
        .isEqualTo("<l xmlns='a'><p xmlns=\"c\"/><p>0</p><p xmlns=\"\">1</p><p>2</p></l>");
  }

  @Test
  void addedDeclarationsKeepSortedAttributesSorted() throws IOException {
    assertThat(
            merge.merged(
                "--sort-attributes",
                PLAIN,
                "<l xmlns:m='m'><m:p a='' xmlns:z='z' xmlns:b='b'>1</m:p></l>"))
        .contains("<m:p xmlns:b='b' xmlns:m=\"m\" xmlns:z='z' a=''>");
  }

  @Test
  void aPrefixInsideAnEntityCounts() throws IOException {
    String doctype = "<!DOCTYPE l [<!ENTITY e '<x:i>1</x:i>'>]>";
    assertThat(merge.merged("", doctype + PLAIN, doctype + "<l xmlns:x='u'><p>&e;</p></l>"))
        .contains("<p xmlns:x=\"u\">&e;</p>");
  }

  @Test
  void aPrefixInAnAttributeDefaultCounts() throws IOException {
    String doctype = "<!DOCTYPE l [<!ATTLIST i x:a CDATA 'v'>]>";
    assertThat(merge.merged("", doctype + PLAIN, doctype + "<l xmlns:x='u'><p><i/></p></l>"))
        .contains("<p xmlns:x=\"u\"><i/></p>");
  }

  @Test
  void entitiesMustBeTheSame() throws IOException {
    String user = "<!DOCTYPE l [<!ENTITY e '&f;'><!ENTITY f '1'>]><l><p>&e;</p></l>";
    assertThat(
            merge.merged("", "<!DOCTYPE l [<!ENTITY f \"&#49;\"><!ENTITY e '&f;'>]>" + PLAIN, user))
        .endsWith("<p>&e;</p></l>");
    assertThat(merge.merged("", user, PLAIN)).endsWith("<p>0</p><p>&e;</p></l>");
    assertThat(merge.refusal("", PLAIN, user)).contains("b.xml:1:51: the entity 'e'", "a.xml");
    assertThat(merge.refusal("", "<!DOCTYPE l [<!ENTITY e '&f;'>]>" + PLAIN, user))
        .contains("the entity 'f'");
    assertThat(merge.refusal("", user.replace("'1'", "'2'"), user)).contains("the entity 'f'");
    assertThat(merge.refusal("", PLAIN, user.replace("<p>&e;", "<p a='&f;'>")))
        .contains("the entity 'f'");
    assertThat(merge.merged("", PLAIN, user.replace("&e;", "<![CDATA[a&e;]]>&lt;<!--&e;-->")))
        .contains("a&e;");
    assertThat(
            merge.refusal(
                "",
                PLAIN,
                "<!DOCTYPE l [<!NOTATION n SYSTEM 'n'><!ENTITY u SYSTEM 'u' NDATA n>]>" + PLAIN))
        .contains("the entity 'u'");
  }

  @Test
  void entitiesFromOutsideNeedTheSameOutside() throws IOException {
    String list = "<l><p a='&uuml;'>1</p></l>";
    String user = "<!DOCTYPE l SYSTEM 'x.dtd'>" + list;
    assertThat(merge.merged("", user, user)).endsWith("<p a='&uuml;'>1</p><p a='&uuml;'>1</p></l>");
    assertThat(merge.refusal("", PLAIN, user)).contains("'uuml'");
    assertThat(merge.refusal("", user.replace("x.dtd", "y.dtd"), user)).contains("'uuml'");
    String included = "<!DOCTYPE l [<!ENTITY % i SYSTEM 'x.ent'>%i;]>" + list;
    assertThat(merge.merged("", included, included)).contains("&uuml;");
    assertThat(merge.refusal("", included.replace("x.ent", "y.ent"), included)).contains("'uuml'");
    Files.writeString(merge.file("local.dtd"), "<!ENTITY uuml '&#252;'>");
    assertThat(merge.merged("--dtd local.dtd", user, user)).contains("&uuml;");
    assertThat(merge.refusal("--dtd local.dtd", PLAIN, user)).contains("'uuml'");
  }

  @Test
  void attributeDefaultsMustBeTheSame() throws IOException {
    for (String name : List.of("a", "xmlns", "xmlns:x")) {
      String one = "<!DOCTYPE l [<!ATTLIST p " + name + " CDATA 'one'>]>" + PLAIN;
      assertThat(merge.merged("", one, one.replace('\'', '"'))).endsWith("<l><p>0</p><p>0</p></l>");
      assertThat(merge.refusal("", one, one.replace("one", "two")))
          .contains("b.xml: the default of");
      assertThat(merge.refusal("", one, PLAIN)).contains("the default of");
      assertThat(merge.refusal("", PLAIN, one)).contains("the default of");
    }
    String unread = "<!DOCTYPE l SYSTEM 'x.dtd' [<!ATTLIST q a CDATA '&e;'>]>" + PLAIN;
    assertThat(merge.merged("", unread, unread)).endsWith("<p>0</p><p>0</p></l>");
  }

  @Test
  void anAttributesTypeMattersOnlyWhereItChangesTheValue() throws IOException {
    String typed = "<!DOCTYPE l [<!ATTLIST p a NMTOKENS #IMPLIED>]>" + PLAIN;
    assertThat(merge.merged("", typed, "<l><p a='x y'/></l>")).contains("<p a='x y'/>");
    assertThat(merge.refusal("", typed, "<l><p a=' x'/></l>"))
        .contains("the type of the attribute 'p/@a'");
  }

  @Test
  void aCharacterThatTheEncodingLacksBecomesAReference() throws IOException {
    byte[] wide = "\uFEFF<l><p a='é>'>€😀</p></l>".getBytes(Charset.forName("UTF-16LE"));
    assertThat(merge.merged("", ASCII + PLAIN, wide))
        .endsWith("<p a='&#233;>'>&#8364;&#128512;</p></l>");
    String latin = "<?xml version='1.0' encoding='ISO-8859-1'?>";
    merge.merged("-o out.xml", latin + PLAIN, "<l><p é=''>é€<!--é--></p></l>");
    assertThat(Files.readString(merge.file("out.xml"), ISO_8859_1))
        .isEqualTo(latin + "<l><p>0</p><p é=''>é&#8364;<!--é--></p></l>");
  }

  @Test
  void whereNoReferenceMayStandItIsRefused() throws IOException {
    Map<String, String> places =
        Map.of(
            "<é/>",
            "a name",
            "<i é=''/>",
            "a name",
            "<!-->é-->",
            "a comment",
            "<![CDATA[é]]>",
            "a CDATA section",
            "<?pi é?>",
            "a processing instruction");
    for (var place : places.entrySet()) {
      assertThat(merge.refusal("", ASCII + PLAIN, "<l>\n<p>" + place.getKey() + "</p></l>"))
          .contains("b.xml:2:1:", "U+00E9 in " + place.getValue(), "US-ASCII");
    }
    assertThat(merge.refusal("--comments attach", ASCII + PLAIN, "<l><p/><!--é--></l>"))
        .contains("a comment");
  }

  @Test
  void xml10RecordsAreRespelledForXml11() throws IOException {
    assertThat(merge.merged("", XML11 + PLAIN, "<l><p>a\u0085\u2028\u007F</p></l>"))
        .endsWith("<p>a&#133;&#8232;&#127;</p></l>");
    assertThat(merge.refusal("", XML11 + PLAIN, "<l><p><![CDATA[\u0085]]></p></l>"))
        .contains("U+0085", "XML 1.1");
  }

  @Test
  void xml11RecordsAreRespelledForXml10OrRefused() throws IOException {
    assertThat(
            merge.merged("", PLAIN, XML11 + "<l>\u0085<p\u2028>a\r\u0085b\r\u2028&#x85;</p></l>"))
        .isEqualTo("<l><p>0</p>\n<p\n>a\r\nb\r\n\n&#x85;</p></l>");
    assertThat(merge.merged("", PLAIN, XML11 + "<l><p \u1200=''/></l>")).contains("<p \u1200=''/>");
    for (String record : List.of("<p>&#1;</p>", "<p xmlns:x=''/>")) {
      assertThat(merge.refusal("", PLAIN, XML11 + "<l>" + record + "</l>"))
          .contains("needs XML 1.1");
    }
  }
}
