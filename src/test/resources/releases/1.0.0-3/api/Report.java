package io.github.xmlsort.report;

public interface Report {
  public abstract boolean changed();
  public abstract java.util.List<io.github.xmlsort.report.Message> misplaced();
  public abstract java.util.List<io.github.xmlsort.report.Message> warnings();
  public abstract long lists();
  public abstract long records();
}
