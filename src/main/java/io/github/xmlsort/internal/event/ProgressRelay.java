package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import org.jspecify.annotations.Nullable;

/** Keeps a listener on the caller's thread: progress on the side thread is told when that stops. */
final class ProgressRelay implements Listener {
  private record Progress(Phase phase, long done, long total) {}

  private final Listener listener;
  private final TaskQueue<?> side;
  private @Nullable Progress untold;

  ProgressRelay(Listener listener, TaskQueue<?> side) {
    this.listener = listener;
    this.side = side;
  }

  /** Warnings are told at the end, and always by the caller's thread. */
  @Override
  public void warning(Message message) {
    listener.warning(message);
  }

  @Override
  public void progress(Phase phase, long done, long total) {
    if (side.isCalledFromTask()) {
      untold = new Progress(phase, done, total);
    } else {
      listener.progress(phase, done, total);
    }
  }

  /** Must follow a wait for the side thread. */
  void catchUp() {
    Progress progress = untold;
    if (progress != null) {
      untold = null;
      listener.progress(progress.phase(), progress.done(), progress.total());
    }
  }
}
