package io.github.xmlsort.internal.document;

/** The output of a run that only looks. */
final class NoWriter implements Output.Writer {
  @Override
  public void write(byte[] bytes, int offset, int length) {}

  @Override
  public void commit(boolean changed) {}

  @Override
  public void close() {}
}
