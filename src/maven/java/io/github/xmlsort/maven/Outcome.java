package io.github.xmlsort.maven;

import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.util.ArrayList;
import java.util.List;

/** Collects the results of a module's batch, with the messages already escaped for Maven's log. */
final class Outcome implements Batch.Observer {
  /** After this many lines, a file shows only its first misplaced record. */
  private static final int DETAILED_LINES = 100;

  final List<Input> changed = new ArrayList<>();
  final List<String> misplaced = new ArrayList<>();
  final List<String> errors = new ArrayList<>();

  static String files(int count) {
    return count + (count == 1 ? " file" : " files");
  }

  @Override
  public void done(Input input, Report report) {
    if (report.changed()) {
      changed.add(input);
    }
    for (Message message : report.misplaced()) {
      misplaced.add(Quoting.escaped(message.toString()));
      if (misplaced.size() >= DETAILED_LINES) {
        break;
      }
    }
  }

  @Override
  public void failed(Input input, XmlSortException e) {
    errors.add(Quoting.escaped(String.valueOf(e.getMessage())));
  }
}
