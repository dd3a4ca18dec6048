package io.github.xmlsort.cli;

import io.github.xmlsort.internal.batch.Batch;
import io.github.xmlsort.internal.document.Input;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;

/** Prints what happened to each file of a batch, and keeps the worst exit status. */
final class Tally implements Batch.Observer {
  private final Console console;
  private int status = Command.DONE;

  Tally(Console console) {
    this.console = console;
  }

  int status() {
    return status;
  }

  @Override
  public void done(Input input, Report report) {
    if (!report.misplaced().isEmpty()) {
      console.error(report.misplaced().get(0).toString());
      status = Math.max(status, Command.NOT_SORTED);
    }
  }

  @Override
  public void failed(Input input, XmlSortException e) {
    console.error(e);
    status = Command.ERROR;
  }
}
