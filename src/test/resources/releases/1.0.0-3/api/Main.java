package io.github.xmlsort.cli;

public final class Main {
  private Main() {}
  public static void main(String[] p0) { throw null; }
}
