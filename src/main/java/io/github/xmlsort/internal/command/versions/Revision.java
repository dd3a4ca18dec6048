package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * One version of the file in a merge, read into memory.
 *
 * @param tree its text is in UTF-8, whatever the encoding of the file
 * @param document remembers that encoding
 */
record Revision(Node tree, Document document) {
  /** Returns null if the bytes are not well-formed, or are packed. */
  static @Nullable Revision read(
      String bytes, @Nullable Charset encoding, TreeReader trees, Settings settings)
      throws IOException {
    Input input = Input.of(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), "");
    Settings quiet = settings.quiet().withShare(settings.memory(), 1).withEncoding(encoding);
    try (SortContext context = new SortContext(List.of(), quiet, quiet.newDiagnostics());
        Document document = Document.open(input, context, TapeReader.BLOCK_SIZE)) {
      if (document.decoded().compression() != Compression.NONE
          || document.decoded().entry() != null) {
        return null;
      }
      for (Tape tape = document.next(); tape != null; tape = document.next()) {
        trees.add(tape);
      }
      return new Revision(trees.finish(), document);
    } catch (XmlSortException malformed) {
      trees.discard();
      return null;
    }
  }

  /** Returns the line end that most of its lines have, or an empty string if it is one line. */
  String lineEnd() {
    String text = tree.source;
    int balance = 0;
    int first = text.indexOf('\n');
    for (int at = first; at >= 0; at = text.indexOf('\n', at + 1)) {
      balance += at > 0 && text.charAt(at - 1) == '\r' ? 1 : -1;
    }
    return first < 0 ? "" : balance > 0 ? "\r\n" : "\n";
  }

  /** Returns what most of the root's child elements are indented by, or an empty string. */
  String indentation() {
    Map<String, Integer> counts = new TreeMap<>();
    List<Node> children = tree.elements().get(0).children;
    for (int i = 1; i < children.size(); i++) {
      String before =
          children.get(i).isElement() && children.get(i - 1).kind == Kind.SPACE
              ? children.get(i - 1).bytes()
              : "";
      if (before.indexOf('\n') >= 0) {
        counts.merge(before.substring(before.lastIndexOf('\n') + 1), 1, Integer::sum);
      }
    }
    return counts.isEmpty()
        ? ""
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** Returns its text with this line end and this step of indentation. Text keeps its spaces. */
  String restyled(String lineEnd, String indentation) {
    String text = tree.source;
    String own = indentation();
    if (!own.equals(indentation) && !own.isEmpty() && !indentation.isEmpty()) {
      StringBuilder indented = new StringBuilder();
      reindent(tree, Pattern.compile("(?:(?<=\n)|\\G(?!\\A))" + own), indentation, indented);
      text = indented.toString();
    }
    return lineEnd.isEmpty() || lineEnd.equals(lineEnd())
        ? text
        : text.replace("\r\n", "\n").replace("\n", lineEnd);
  }

  /**
   * Returns a text in UTF-8 as bytes in this file's encoding. Both have a character for each byte.
   */
  String encode(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Output.Writer out = Output.to(bytes, "").open(document, false)) {
      out.write(text.getBytes(ISO_8859_1), 0, text.length());
      out.commit(true);
    }
    return bytes.toString(ISO_8859_1);
  }

  private static void reindent(Node parent, Pattern step, String indentation, StringBuilder out) {
    // A .resx asks to preserve the space in each record, but means only that in its value.
    String space =
        parent.identity == null
            ? parent.attributes.get("space" + Node.IN_NAMESPACE + XMLConstants.XML_NS_URI)
            : null;
    if (parent.holdsText || !parent.hasElements || "preserve".equals(space)) {
      out.append(parent.bytes());
      return;
    }
    out.append(parent.source, parent.start, parent.contentStart);
    for (Node child : parent.children) {
      if (child.kind == Kind.SPACE) {
        out.append(step.matcher(child.bytes()).replaceAll(indentation));
      } else {
        reindent(child, step, indentation, out);
      }
    }
    out.append(parent.source, parent.contentEnd, parent.end);
  }
}
