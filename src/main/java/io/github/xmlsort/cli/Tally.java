package io.github.xmlsort.cli;

import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.util.ArrayList;
import java.util.List;

/** Prints what happened to each file of a batch, counts them, and keeps the worst exit status. */
final class Tally implements Batch.Observer {
  private final Console console;
  private final List<Input> unsorted = new ArrayList<>();
  private int files;
  private int changed;
  private int failed;

  Tally(Console console) {
    this.console = console;
  }

  static String files(int count) {
    return count + (count == 1 ? " file" : " files");
  }

  int status() {
    return failed > 0 ? Command.ERROR : unsorted.isEmpty() ? Command.DONE : Command.NOT_SORTED;
  }

  /** Returns the inputs that failed a check, in the order of the batch. */
  List<Input> unsorted() {
    return unsorted;
  }

  @Override
  public void done(Input input, Report report) {
    files++;
    changed += report.changed() ? 1 : 0;
    if (!report.misplaced().isEmpty()) {
      console.error(report.misplaced().get(0).toString());
      unsorted.add(input);
    }
  }

  @Override
  public void failed(Input input, XmlSortException e) {
    files += unsorted.contains(input) ? 0 : 1;
    failed++;
    console.error(e);
  }

  /** Ends a failed check with the command that mends the files. */
  void sumUpCheck(String command) {
    boolean one = unsorted.size() == 1;
    console.note(
        (unsorted.size() + " of " + files(files) + (one ? " is" : " are") + " not sorted")
            + (failed == 0 ? "" : ", and " + failed + " could not be checked")
            + ("; to sort " + (one ? "it" : "them") + ", run: " + command));
  }

  /** Tells a person what {@code -w} did. For a script it stays silent. */
  void sumUpRewrite() {
    if (console.isTerminal()) {
      console.note(
          "changed "
              + changed
              + " of "
              + files(files)
              + (failed == 0 ? "" : "; " + failed + " failed"));
    }
  }
}
