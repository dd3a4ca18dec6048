package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.command.number.NumberReader;
import io.github.xmlsort.internal.command.number.Sums;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.list.Arranger;
import io.github.xmlsort.internal.list.Entry;
import io.github.xmlsort.internal.list.Places;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.tape.Tape;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Slides a window over one list after another. It holds the window's numbers, and no record. */
final class Moving implements Arranger {
  private final MovingJob job;
  private final Findings findings;
  private final NumberReader values;
  private final List<TagCheck> checks = new ArrayList<>();
  private final ArrayDeque<BigDecimal> window = new ArrayDeque<>();
  private final Bytes record = new Bytes();
  private Sums sums = new Sums();
  private MovingMedian median = new MovingMedian();

  Moving(MovingJob job, Findings findings) {
    this.job = job;
    this.findings = findings;
    this.values = new NumberReader(job.value(), 0);
    for (NewAttribute attribute : job.newAttributes()) {
      checks.add(new TagCheck(attribute));
    }
  }

  @Override
  public void see(Tape tape, int from, int to) {
    for (TagCheck check : checks) {
      check.see(tape, from);
    }
  }

  @Override
  public void add(Entry entry, Places places) throws IOException {
    for (TagCheck check : checks) {
      check.requireAbsent(entry, "start from a document without it");
    }
    BigDecimal value = values.read(entry, findings);
    Bytes body = entry.body();
    if (value == null) {
      places.fill(body);
      return;
    }
    slideTo(value);
    int at = NewAttribute.insertionPoint(body, entry.elementStart());
    record.clear();
    record.write(body.array(), 0, at);
    writeFigure(0, sums.mean());
    writeFigure(1, sums.standardDeviation(false));
    if (job.median()) {
      writeFigure(2, median.value());
    }
    record.write(body.array(), at, body.length() - at);
    places.fill(record);
    findings.markChanged();
  }

  @Override
  public void endList(Places places) {
    window.clear();
    sums = new Sums();
    median = new MovingMedian();
  }

  private void slideTo(BigDecimal value) {
    window.addLast(value);
    sums.add(value);
    if (job.median()) {
      median.add(value);
    }
    if (window.size() > job.window()) {
      BigDecimal oldest = window.removeFirst();
      sums.remove(oldest);
      if (job.median()) {
        median.remove(oldest);
      }
    }
  }

  private void writeFigure(int attribute, double figure) {
    String text = window.size() < job.window() ? job.empty() : null;
    if (text == null) {
      text = Double.isFinite(figure) ? job.format().format(figure) : EditJob.UNDEFINED;
    }
    checks.get(attribute).attribute().write(text, record);
  }
}
