package io.github.xmlsort.internal.command.cluster;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.command.cluster.Distributor.BlockMaker;
import io.github.xmlsort.internal.command.cluster.ShuffleBlock.Receipt;
import io.github.xmlsort.internal.command.cluster.Split.SplitJob;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.engine.DocumentListener;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.Tape;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the <i>skeleton</i> of a split: its final bytes, with an encoded {@link SlotRow} wherever
 * records of a spanning list stood. Lists that lie wholly within the split are sorted on the way.
 * After the shuffle, an {@link OutputWriter} fills the slots with the sorted records.
 */
final class SkeletonWriter implements RecordSink {

  private final List<Split.Share> shares;
  private final BlockMaker sender;
  private final @Nullable WorkFile file;
  private final RecordSink local;
  private final OpenTags tags;
  private final Bytes mark = new Bytes();
  private long opened;
  private int nextShare;
  private long slotsEnd;
  private OpenTags.@Nullable Change toSlots;

  /** The row that has not been written yet. */
  private final SlotRow row = new SlotRow();

  /** Without a file, it only passes the records on. */
  SkeletonWriter(
      SortContext context,
      SplitJob job,
      OpenTags tags,
      List<Split.Share> shares,
      BlockMaker sender,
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
    if (row.slots > 0) {
      mark.clear();
      row.encode(mark);
      local.write(mark);
      row.slots = 0;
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
          row.share == share
              && row.space.length() == length
              && Swar.equal(row.space.array(), 0, space, offset, length);
      if (!isAlike || row.slots == Integer.MAX_VALUE) {
        endRow();
        row.share = share;
        row.space.clear();
        row.space.write(space, offset, length);
      }
      row.slots++;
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

  /**
   * Consecutive slots of one spanning list that have the same white space before each, and their
   * encoding in a skeleton. That is {@link #MARK}, then {@link #share}, {@link #slots} and the
   * length of the white space as varints, and then the white space.
   */
  static final class SlotRow {
    /** No text in UTF-8 has this byte. */
    static final byte MARK = (byte) 0xFF;

    /** The index of the list among the split's {@linkplain Split#shares shares}. */
    int share;

    int slots;
    final Bytes space = new Bytes();

    void encode(Bytes out) {
      out.write(MARK);
      for (int number : new int[] {share, slots, space.length()}) {
        out.setLength(Varint.put(number, out.reserve(Varint.MAX_LENGTH), out.length()));
      }
      out.write(space);
    }

    /** Reads the row whose mark is the next byte, and returns how many bytes it has taken. */
    int decode(Lookahead in) throws IOException {
      int[] numbers = new int[3];
      int length = 1;
      for (int i = 0; i < numbers.length; i++) {
        int start = length;
        do {
          require(in, ++length);
        } while (!Varint.isLast(in.array()[in.position() + length - 1]));
        numbers[i] = (int) Varint.get(in.array(), in.position() + start);
      }
      share = numbers[0];
      slots = numbers[1];
      require(in, length + numbers[2]);
      space.clear();
      space.write(in.array(), in.position() + length, numbers[2]);
      in.moveTo(in.position() + length + space.length());
      return length + space.length();
    }

    static void require(Lookahead in, int count) throws IOException {
      if (in.peek(count - 1) < 0) {
        in.throwIfFailed();
        throw new EOFException("a file in the work folder was cut short");
      }
    }
  }

  /**
   * Tracks which elements outside the records a split opens and closes. With {@code --parts} each
   * file must be a document, so it repeats the start tags that are open where it begins.
   */
  static final class OpenTags implements DocumentListener {
    /** So many elements were closed that were open before, and these start tags are new. */
    record Change(int closed, List<String> opened) implements Serializable {
      List<String> applyTo(List<String> before) {
        if (closed == 0 && opened.isEmpty()) {
          return before;
        }
        List<String> after = new ArrayList<>(before.subList(0, before.size() - closed));
        after.addAll(opened);
        return after;
      }
    }

    private final List<String> opened = new ArrayList<>();
    private final Bytes tag = new Bytes();
    private int closed;

    /** Returns the end tags for these start tags. */
    static String closing(List<String> tags) {
      StringBuilder text = new StringBuilder();
      for (int i = tags.size() - 1; i >= 0; i--) {
        MarkupScanner scanner = MarkupScanner.of(tags.get(i));
        text.append("</").append(scanner.text(1, scanner.nameEnd(1))).append('>');
      }
      return text.toString();
    }

    Change change() {
      return new Change(closed, List.copyOf(opened));
    }

    @Override
    public void outside(Tape tape, int token, Locator locator) throws IOException {
      if (tape.kind(token) == Kind.START) {
        tag.clear();
        tape.copy(token, token + 1, tag);
        opened.add(tag.toString());
      } else if (tape.kind(token) == Kind.END && opened.isEmpty()) {
        closed++;
      } else if (tape.kind(token) == Kind.END) {
        opened.remove(opened.size() - 1);
      }
    }

    @Override
    public void startRecord(Entry entry) {}
  }
}
