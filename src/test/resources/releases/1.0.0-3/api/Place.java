package io.github.xmlsort.report;

public record Place(String file, long line, long column) implements java.io.Serializable {
  public final boolean equals(Object p0) { throw null; }
  public final int hashCode() { throw null; }
  public String file() { throw null; }
  public String toString() { throw null; }
  public long column() { throw null; }
  public long line() { throw null; }
}
