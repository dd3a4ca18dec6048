package io.github.xmlsort.internal.command.table;

/** How a table is written. */
public enum TableForm {
  TSV,
  JSON,
  CSV
}
