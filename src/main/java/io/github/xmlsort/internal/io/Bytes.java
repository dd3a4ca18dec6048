package io.github.xmlsort.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * A growable byte array that is reused from record to record. Unlike a {@code
 * ByteArrayOutputStream} it takes no lock and exposes its array, so that hot loops can read and
 * write in place.
 */
public final class Bytes implements ByteSink {
  /** The longest array that every JVM allows. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  /** The array is always this much longer than the content, so that it can be read in words. */
  private static final int SLACK = 16;

  private static final int FIRST_CAPACITY = 64;

  /** An array larger than this served one unusual record, and is not kept for the next. */
  private static final int KEPT_CAPACITY = 4 << 20;

  private static final int IDLE_CAPACITY = 2 << 10;

  private byte[] array = new byte[FIRST_CAPACITY];
  private int length;

  /** Returns the text in UTF-8. */
  public static Bytes of(String text) {
    Bytes bytes = new Bytes();
    bytes.write(text);
    return bytes;
  }

  /**
   * The content is in {@code [0, length())}, and a word that starts there may be read whole. Adding
   * more may replace the array.
   */
  public byte[] array() {
    return array;
  }

  public int length() {
    return length;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** Cuts the content short, or extends it over bytes written into {@link #reserve}'s array. */
  public void setLength(int newLength) {
    length = newLength;
  }

  public void clear() {
    length = 0;
    if (array.length > KEPT_CAPACITY) {
      array = new byte[FIRST_CAPACITY];
    }
  }

  /**
   * Clears it and gives back all but a small array. Each level of nested records has buffers of its
   * own that may hold all below it, which would otherwise take depth times size.
   */
  public void release() {
    length = 0;
    if (array.length > IDLE_CAPACITY) {
      array = new byte[FIRST_CAPACITY];
    }
  }

  /** Returns the array, with room for {@code more} bytes after the content. */
  public byte[] reserve(int more) {
    if (more > array.length - length - SLACK) {
      grow(more);
    }
    return array;
  }

  /** Appends the low eight bits. */
  public void write(int value) {
    reserve(1)[length++] = (byte) value;
  }

  /** Appends the low eight bits of each, in little more time than one takes. */
  public void write(int first, int second) {
    Swar.set(reserve(2), length, (first & 0xFF) | second << Byte.SIZE);
    length += 2;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    Swar.append(bytes, offset, reserve(count), length, count);
    length += count;
  }

  @Override
  public void write(Bytes other) {
    write(other.array, 0, other.length);
  }

  /** Appends the text in UTF-8. */
  public void write(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    write(encoded, 0, encoded.length);
  }

  /** Replaces the content with a copy of the other's. */
  public void set(Bytes other) {
    clear();
    write(other);
  }

  /** Trades contents with the other, without copying. */
  public void swap(Bytes other) {
    byte[] ownArray = array;
    int ownLength = length;
    array = other.array;
    length = other.length;
    other.array = ownArray;
    other.length = ownLength;
  }

  /** Returns a stream over the content, which must not change while that is read. */
  public InputStream asStream() {
    return new ByteArrayInputStream(array, 0, length);
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(array, 0, length);
  }

  public boolean contentEquals(Bytes other) {
    return Arrays.equals(array, 0, length, other.array, 0, other.length);
  }

  /** Returns the content read as UTF-8. */
  @Override
  public String toString() {
    return new String(array, 0, length, UTF_8);
  }

  private void grow(int more) {
    long needed = (long) length + more + SLACK;
    if (needed > MAX_LENGTH) {
      throw new TooLargeError("more than 2 GB in one piece");
    }
    long ample = Math.max(needed + FIRST_CAPACITY, array.length + (long) array.length / 2);
    array = Arrays.copyOf(array, (int) Math.min(ample, MAX_LENGTH));
  }

  /** Something must be held in one array, and is larger than Java allows an array to be. */
  public static final class TooLargeError extends OutOfMemoryError {
    private static final long serialVersionUID = 1;

    public TooLargeError(String what) {
      super(what);
    }
  }
}
