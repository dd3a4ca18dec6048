package io.github.xmlsort.internal.sort;

/** A cursor that shows some of another's entries. A subclass decides which, in {@link #next}. */
public abstract class FilteredEntries implements Entries {
  protected final Entries source;

  protected FilteredEntries(Entries source) {
    this.source = source;
  }

  @Override
  public byte[] array() {
    return source.array();
  }

  @Override
  public int keyOffset() {
    return source.keyOffset();
  }

  @Override
  public int keyLength() {
    return source.keyLength();
  }

  @Override
  public int payloadOffset() {
    return source.payloadOffset();
  }

  @Override
  public int payloadLength() {
    return source.payloadLength();
  }
}
