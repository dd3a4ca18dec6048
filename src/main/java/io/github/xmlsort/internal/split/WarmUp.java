package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.Settings;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Holds threads back while Java is warming up, unless the user has chosen their number.
 *
 * <p>Until the compilers are done, the code is several times slower, and threads that take their
 * processors only make that last longer. Reading in ranges also gives them more code to compile,
 * which a file of moderate size does not repay.
 */
final class WarmUp {
  /** By the time that so much has been read, most of the code that reads it is compiled. */
  private static final long WARM_BYTES = 40 << 20;

  /** On two processors, ranges repay their warming up from this size on. */
  private static final long LARGE_FILE = 128 << 20;

  /** It counts for all documents, since the code stays compiled. */
  static final WarmUp OF_THIS_JVM = new WarmUp(Settings.processors());

  private final AtomicLong bytesRead = new AtomicLong();
  private final int coldThreads;

  /** Half of the processors are left to the compilers. */
  WarmUp(int processors) {
    this.coldThreads = Math.max(1, processors / 2);
  }

  /** Tells whether a file of this size is best read on one thread. If so, it counts as read. */
  boolean prefersOneThread(long size, Settings settings) {
    return !settings.threadsAreChosen()
        && size < LARGE_FILE / coldThreads
        && bytesRead.getAndAdd(size) < WARM_BYTES;
  }

  /** Counts a range of this length as read, and returns how many threads may read ranges by now. */
  int threadsAfter(int length, Settings settings) {
    boolean isWarm = bytesRead.addAndGet(length) >= WARM_BYTES;
    return isWarm || settings.threadsAreChosen() ? settings.threads() : coldThreads;
  }
}
