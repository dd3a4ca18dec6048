package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ctc.wstx.stax.WstxInputFactory;
import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.DoctypeReader.FourthEdition;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a document in each of the ways that must agree. */
public final class Readings {
  /** The tokens with their places, the meaning alone, the error or null, and the warnings. */
  record Reading(List<String> tokens, String meaning, String error, List<String> warnings) {}

  private Readings() {}

  /**
   * Fails unless both tokenizers, at this block size, agree with each other and with Woodstox
   * alone.
   */
  public static void assertAllAgree(byte[] document, int blockSize) throws IOException {
    String shown = "blocks of " + blockSize + ": " + new String(document, UTF_8);
    Reading mixed = read(document, blockSize, true);
    Reading woodstoxOnly = read(document, 1 << 16, false);
    assertThat(mixed.error() == null)
        .as("%s\n%s\n%s", shown, mixed.error(), woodstoxOnly.error())
        .isEqualTo(woodstoxOnly.error() == null);
    if (mixed.error() == null) {
      assertThat(mixed.tokens()).as(shown).isEqualTo(woodstoxOnly.tokens());
    } else {
      assertThat(mixed.error()).as(shown).matches("(?s)\\d+:\\d+: .*").doesNotContain("Exception");
    }
    assertLenientAgree(document, blockSize, mixed, shown);
    String text = textForWoodstoxAlone(document);
    if (text != null && FourthEdition.respell(text).equals(text)) {
      assertThat(mixed.error() == null ? mixed.meaning() : null)
          .as("%s\n%s", shown, mixed.error())
          .isEqualTo(meaningToWoodstox(text));
    } else if (text != null && mixed.error() == null) {
      assertThat(meaningToWoodstox(FourthEdition.respell(text))).as(shown).isNotNull();
    }
  }

  /** Holds the lenient tokenizers to each other, and to what a strict one has made of it. */
  private static void assertLenientAgree(
      byte[] document, int blockSize, Reading strict, String shown) throws IOException {
    Reading mixed = read(document, blockSize, true, true);
    Reading woodstoxOnly = read(document, 1 << 16, false, true);
    String all = String.join("\n", shown, strict.error(), mixed.error(), woodstoxOnly.error());
    assertThat(mixed.error() == null).as(all).isEqualTo(woodstoxOnly.error() == null);
    if (mixed.error() != null) {
      assertThat(strict.error()).as(all).isNotNull();
      assertThat(mixed.error()).as(all).doesNotContain("lenient(", "Exception", "xmlsort.outer");
      return;
    }
    assertThat(mixed.tokens()).as(all).isEqualTo(woodstoxOnly.tokens());
    assertThat(mixed.warnings()).as(all).isEqualTo(woodstoxOnly.warnings());
    assertThat(mixed.warnings().isEmpty()).as(all).isEqualTo(strict.error() == null);
    if (strict.error() == null) {
      assertThat(mixed.tokens()).as(all).isEqualTo(strict.tokens());
    } else {
      assertThat(strict.error()).as(all).endsWith("lenient(true)");
    }
  }

  static Reading read(byte[] document, int blockSize, boolean fast) throws IOException {
    return read(document, blockSize, fast, false);
  }

