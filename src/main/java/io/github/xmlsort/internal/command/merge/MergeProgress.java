package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import java.util.List;

/** Tells a listener of all the inputs as if they were one. */
final class MergeProgress {
  private final Listener listener;
  private final long total;
  private long read;
  private long readWhenWritten = -1;

  MergeProgress(List<Input> inputs, Listener listener) {
    this.listener = listener;
    long sum = 0;
    for (int i = 0; i < inputs.size() && sum >= 0; i++) {
      long size = inputs.get(i).size();
      sum = size > 0 ? sum + size : -1;
    }
    this.total = sum;
  }

  Listener ofOneInput() {
    return new Listener() {
      private long position;

      @Override
      public void warning(Message message) {
        listener.warning(message);
      }

      @Override
      public void progress(Phase phase, long done, long size) {
        if (phase == Phase.READING) {
          read += done - position;
          position = done;
          listener.progress(phase, read, total);
        }
      }
    };
  }

  /** Is passed on only while nothing is being read, so that the phase does not flicker. */
  void written(long done, long all) {
    if (read == readWhenWritten && (total < 0 || read >= total)) {
      listener.progress(Listener.Phase.WRITING, done, all);
    }
    readWhenWritten = read;
  }
}
