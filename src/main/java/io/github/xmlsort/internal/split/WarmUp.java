package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.CountingInput;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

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

  /** Counts for all documents, since the code stays compiled. */
  private static final AtomicLong BYTES_READ = new AtomicLong();

  private WarmUp() {}

  /** Tells whether this file is best read on one thread. If so, it counts the file as read. */
  static boolean prefersOneThread(@Nullable CountingInput file, Settings settings) {
    if (file == null || settings.threadsAreChosen() || file.size() >= LARGE_FILE / coldThreads()) {
      return false;
    }
    return BYTES_READ.getAndAdd(file.size()) < WARM_BYTES;
  }

  /** Counts a range as read, and returns how many threads may read ranges by now. */
  static int threadsAfter(Range range, Settings settings) {
    boolean isWarm = BYTES_READ.addAndGet(range.length()) >= WARM_BYTES;
    return isWarm || settings.threadsAreChosen() ? settings.threads() : coldThreads();
  }

  /** The other half of the processors is left to the compilers. */
  private static int coldThreads() {
    return Math.max(1, Settings.processors() / 2);
  }
}