  static Reading read(byte[] document, int blockSize, boolean fast, boolean lenient)
      throws IOException {
    var diagnostics = new Diagnostics();
    var tokenizer =
        new BlockReader(
            new ByteArrayInputStream(document),
            TokenizerCheckpoint.start(lenient),
            new Place("", 1, 1),
            blockSize,
            null,
            fast);
    List<String> tokens = new ArrayList<>();
    var meaning = new StringBuilder();
    var stored = new Bytes();
    int depth = 0;
    Kind previous = null;
    try (var reader = new TapeReader(tokenizer, "", blockSize, 0)) {
      for (Tape tape = reader.next(); tape != null; tape = reader.next()) {
        diagnostics.warnOfViolations(reader);
        for (int token = 0; token < tape.count(); token++) {
          tape.copy(token, token + 1, stored);
          depth += tape.depthChange(token);
          String value = depth == 0 && tape.kind(token) == Kind.SPACE ? "" : valueOf(tape, token);
          boolean goesOn = tape.kind(token) == Kind.TEXT && previous == Kind.TEXT;
          previous = tape.kind(token);
          String last =
              goesOn
                  ? tokens.remove(tokens.size() - 1)
                  : previous + " " + reader.placeOf(token) + " ";
          tokens.add(last + value);
          meaning.append(tape.kind(token) == Kind.COMMENT ? "<!--" + value + "-->" : value);
        }
      }
    } catch (XmlSortException e) {
      return new Reading(
          tokens, "", Errors.placed(e, e.place(), Settings.defaults()).getMessage(), List.of());
    }
    assertThat(stored.array()).startsWith(document).as("the stored bytes are the input");
    assertThat(stored.length()).isEqualTo(document.length);
    List<String> warnings = diagnostics.warnings().stream().map(Message::toString).toList();
    return new Reading(tokens, meaning.toString(), null, warnings);
  }

  static String valueOf(Tape tape, int token) {
    if (tape.kind(token) == Kind.START) {
      return tagOf(tape.content(), tape.item(token));
    }
    if (tape.kind(token) == Kind.END) {
      return "</>";
    }
    if (tape.kind(token) == Kind.OTHER && tape.item(token) == Tape.AS_STORED) {
      return ""; // the declaration or the DOCTYPE
    }
    var value = new Bytes();
    tape.appendValue(token, value);
    return value.toString();
  }

  private static String tagOf(Content content, int tag) {
    var attributes = new TreeSet<String>();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int item = content.attribute(tag, i);
      if (!content.isNamespaceDeclaration(item)) {
        attributes.add(
            "{" + content.uri(item) + "}" + content.localName(item) + "=" + content.value(item));
      }
    }
    return "<"
        + content.prefix(tag)
        + "{"
        + content.uri(tag)
        + "}"
        + content.localName(tag)
        + attributes
        + ">";
  }

  /**
   * Returns null for a document on which we differ from Woodstox on purpose: in what is outside it,
   * in limits on entities, in the types of namespace declarations, in the declaration, and in
   * characters that its decoder should refuse.
   */
  private static String textForWoodstoxAlone(byte[] document) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(document)).toString();
      String body = text.replaceFirst("^\uFEFF?(<\\?xml version=(['\"])1\\.0\\2\\?>)?", "");
      boolean special =
          body.matches(
              "(?s).*(SYSTEM|PUBLIC|%|ATTLIST.*xmlns\\S*\\s+[^C=\\s]|<\\?xml|[\uFFFE\uFFFF]).*");
      return special || text.length() > 2000 ? null : body;
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static String meaningToWoodstox(String text) {
    var factory = new WstxInputFactory();
    factory.getConfig().doParseLazily(false);
    var meaning = new StringBuilder();
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
      while (reader.hasNext()) {
        switch (reader.next()) {
          case XMLStreamConstants.START_ELEMENT -> meaning.append(tagOf(reader));
          case XMLStreamConstants.END_ELEMENT -> meaning.append("</>");
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
              meaning.append(reader.getText());
          case XMLStreamConstants.COMMENT -> meaning.append("<!--" + reader.getText() + "-->");
          case XMLStreamConstants.PROCESSING_INSTRUCTION -> {
            String data = reader.getPIData().isEmpty() ? "" : " " + reader.getPIData();
            meaning.append("<?" + reader.getPITarget() + data + "?>");
          }
          default -> {}
        }
      }
      return meaning.toString();
    } catch (XMLStreamException | RuntimeException e) {
      return null;
    }
  }

  private static String tagOf(XMLStreamReader reader) {
    var attributes = new TreeSet<String>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      var name = reader.getAttributeName(i);
      attributes.add(
          "{"
              + name.getNamespaceURI()
              + "}"
              + name.getLocalPart()
              + "="
              + reader.getAttributeValue(i));
    }
    var name = reader.getName();
    return "<"
        + name.getPrefix()
        + "{"
        + name.getNamespaceURI()
        + "}"
        + name.getLocalPart()
        + attributes
        + ">";
  }
}
