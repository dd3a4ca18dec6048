package io.github.xmlsort.report;

public record Message(io.github.xmlsort.report.Message.Kind kind, io.github.xmlsort.report.Place place, String text, long count) implements java.io.Serializable {
  public final boolean equals(Object p0) { throw null; }
  public final int hashCode() { throw null; }
  public io.github.xmlsort.report.Message.Kind kind() { throw null; }
  public io.github.xmlsort.report.Place place() { throw null; }
  public String text() { throw null; }
  public String toString() { throw null; }
  public long count() { throw null; }
  public enum Kind {
    NOTE, WARNING, UNSORTED;
  }
}
