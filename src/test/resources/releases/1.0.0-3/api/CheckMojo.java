package io.github.xmlsort.maven;

public final class CheckMojo extends org.apache.maven.plugin.AbstractMojo {
  public CheckMojo() {}
  public final void execute() throws org.apache.maven.plugin.MojoFailureException { throw null; }
}
