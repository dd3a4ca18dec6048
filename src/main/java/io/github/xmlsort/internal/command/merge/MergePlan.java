package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.UnixOperatingSystemMXBean;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.Listener;
import java.lang.management.ManagementFactory;

/**
 * Shares memory and file descriptors among the inputs. Those that can be open together are merged
 * as they are read. The ones before them go through the external sort, one at a time.
 */
final class MergePlan {
  /** More would gain nothing over the external sort, since their blocks outgrow the cache. */
  private static final int MOST_OPEN = 512;

  /**
   * Any system lets a process open this many, so the limit, which is slow to look up, is not
   * needed.
   */
  private static final int ALWAYS_OPEN = 8;

  /** For a system that does not tell its limit. */
  private static final int ASSUMED_DESCRIPTORS = 200;

  /** For the output, its folder, the spill file and the JVM. */
  private static final int SPARE_DESCRIPTORS = 16;

  private static final int MOST_READING_AHEAD = 32;
  private static final int SMALLEST_BLOCK = 8 << 10;

  /** A block's bytes, its tokens and its queued records, as a multiple of its size. */
  private static final int BLOCK_FACTOR = 6;

  private static final int BLOCKS_READ_AHEAD = 8;

  /** What an input takes apart from its blocks. */
  private static final int OVERHEAD = 32 << 10;

  private static final int TRANSCODER = 768 << 10;
  private static final int GZIP = 256 << 10;
  private static final int BZIP2 = 5 << 20;

  /** The window of the highest ordinary level, and buffers. */
  private static final int ZSTD = 9 << 20;

  /** The dictionary of the highest preset, since a stream does not tell its own. */
  private static final int XZ = 64 << 20;

  private final Settings settings;
  private final boolean sort;
  private final long inputMemory;
  private final int mostOpen;
  private final int firstOpen;
  private final boolean readsAhead;
  private final int blockSize;

  MergePlan(Settings settings, int inputs, boolean sort) {
    this.settings = settings;
    this.sort = sort;
    this.inputMemory = settings.memory() / 2;
    long affordable = Math.max(1, inputMemory / weight(SMALLEST_BLOCK, false));
    int wanted = (int) Math.min(Math.min(inputs, MOST_OPEN), affordable);
    this.mostOpen = wanted <= ALWAYS_OPEN ? wanted : Math.min(wanted, openable());
    this.firstOpen = sort ? inputs : inputs - mostOpen;
    long share = inputMemory / mostOpen;
    this.readsAhead =
        settings.threads() > 1
            && mostOpen <= MOST_READING_AHEAD
            && weight(SMALLEST_BLOCK, true) <= share;
    int size = TapeReader.BLOCK_SIZE;
    // Together the current blocks should fit the cache as well as a few full ones do.
    while (size > SMALLEST_BLOCK
        && (weight(size, readsAhead) > share || size * mostOpen > 4 * TapeReader.BLOCK_SIZE)) {
      size /= 2;
    }
    this.blockSize = size;
  }

  Settings settings() {
    return settings;
  }

  /** Tells whether the inputs may be unsorted. */
  boolean sorts() {
    return sort;
  }

  /** Returns the settings for what all inputs share: the external sort and the envelope. */
  Settings sharedSettings() {
    return settings.withShare(sort ? settings.memory() : inputMemory, settings.threads());
  }

  /** Tells whether this input stays open, and is read while the output is written. */
  boolean staysOpen(int input) {
    return input >= firstOpen;
  }

  /**
   * Returns the settings for one input, whose memory is for sorting the lists inside its records.
   */
  Settings inputSettings(int input, Listener listener) {
    return staysOpen(input)
        ? settings.withShare(inputMemory / 2 / mostOpen, readsAhead ? 2 : 1).withListener(listener)
        : settings.withShare(inputMemory / 2, settings.threads()).withListener(listener);
  }

  int blockSize(int input) {
    return staysOpen(input) ? blockSize : TapeReader.BLOCK_SIZE;
  }

  /** Estimates the memory that an input takes while it stays open. */
  long weight(DecodedInput decoded) {
    long unpacking =
        switch (decoded.compression()) {
          case NONE -> 0;
          case GZIP -> GZIP;
          case BZIP2 -> BZIP2;
          case XZ -> XZ;
          case ZSTD -> ZSTD;
        };
    ArchiveEntry entry = decoded.entry();
    if (entry != null) {
      unpacking += entry.kind() == Archive.ZIP ? GZIP : XZ;
    }
    long decoding = decoded.charset().equals(UTF_8) ? 0 : TRANSCODER;
    return weight(blockSize, readsAhead) + unpacking + decoding;
  }

  /** Tells whether another input may be opened while inputs of this weight are. */
  boolean hasRoomBeside(long weight) {
    return weight <= inputMemory;
  }

  private static long weight(int blockSize, boolean readsAhead) {
    return OVERHEAD + (long) blockSize * BLOCK_FACTOR * (readsAhead ? BLOCKS_READ_AHEAD : 1);
  }

  /** Each input may need a second descriptor, to spill a list inside a record. */
  private static int openable() {
    long free = ASSUMED_DESCRIPTORS;
    try {
      if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
          && unix.getMaxFileDescriptorCount() > 0) {
        free = unix.getMaxFileDescriptorCount() - unix.getOpenFileDescriptorCount();
      }
    } catch (LinkageError runtimeLacksTheModule) {
      free = ASSUMED_DESCRIPTORS;
    }
    return (int) Math.max(1, Math.min(MOST_OPEN, (free - SPARE_DESCRIPTORS) / 2));
  }
}
