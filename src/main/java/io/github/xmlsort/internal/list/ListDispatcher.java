package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.layout.SlotWriter;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.record.ListSink;
import io.github.xmlsort.internal.record.RecordSink;
import io.github.xmlsort.internal.xml.tape.Tape;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/**
 * Connects each list that a reader finds with a job's processor and with its slots in a writer. A
 * document may have millions of lists, so a connection whose list has ended serves the next.
 */
final class ListDispatcher implements RecordSink {
  private final SortContext context;
  private final Job job;
  private final SlotWriter writer;
  private final boolean insideRecord;

  /** For each rule, the connections that have no open list. */
  private final List<ArrayDeque<Connection>> idle = new ArrayList<>();

  ListDispatcher(SortContext context, Job job, SlotWriter writer, boolean insideRecord) {
    this.context = context;
    this.job = job;
    this.writer = writer;
    this.insideRecord = insideRecord;
    for (int rule = 0; rule < context.rules().size(); rule++) {
      idle.add(new ArrayDeque<>(1));
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    writer.write(bytes, offset, length);
  }

  @Override
  public ListSink openList(int index) throws IOException {
    Connection used = idle.get(index).poll();
    if (used != null) {
      return used;
    }
    CompiledRule rule = context.rules().get(index);
    return new Connection(
        index, insideRecord ? job.innerProcessor(context, rule) : job.processor(context, rule));
  }

  @Override
  public RecordSink insideRecord(ByteSink out) {
    return new ListDispatcher(context, job, new SlotWriter(context.workspace(), out), true);
  }

  private final class Connection implements ListSink {
    private final int rule;
    private final ListProcessor processor;
    private final SlotWriter.Channel slots = writer.newChannel();

    Connection(int rule, ListProcessor processor) {
      this.rule = rule;
      this.processor = processor;
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length)
        throws IOException {
      slots.addSlot(startsList, space, offset, length);
    }

    @Override
    public void see(Tape tape, int from, int to) {
      processor.see(tape, from, to);
    }

    @Override
    public void add(Entry entry) throws IOException {
      slots.finishCursor();
      processor.add(entry, slots);
    }

    @Override
    public void endList() throws IOException {
      processor.endList(slots);
      idle.get(rule).push(this);
    }
  }
}
