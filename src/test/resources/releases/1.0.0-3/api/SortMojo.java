package io.github.xmlsort.maven;

public final class SortMojo extends org.apache.maven.plugin.AbstractMojo {
  public SortMojo() {}
  public final void execute() throws org.apache.maven.plugin.MojoFailureException { throw null; }
}
