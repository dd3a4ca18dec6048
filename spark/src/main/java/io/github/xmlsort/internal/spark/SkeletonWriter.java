package io.github.xmlsort.internal.spark;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the <i>skeleton</i> of a split: its final bytes, with a mark for each row of slots that
 * belongs to a spanning list. The lists that the split has to itself are sorted on the way.
 *
 * <p>A mark is {@link #MARK}, then as varints the index of the split's share, the number of slots
 * and the length of the white space before each, and then that white space.
 */
final class SkeletonWriter implements RecordSink {
  /** No text in UTF-8 has this byte. */
  static final byte MARK = (byte) 0xFF;

  /** Takes the records of the spanning lists. */
  interface Sender {
    void send(int share, Entry entry) throws IOException;
  }

  private final List<Split.Share> shares;
  private final Sender sender;
  private final @Nullable WorkFile file;
  private final RecordSink local;
  private final OpenTags tags;
  private final Bytes mark = new Bytes();
  private long opened;
  private int nextShare;
  private long slotsEnd;
  private OpenTags.@Nullable Change toSlots;

  // The row that has not been written yet
  private final Bytes rowSpace = new Bytes();
  private int rowShare;
  private int rowSlots;

  /** Without a file, it only passes the records on. */
  SkeletonWriter(
      SortContext context,
      SplitJob job,
      OpenTags tags,
      List<Split.Share> shares,
      Sender sender,
      @Nullable WorkFile file) {
    this.tags = tags;
    this.shares = shares;
    this.sender = sender;
    this.file = file;
    this.local = job.dispatcher(context, file == null ? ByteSink.DISCARD : file, false);
  }

  /** Closes the file. */
  Receipt.@Nullable Skeleton finish() throws IOException {
    endRow();
    if (file == null) {
      return null;
    }
    file.close();
    OpenTags.Change toEnd = tags.change();
    return new Receipt.Skeleton(
        file.path(), file.length(), slotsEnd, requireNonNullElse(toSlots, toEnd), toEnd);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    endRow();
    local.write(bytes, offset, length);
  }

  @Override
  public ListSink openList(int rule) throws IOException {
    long number = opened++;
    return nextShare < shares.size() && shares.get(nextShare).number() == number
        ? new Spanning(nextShare++)
        : new Local(local.openList(rule));
  }

  @Override
  public RecordSink insideRecord(ByteSink out) {
    return local.insideRecord(out);
  }

  /** The mark passes through the local lists' writer, which keeps it in order with their slots. */
  private void endRow() throws IOException {
    if (rowSlots > 0) {
      mark.clear();
      mark.write(MARK);
      for (int number : new int[] {rowShare, rowSlots, rowSpace.length()}) {
        mark.setLength(Varint.put(number, mark.reserve(Varint.MAX_LENGTH), mark.length()));
      }
      mark.write(rowSpace);
      local.write(mark);
      rowSlots = 0;
      slotsEnd = file == null ? 0 : file.length();
    }
  }

  private final class Spanning implements ListSink {
    private final int share;

    Spanning(int share) {
      this.share = share;
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length)
        throws IOException {
      boolean isAlike =
          rowShare == share
              && rowSpace.length() == length
              && Swar.equal(rowSpace.array(), 0, space, offset, length);
      if (!isAlike || rowSlots == Integer.MAX_VALUE) {
        endRow();
        rowShare = share;
        rowSpace.clear();
        rowSpace.write(space, offset, length);
      }
      rowSlots++;
      if (toSlots == null) {
        toSlots = tags.change();
      }
    }

    @Override
    public void see(Tape tape, int from, int to) {}

    @Override
    public void add(Entry entry) throws IOException {
      sender.send(share, entry);
    }

    @Override
    public void endList() {}
  }

  private final class Local implements ListSink {
    private final ListSink list;

    Local(ListSink list) {
      this.list = list;
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length)
        throws IOException {
      endRow();
      list.addSlot(startsList, space, offset, length);
    }

    @Override
    public void see(Tape tape, int from, int to) {
      list.see(tape, from, to);
    }

    @Override
    public void add(Entry entry) throws IOException {
      list.add(entry);
    }

    @Override
    public void endList() throws IOException {
      list.endList();
    }
  }
}
