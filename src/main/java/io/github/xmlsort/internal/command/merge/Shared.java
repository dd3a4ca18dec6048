package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** What all the inputs of one merge have in common. */
final class Shared {
  private final Run run;
  private final Plan plan;
  private final Originals originals;
  private final Leftovers leftovers;
  private @Nullable Context host;
  private long recordBytes;

  Shared(Run run, Plan plan, Originals originals) {
    this.run = run;
    this.plan = plan;
    this.originals = originals;
    this.leftovers = new Leftovers(run, originals);
  }

  Run run() {
    return run;
  }

  Plan plan() {
    return plan;
  }

  Originals originals() {
    return originals;
  }

  Leftovers leftovers() {
    return leftovers;
  }

  /** Returns where all the records go: the list of the first input that has one, once found. */
  @Nullable Context host() {
    return host;
  }

  void setHost(Context context) {
    host = context;
  }

  void countRecordBytes(int count) {
    recordBytes += count;
  }

  /** Returns the size of the records read so far, for progress. */
  long recordBytes() {
    return recordBytes;
  }

  /** Returns the rule of the list. Is known once a record has been seen. */
  CompiledRule rule() {
    return run.rules().get(requireNonNull(host).rule());
  }
}
