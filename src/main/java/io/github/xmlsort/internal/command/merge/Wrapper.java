package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;

/**
 * The new root element of {@code --wrap}. Its tags take the place of the host's root in the
 * envelope, and the root of each input becomes a record in it, on a new line.
 */
final class Wrapper {
  private final String name;
  private Bytes lineEnd = Bytes.of("\n");

  /** Throws a {@link UsageException} if no element can have the name without a declaration. */
  Wrapper(String name) {
    if (!XmlNames.isSimpleName(name)) {
      throw new UsageException(
          "--wrap takes an element's name without a prefix, such as all, not "
              + Quoting.shown(name));
    }
    this.name = name;
  }

  /** Refuses a host in which the name cannot be written, or would bind a namespace. */
  void requireFit(RecordOrigin host, Place place) throws XmlSortException {
    String cure = "; choose another with --wrap";
    if (!name.codePoints().allMatch(host.encodable()::has)) {
      throw new XmlSortException(
          place,
          "the name "
              + Quoting.shown(name)
              + " cannot be written in "
              + host.encodable().name()
              + cure);
    }
    if (host.declarations().declaresNamespacesOn(name)) {
      throw new XmlSortException(
          place,
          "the DTD declares a namespace on the name "
              + Quoting.shown(name)
              + ", which the records would inherit"
              + cure);
    }
  }

  /** Puts its tags where the host's root stood. The envelope must hold all that came before it. */
  void replaceRoot(Envelope envelope, Bytes root) throws IOException {
    Bytes prolog = envelope.takeBack();
    lineEnd =
        Bytes.of(firstLineEndsInReturn(prolog) || firstLineEndsInReturn(root) ? "\r\n" : "\n");
    writeWithDoctypeRenamed(prolog, envelope);
    envelope.write(Bytes.of("<" + name + ">"));
    envelope.markRecord();
    startLine(envelope);
    envelope.write(Bytes.of("</" + name + ">"));
  }

  void startLine(ByteSink out) throws IOException {
    out.write(lineEnd);
  }

  /** A DOCTYPE must name the root. The rest of it stays, since the records may need it. */
  private void writeWithDoctypeRenamed(Bytes prolog, ByteSink out) throws IOException {
    MarkupScanner scanner = new MarkupScanner(prolog.array(), prolog.length());
    int at = scanner.textEnd(0);
    while (at != MarkupScanner.CUT_OFF && !scanner.isDoctype(at)) {
      at = scanner.textEnd(scanner.markupEnd(at));
    }
    if (at == MarkupScanner.CUT_OFF) {
      out.write(prolog);
      return;
    }
    int start = scanner.skipSpace(scanner.nameEnd(at));
    int end = Swar.find(prolog.array(), start, scanner.nameEnd(start), '[');
    out.write(prolog.array(), 0, start);
    out.write(Bytes.of(name));
    out.write(prolog.array(), end, prolog.length() - end);
  }

  private static boolean firstLineEndsInReturn(Bytes text) {
    int feed = Swar.find(text.array(), 0, text.length(), '\n');
    return feed > 0 && feed < text.length() && text.array()[feed - 1] == '\r';
  }
}
