package io.github.xmlsort.report;

import java.io.Serializable;

/**
 * A place in a file. Immutable and thread-safe.
 *
 * @param file the file's name as the caller gave it, or empty if there is none
 * @param line the line, counted from 1, or 0 if unknown
 * @param column the character in that line, counted from 1, or 0 if unknown
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // without @serial, doclint wants comments on the fields
public record Place(String file, long line, long column) implements Serializable {
  /** Returns {@code FILE:LINE:COLUMN}, without the parts that are unknown. */
  @Override
  public String toString() {
    if (line <= 0) {
      return file;
    }
    String position = column <= 0 ? Long.toString(line) : line + ":" + column;
    return file.isEmpty() ? position : file + ":" + position;
  }
}
