package io.github.xmlsort.rule;

public final class Rule {
  private Rule() {}
  public boolean equals(Object p0) { throw null; }
  public boolean gather() { throw null; }
  public boolean ignoreCase() { throw null; }
  public boolean normalizeSpace() { throw null; }
  public boolean recursive() { throw null; }
  public boolean sortAttributes() { throw null; }
  public boolean unique() { throw null; }
  public boolean warnRepeats() { throw null; }
  public int hashCode() { throw null; }
  public io.github.xmlsort.rule.Rule withAttributeOrder(String p0) { throw null; }
  public io.github.xmlsort.rule.Rule withBlankLines(io.github.xmlsort.rule.Rule.BlankLines p0) { throw null; }
  public io.github.xmlsort.rule.Rule withComments(io.github.xmlsort.rule.Rule.Comments p0) { throw null; }
  public io.github.xmlsort.rule.Rule withGather(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withIgnoreCase(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withKeep(io.github.xmlsort.rule.Rule.Keep p0) { throw null; }
  public io.github.xmlsort.rule.Rule withLike(java.nio.file.Path p0) { throw null; }
  public io.github.xmlsort.rule.Rule withMixed(io.github.xmlsort.rule.Rule.Mixed p0) { throw null; }
  public io.github.xmlsort.rule.Rule withNormalizeSpace(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withRecursive(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withSiblings(io.github.xmlsort.rule.Rule.Siblings p0) { throw null; }
  public io.github.xmlsort.rule.Rule withSkip(String p0) { throw null; }
  public io.github.xmlsort.rule.Rule withSortAttributes(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withUnique(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule withWarnRepeats(boolean p0) { throw null; }
  public io.github.xmlsort.rule.Rule.BlankLines blankLines() { throw null; }
  public io.github.xmlsort.rule.Rule.Comments comments() { throw null; }
  public io.github.xmlsort.rule.Rule.Keep keep() { throw null; }
  public io.github.xmlsort.rule.Rule.Mixed mixed() { throw null; }
  public io.github.xmlsort.rule.Rule.Siblings siblings() { throw null; }
  public String attributeOrder() { throw null; }
  public String record() { throw null; }
  public String skip() { throw null; }
  public String toString() { throw null; }
  public java.nio.file.Path like() { throw null; }
  public java.util.List<io.github.xmlsort.rule.Key> keys() { throw null; }
  public static io.github.xmlsort.rule.Rule of(String p0) { throw null; }
  public static io.github.xmlsort.rule.Rule of(String p0, io.github.xmlsort.rule.Key... p1) { throw null; }
  public static io.github.xmlsort.rule.Rule of(String p0, String p1) { throw null; }
  public enum BlankLines {
    STAY, SPLIT, MOVE;
  }
  public enum Comments {
    SPLIT, ATTACH, HEADINGS, PIN;
  }
  public enum Keep {
    FIRST, LAST;
  }
  public enum Mixed {
    SORT, KEEP;
  }
  public enum Siblings {
    SPLIT, ATTACH;
  }
}
