package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** The standard streams, and the one place where messages and progress are printed. */
final class Console implements Listener {
  static final String STANDARD_INPUT = "(standard input)";
  static final String STANDARD_OUTPUT = "(standard output)";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean errIsTerminal;
  private @Nullable ProgressBar bar;
  private boolean quiet;

  Console(InputStream in, OutputStream out, PrintStream err, boolean errIsTerminal) {
    this.in = in;
    this.out = new NamedOutput(out);
    this.err = err;
    this.errIsTerminal = errIsTerminal;
  }

  /** Applies the options that say how much is printed. */
  void configure(Arguments arguments) {
    quiet = arguments.has(Option.QUIET);
    boolean wanted = errIsTerminal;
    for (Arguments.Given given : arguments.given()) {
      wanted =
          given.option() == Option.PROGRESS || (wanted && given.option() != Option.NO_PROGRESS);
    }
    if (wanted && !quiet) {
      bar = new ProgressBar(err, errIsTerminal, arguments.has(Option.PROGRESS), System::nanoTime);
    }
  }

  InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }

  @Override
  public void warning(Message message) {
    note(message.toString());
  }

  /** Prints a line that {@code -q} leaves out. */
  void note(String line) {
    if (!quiet) {
      error(line);
    }
  }

  /** The launcher tells, since Java 17 can only ask whether input and output both are one. */
  boolean outIsTerminal() {
    return Boolean.getBoolean("xmlsort.outputIsTerminal");
  }

  /** Tells whether a person is reading the messages. */
  boolean isTerminal() {
    return errIsTerminal;
  }

  void error(XmlSortException e) {
    error(String.valueOf(e.getMessage()));
  }

  /** Prints one line. File names come from outside too, so control characters are escaped. */
  void error(String line) {
    printMessage(Quoting.escaped(line));
  }

  /** Prints a message that may have several lines, and whose foreign text is escaped already. */
  synchronized void printMessage(String text) {
    endProgress();
    err.print("xmlsort: " + text + System.lineSeparator());
    err.flush();
  }

  @Override
  public synchronized void progress(Phase phase, long done, long total) {
    if (bar != null) {
      bar.update(phase, done, total);
    }
  }

  /** Shows a stage of a run on a cluster, which counts tasks rather than bytes. */
  synchronized void progress(String stage, int done, int tasks) {
    if (bar != null) {
      bar.update(stage, done, tasks);
    }
  }

  synchronized void endProgress() {
    if (bar != null) {
      bar.clear();
    }
  }

  /** Says in a failure that it is standard output that failed. */
  private static final class NamedOutput extends BulkStreams.Out {
    private final OutputStream out;

    NamedOutput(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw Failures.writing(STANDARD_OUTPUT, e);
      }
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }
  }
}
