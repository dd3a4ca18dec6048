package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.EntryPacker;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Connects each list that a reader finds with a job's processor and with its slots in a writer. A
 * document may have millions of lists, so a connection whose list has ended serves the next.
 */
public final class ListDispatcher implements RecordSink {
  private final SortContext context;
  private final Job job;
  private final SlotWriter writer;
  private final boolean insideRecord;

  /** For each rule, the connections of its open lists, outermost first, and then the idle ones. */
  private final List<List<Connection>> connections = new ArrayList<>();

  private final int[] openCounts;

  public ListDispatcher(SortContext context, Job job, SlotWriter writer, boolean insideRecord) {
    this.context = context;
    this.job = job;
    this.writer = writer;
    this.insideRecord = insideRecord;
    this.openCounts = new int[context.rules().size()];
    for (int rule = 0; rule < context.rules().size(); rule++) {
      connections.add(new ArrayList<>(1));
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    writer.write(bytes, offset, length);
  }

  @Override
  public Connection openList(int index) throws IOException {
    List<Connection> ofRule = connections.get(index);
    if (openCounts[index] == ofRule.size()) {
      CompiledRule rule = context.rules().get(index);
      ListProcessor processor =
          insideRecord ? job.innerProcessor(context, rule) : job.processor(context, rule);
      ofRule.add(new Connection(index, processor, job.watcher(context, rule)));
    }
    return ofRule.get(openCounts[index]++);
  }

  /** Another reader takes over. It opens the open lists again, and gets the same connections. */
  void changeReader() {
    Arrays.fill(openCounts, 0);
  }

  @Override
  public RecordSink insideRecord(ByteSink out) {
    return new ListDispatcher(context, job, new SlotWriter(context.workspace(), out), true);
  }

  /** Serves one list after another. */
  public final class Connection implements ListSink {
    private final int rule;
    private final ListProcessor processor;
    private final @Nullable RecordWatcher watcher;
    private final SlotWriter.Channel slots = writer.newChannel();
    private long slotsLeft;

    private Connection(int rule, ListProcessor processor, @Nullable RecordWatcher watcher) {
      this.rule = rule;
      this.processor = processor;
      this.watcher = watcher;
      this.slotsLeft = processor.mostSlots();
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length)
        throws IOException {
      addSlots(startsList, 1, space, offset, length);
    }

    void addSlots(boolean startsList, int count, byte[] space, int offset, int length)
        throws IOException {
      if (slotsLeft > 0) {
        slots.addSlots(startsList, (int) Math.min(count, slotsLeft), space, offset, length);
        slotsLeft -= count;
      }
    }

    @Override
    public void see(Tape tape, int from, int to) {
      processor.see(tape, from, to);
      if (watcher != null) {
        watcher.see(tape, from, to);
      }
    }

    @Override
    public void add(Entry entry) throws IOException {
      slots.finishCursor();
      if (watcher != null) {
        watcher.endRecord(entry);
      }
      processor.add(entry, slots);
    }

    /**
     * Takes the next records from a queue that a {@link Recording} has filled, by the job's {@link
     * PayloadMaker} or else by this packer.
     */
    void addRecorded(EntryQueue entries, int count, @Nullable EntryPacker packer, Place rangeStart)
        throws IOException {
      for (int i = 0; i < count && entries.next(); i++) {
        if (packer == null) {
          processor.addPacked(entries, slots);
        } else {
          processor.add(packer.unpack(entries, rule, rangeStart), slots);
        }
      }
    }

    @Override
    public void endList() throws IOException {
      processor.endList(slots);
      slotsLeft = processor.mostSlots();
      openCounts[rule]--;
    }
  }
}
