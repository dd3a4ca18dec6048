package io.github.xmlsort.rule;

public final class Key {
  private Key() {}
  public boolean equals(Object p0) { throw null; }
  public int hashCode() { throw null; }
  public io.github.xmlsort.rule.Key auto() { throw null; }
  public io.github.xmlsort.rule.Key collated(java.util.Locale p0) { throw null; }
  public io.github.xmlsort.rule.Key comparing(java.util.Comparator<String> p0) { throw null; }
  public io.github.xmlsort.rule.Key date() { throw null; }
  public io.github.xmlsort.rule.Key date(String p0) { throw null; }
  public io.github.xmlsort.rule.Key defaultingTo(String p0) { throw null; }
  public io.github.xmlsort.rule.Key descending() { throw null; }
  public io.github.xmlsort.rule.Key field(int p0, String p1) { throw null; }
  public io.github.xmlsort.rule.Key ignoringCase() { throw null; }
  public io.github.xmlsort.rule.Key inGlobOrder(String... p0) { throw null; }
  public io.github.xmlsort.rule.Key inOrder(String... p0) { throw null; }
  public io.github.xmlsort.rule.Key inUpperCase() { throw null; }
  public io.github.xmlsort.rule.Key length() { throw null; }
  public io.github.xmlsort.rule.Key mapping(java.util.function.UnaryOperator<String> p0) { throw null; }
  public io.github.xmlsort.rule.Key matching(String p0) { throw null; }
  public io.github.xmlsort.rule.Key missingFirst() { throw null; }
  public io.github.xmlsort.rule.Key missingLast() { throw null; }
  public io.github.xmlsort.rule.Key natural() { throw null; }
  public io.github.xmlsort.rule.Key numeric() { throw null; }
  public io.github.xmlsort.rule.Key numeric(java.util.Locale p0) { throw null; }
  public io.github.xmlsort.rule.Key trimmed() { throw null; }
  public io.github.xmlsort.rule.Key type(io.github.xmlsort.rule.KeyType p0, String... p1) { throw null; }
  public io.github.xmlsort.rule.Key version() { throw null; }
  public String toString() { throw null; }
  public static io.github.xmlsort.rule.Key combining(java.util.function.Function<java.util.List<String>, String> p0, io.github.xmlsort.rule.Key... p1) { throw null; }
  public static io.github.xmlsort.rule.Key of(String p0) { throw null; }
  public static java.util.List<io.github.xmlsort.rule.Key> parseAll(String p0) { throw null; }
}
