package io.github.xmlsort.internal.document;

/** Discards everything, for a run that only checks. */
final class NullOutput implements Output.Writer {
  @Override
  public void write(byte[] bytes, int offset, int length) {}

  @Override
  public void commit(boolean changed) {}

  @Override
  public void close() {}
}
