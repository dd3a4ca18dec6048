package io.github.xmlsort.report;

/**
 * Hears from a run. It is called on the thread that drives the run, so it must be thread-safe only
 * if runs share it. An exception that it throws ends the run. A lambda hears the warnings.
 */
@FunctionalInterface
public interface Listener {
  /** What a run is busy with. */
  enum Phase {
    /** Reading the input; the amounts are bytes of it. */
    READING,
    /** Writing out a long list in its new order; the amounts are bytes of that list. */
    WRITING
  }

  /**
   * Is called once for each cause of a warning or note, when the document has been read.
   *
   * @param message the first place, the cause and how often it was met
   */
  void warning(Message message);

  /**
   * Is called many times a second during a long run, and does nothing unless overridden.
   *
   * @param phase what the run is doing
   * @param done how much of that is done
   * @param total how much there is in all, or -1 if that is not known
   */
  default void progress(Phase phase, long done, long total) {}
}
