package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a document from the bytes that stay and the records that go into the slots between them.
 * Each byte goes out as soon as all slots before it are filled or dropped.
 *
 * <p>With {@code --gather} the slots of several lists may take turns, as in {@code p q p q}. Each
 * open list therefore has a {@link Channel} of its own.
 */
public final class SlotWriter implements ByteSink {
  /** How much {@link #writePart} writes at a time. */
  private static final int PART_BYTES = 128 << 10;

  /** Among early bodies, marks a drop. Any other number is one more than a body's length. */
  private static final int DROPPED = 0;

  private final Workspace workspace;
  private final ByteSink out;
  private final ReorderBuffer waiting;
  private final List<Channel> channels = new ArrayList<>();

  /** The channels whose cursors have not been read to the end, oldest first. */
  private final ArrayDeque<Channel> backlog = new ArrayDeque<>();

  private boolean paced;

  /** A list's first slot was dropped but its space stayed, so the next record needs no other. */
  private boolean spaceIsWritten;

  public SlotWriter(Workspace workspace, ByteSink out) {
    this.workspace = workspace;
    this.out = out;
    this.waiting = new ReorderBuffer(workspace.newSpool());
  }

  /**
   * From now on a finished list is written by calls of {@link #writePart}, for a consumer that
   * takes the output little by little. Written at once, a long list would go to disk a second time.
   */
  public void pace() {
    paced = true;
  }

  /** Tells whether {@link #writePart} has work to do. */
  public boolean hasBacklog() {
    return !backlog.isEmpty();
  }

  public void writePart() throws IOException {
    backlog.getFirst().readCursor(PART_BYTES);
  }

  /** Takes bytes that stay where they are. */
  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (waiting.isEmpty()) {
      spaceIsWritten = false;
      out.write(bytes, offset, length);
    } else if (length > 0) {
      waiting.addBytes(bytes, offset, length);
    }
  }

  public Channel newChannel() {
    Channel channel = new Channel(channels.size());
    channels.add(channel);
    return channel;
  }

  /** The space before a list stays even if its first slot is dropped. */
  private void writeSpace(boolean filled) throws IOException {
    boolean startsList = waiting.firstStartsList();
    if (startsList || (filled && !spaceIsWritten)) {
      out.write(waiting.spaceBeforeFirst());
    }
    spaceIsWritten = !filled && (startsList || spaceIsWritten);
  }

  /** Goes on from the slot just written to the next one whose record is not yet known. */
  private void advance() throws IOException {
    do {
      if (waiting.removeFirst(out)) {
        spaceIsWritten = false;
      }
    } while (!waiting.isEmpty() && channels.get(waiting.firstOwner()).writeEarlyBody());
  }

  /** The slots of one list after another. */
  public final class Channel implements Slots {
    private final int number;

    /** Bodies and drops that came while another channel's slot was first in the queue. */
    private final Spool early = workspace.newSpool();

    private long earlyCount;
    private long emptySlots;

    private @Nullable Entries cursor;

    /** How many of the empty slots belong to the cursor's list, and not to the one after it. */
    private long cursorSlots;

    private Channel(int number) {
      this.number = number;
    }

    /**
     * Adds slots with the same white space before each, behind all that the writer has been given.
     * The slot that starts a list must come alone.
     */
    public void addSlots(boolean startsList, int count, byte[] space, int offset, int length)
        throws IOException {
      waiting.addSlots(number, startsList, count, space, offset, length);
      emptySlots += count;
    }

    @Override
    public void fill(byte[] bytes, int offset, int length) throws IOException {
      if (takeSlot()) {
        writeSpace(true);
        out.write(bytes, offset, length);
        advance();
      } else {
        early.writeNumber(length + 1L);
        early.write(bytes, offset, length);
        earlyCount++;
      }
    }

    @Override
    public @Nullable Bytes likelySpace() {
      if (paced) {
        return null;
      }
      Bytes space = new Bytes();
      space.set(waiting.spaceBeforeLast());
      return space;
    }

    @Override
    public boolean fillRow(Bytes joined, int count, Bytes space) throws IOException {
      boolean fits =
          waiting.firstOwner() == number
              && !spaceIsWritten
              && waiting.spaceBeforeFirst().contentEquals(space)
              && waiting.condenseFirst(count);
      if (fits) {
        emptySlots -= count;
        out.write(joined);
        advance();
      }
      return fits;
    }

    @Override
    public void drop() throws IOException {
      if (takeSlot()) {
        writeSpace(false);
        advance();
      } else {
        early.writeNumber(DROPPED);
        earlyCount++;
      }
    }

    @Override
    public void fillFrom(Entries bodies) throws IOException {
      cursor = bodies;
      cursorSlots = emptySlots;
      backlog.addLast(this);
      if (!paced) {
        finishCursor();
      }
    }

    /** Reads what is left of the last list's cursor, whose source can then serve the next list. */
    public void finishCursor() throws IOException {
      if (cursor != null) {
        readCursor(Long.MAX_VALUE);
      }
    }

    private void readCursor(long wantedBytes) throws IOException {
      Entries bodies = Objects.requireNonNull(cursor);
      long written = 0;
      while (written < wantedBytes) {
        if (!bodies.next()) {
          endCursor();
          return;
        }
        int length = bodies.payloadLength();
        fill(bodies.array(), bodies.payloadOffset(), length);
        cursorSlots--;
        written += length;
      }
    }

    private void endCursor() throws IOException {
      for (; cursorSlots > 0; cursorSlots--) {
        drop();
      }
      cursor = null;
      backlog.remove(this);
    }

    /** Uses up the channel's next slot, and tells whether that is first in the queue. */
    private boolean takeSlot() {
      if (emptySlots-- == 0) {
        throw new IllegalStateException("more records than slots");
      }
      return waiting.firstOwner() == number;
    }

    /** Returns false if the record for the first slot has not come yet. */
    private boolean writeEarlyBody() throws IOException {
      if (earlyCount == 0) {
        return false;
      }
      long mark = early.readNumber();
      earlyCount--;
      writeSpace(mark != DROPPED);
      if (mark != DROPPED) {
        early.transferTo(out, mark - 1);
      }
      return true;
    }
  }
}
