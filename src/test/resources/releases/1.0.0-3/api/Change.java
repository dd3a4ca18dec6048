package io.github.xmlsort.report;

public record Change(io.github.xmlsort.report.Change.Kind kind, String record, java.util.List<String> key, String within, io.github.xmlsort.report.Place oldPlace, io.github.xmlsort.report.Place newPlace, java.util.List<io.github.xmlsort.report.Change.Field> fields) {
  public final boolean equals(Object p0) { throw null; }
  public final int hashCode() { throw null; }
  public final String toString() { throw null; }
  public io.github.xmlsort.report.Change.Kind kind() { throw null; }
  public io.github.xmlsort.report.Place newPlace() { throw null; }
  public io.github.xmlsort.report.Place oldPlace() { throw null; }
  public String record() { throw null; }
  public String within() { throw null; }
  public java.util.List<io.github.xmlsort.report.Change.Field> fields() { throw null; }
  public java.util.List<String> key() { throw null; }
  public record Field(String path, String oldValue, String newValue) {
    public final boolean equals(Object p0) { throw null; }
    public final int hashCode() { throw null; }
    public final String toString() { throw null; }
    public String newValue() { throw null; }
    public String oldValue() { throw null; }
    public String path() { throw null; }
  }
  public enum Kind {
    ADDED, REMOVED, CHANGED, OUTSIDE;
  }
}
