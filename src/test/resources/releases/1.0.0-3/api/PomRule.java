package io.github.xmlsort.maven;

public final class PomRule {
  public PomRule() {}
}
