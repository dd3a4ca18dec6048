package io.github.xmlsort.internal.io;

/**
 * The classes of failure that callers treat differently. For example, a closed pipe ends a command
 * in silence. {@link Failures#kind} classifies any exception.
 */
public enum ErrorKind {
  /** The input breaks the grammar of XML. */
  NOT_WELL_FORMED,
  /** Compressed data or an archive is cut short, or fails its checks. */
  DAMAGED,
  /** One record, tag or text does not fit into an array, whatever the size of the heap. */
  TOO_LARGE,
  /** The process may not have more open files, or larger ones. */
  PROCESS_LIMIT,
  /** Whoever read the output has gone. */
  CLOSED_PIPE,
  OTHER
}
