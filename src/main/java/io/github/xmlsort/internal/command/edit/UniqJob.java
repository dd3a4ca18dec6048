package io.github.xmlsort.internal.command.edit;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.edit.NewAttribute.TagCheck;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.Fingerprint;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@code xmlsort uniq}, which drops each record that equals the one before it, as
 * uniq(1) does with lines.
 *
 * @param count the attribute for the length of each run, if one is wanted
 * @param incremental whether a record that has that attribute counts as so many
 */
public record UniqJob(
    Keep keep, @Nullable NewAttribute count, boolean incremental, boolean dropEmpty)
    implements EditJob {

  /** As the only key of a rule, this very object says that whole records are compared. */
  public static final Key WHOLE_RECORD = Key.of("name()");

  /** Which of several equal adjacent records stay. */
  public enum Keep {
    FIRST,
    LAST,
    BOTH
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    Fingerprint whole = comparesWhole(rule) ? new Fingerprint(rule.rule()) : null;
    return new Uniq(whole, context.diagnostics());
  }

  @Override
  public ListProcessor innerProcessor(SortContext context, CompiledRule rule) throws IOException {
    if (count != null) {
      throw new IOException(
          "counts cannot be added to records inside other records; run uniq once for each level");
    }
    return processor(context, rule);
  }

  @Override
  public boolean drops(CompiledRule rule) {
    return true;
  }

  @Override
  public List<NewAttribute> newAttributes() {
    return count == null ? List.of() : List.of(count);
  }

  @SuppressWarnings("ReferenceEquality") // a user's own name() is an ordinary key
  private static boolean comparesWhole(CompiledRule rule) {
    return rule.rule().keys().get(0) == WHOLE_RECORD;
  }

  /**
   * Collapses each sequence of equal adjacent records, and drops the slots of the repeats. It holds
   * at most the first and the last record of a sequence, so any number of repeats takes constant
   * memory.
   */
  private final class Uniq implements ListProcessor {
    /** A copy of a record, with the count that it came with, or -1. */
    private static final class Held {
      final Bytes body = new Bytes();
      int elementStart;
      long ownCount;

      void set(Entry entry, long count) {
        body.set(entry.body());
        elementStart = entry.elementStart();
        ownCount = count;
      }
    }

    private static final long NO_COUNT = -1;

    private final @Nullable Fingerprint whole;
    private final @Nullable TagCheck counts = count == null ? null : count.newCheck();
    private final Diagnostics diagnostics;

    /** The first record of a run is final at once, so nothing need be held. */
    private final boolean streams = keep == Keep.FIRST && count == null;

    private final Bytes runKey = new Bytes();
    private final Held first = new Held();
    private final Held last = new Held();
    private final Bytes counted = new Bytes();
    private boolean inRun;
    private boolean mayRepeat;
    private long total;

    /** How many slots after the run's first are waiting. */
    private long waiting;

    /** Which of those, from 1, is that of {@link #last}; 0 if no record is there. */
    private long lastSlot;

    /** Compares keys if {@code whole} is null. */
    Uniq(@Nullable Fingerprint whole, Diagnostics diagnostics) {
      this.whole = whole;
      this.diagnostics = diagnostics;
    }

    @Override
    public void see(Tape tape, int from, int to) {
      int countItem = counts == null ? NewAttribute.ABSENT : counts.see(tape, from);
      if (whole != null) {
        whole.add(tape, from, to, countItem);
      }
    }

    @Override
    public void add(Entry entry, Slots slots) throws IOException {
      long ownCount = ownCount(entry);
      Bytes key = whole == null ? entry.key() : whole.finish();
      boolean droppable = whole != null || entry.isDroppable();
      if (dropEmpty && (whole == null ? entry.hasOnlyEmptyKeys() : whole.isEmpty())) {
        leaveOut(slots); // as if it had never been there, so a run goes on across it
      } else if (mayRepeat && droppable && key.contentEquals(runKey)) {
        addRepeat(entry, ownCount, slots);
      } else {
        endRun(slots);
        runKey.set(key);
        mayRepeat = droppable;
        startRun(entry, ownCount, slots);
      }
      if (whole != null) {
        whole.clear();
      }
    }

    @Override
    public void endList(Slots slots) throws IOException {
      endRun(slots);
      runKey.release();
      first.body.release();
      last.body.release();
      if (whole != null) {
        whole.release();
      }
    }

    private void endRun(Slots slots) throws IOException {
      if (inRun) {
        fill(first, slots);
        for (long slot = 1; slot <= waiting; slot++) {
          if (slot == lastSlot) {
            fill(last, slots);
          } else {
            drop(slots);
          }
        }
      }
      inRun = false;
      mayRepeat = false;
    }

    private void startRun(Entry entry, long ownCount, Slots slots) throws IOException {
      if (streams) {
        slots.fill(entry.body());
        return;
      }
      first.set(entry, ownCount);
      inRun = true;
      total = ownCount == NO_COUNT ? 1 : ownCount;
      waiting = 0;
      lastSlot = 0;
    }

    private void addRepeat(Entry entry, long ownCount, Slots slots) throws IOException {
      leaveOut(slots);
      diagnostics.markDropped();
      total += ownCount == NO_COUNT ? 1 : ownCount;
      if (total < 0) {
        throw new XmlSortException(
            entry.place(), "the counts add up to more than " + Long.MAX_VALUE);
      }
      if (keep == Keep.LAST) {
        // In the first slot, so that the white space before the run stays.
        first.set(entry, ownCount);
      } else if (keep == Keep.BOTH) {
        last.set(entry, ownCount);
        lastSlot = waiting;
      }
    }

    private void leaveOut(Slots slots) throws IOException {
      if (inRun) {
        waiting++;
      } else {
        drop(slots);
      }
    }

    private void drop(Slots slots) throws IOException {
      slots.drop();
      diagnostics.markChanged();
    }

    private void fill(Held record, Slots slots) throws IOException {
      if (count == null || record.ownCount == total) {
        slots.fill(record.body);
        return;
      }
      counted.clear();
      count.copyWithValue(record.body, record.elementStart, Long.toString(total), counted);
      slots.fill(counted);
      diagnostics.markChanged();
    }

    private long ownCount(Entry entry) throws XmlSortException {
      if (counts == null) {
        return NO_COUNT;
      }
      if (!incremental) {
        counts.requireAbsent(entry, "choose another with --name, or add to it with --incremental");
        return NO_COUNT;
      }
      String value = counts.takeValue(entry);
      if (value == null) {
        return NO_COUNT;
      }
      try {
        long parsed = Long.parseLong(value.strip());
        if (parsed >= 0) {
          return parsed;
        }
      } catch (NumberFormatException e) {
        // reported below, like any other wrong count
      }
      throw new XmlSortException(
          entry.place(),
          "--incremental cannot add to "
              + requireNonNull(count).name()
              + "="
              + Quoting.shown(value)
              + ", which is not a count; choose another attribute with --name");
    }
  }
}
