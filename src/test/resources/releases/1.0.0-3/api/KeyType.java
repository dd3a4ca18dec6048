package io.github.xmlsort.rule;

public interface KeyType {
  public abstract io.github.xmlsort.rule.KeyType.Encoder newEncoder(java.util.List<String> p0);
  public abstract String word();
  public interface Encoder {
    public abstract byte[] encode(String p0);
    public default String cure(String p0) { throw null; }
  }
}
