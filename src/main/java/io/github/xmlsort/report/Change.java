package io.github.xmlsort.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two documents. Immutable and thread-safe.
 *
 * @param kind what has happened
 * @param record the local name of the record; empty for {@link Kind#OUTSIDE}
 * @param key the values of the record's identity
 * @param within the records around it, for people to read; empty for an outermost one
 * @param oldPlace where it stands in the old document, or null if it was added
 * @param newPlace where it stands in the new document, or null if it was removed
 * @param fields what differs; empty for a record that was added or removed
 */
public record Change(
    Kind kind,
    String record,
    List<String> key,
    String within,
    @Nullable Place oldPlace,
    @Nullable Place newPlace,
    List<Field> fields) {
  /**
   * Copies the lists.
   *
   * @param kind what has happened
   * @param record the local name of the record
   * @param key the values of its identity
   * @param within the records around it
   * @param oldPlace where it stands in the old document, or null
   * @param newPlace where it stands in the new document, or null
   * @param fields what differs
   */
  public Change {
    key = List.copyOf(key);
    fields = List.copyOf(fields);
  }

  /** What has happened to a record. */
  public enum Kind {
    /** Only the new document has it. */
    ADDED,
    /** Only the old document has it. */
    REMOVED,
    /** Both have it, and some fields differ. */
    CHANGED,
    /** Something differs outside all records. There is at most one such change. */
    OUTSIDE
  }

  /**
   * One value that differs.
   *
   * @param path where it is in the record, as a key would name it: {@code ./price/@currency}
   * @param oldValue is null if only the new record has it
   * @param newValue is null if only the old record has it
   */
  public record Field(String path, @Nullable String oldValue, @Nullable String newValue) {}
}
