package io.github.xmlsort.report;

public interface Listener {
  public abstract void warning(io.github.xmlsort.report.Message p0);
  public default void progress(io.github.xmlsort.report.Listener.Phase p0, long p1, long p2) { throw null; }
  public enum Phase {
    READING, WRITING;
  }
}
