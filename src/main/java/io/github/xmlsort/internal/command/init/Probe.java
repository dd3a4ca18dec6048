package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a file's head for its format, and all of an Android resource file for its comments. */
final class Probe implements TaskQueue.Task {
  static final String ANDROID = "android";

  final Path file;
  final CommentCensus comments = new CommentCensus();
  @Nullable XmlSortException failure;

  private final Settings settings;
  private DocumentHead head = DocumentHead.UNSEEN;
  private @Nullable Format format;

  Probe(Path file, Settings settings) {
    this.file = file;
    this.settings = settings;
  }

  /** Tells whether the file surely has the preset's format. */
  boolean isFor(String preset) {
    return failure == null && format != null && preset.equals(format.preset());
  }

  /** Tells whether it may have, as one with an empty root may. */
  boolean mayBeFor(String preset) {
    return isFor(preset) || (failure == null && format == null && Format.suits(preset, head));
  }

  @Override
  public void run() {
    String name = WorkingDirectory.nameOf(file);
    try {
      head = FormatProbe.read(file, name, settings, this::wantsMore);
      format = Format.of(head, file.toString());
    } catch (IOException e) {
      failure = Errors.placed(e, new Place(name, 0, 0), settings);
    }
  }

  private boolean wantsMore(DocumentHead soFar, Tape tape) {
    comments.read(tape);
    return !soFar.isComplete() || Format.suits(ANDROID, soFar);
  }
}
