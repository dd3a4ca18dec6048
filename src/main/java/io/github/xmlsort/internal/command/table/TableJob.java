package io.github.xmlsort.internal.command.table;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.RecordWatcher;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The base of {@code keys} and {@code stats}, which print a table in place of the document. The
 * records go through the usual pipeline, but its XML output is discarded, and it does not matter
 * which list a record is in.
 */
public abstract class TableJob implements Job {
  private final CompiledRule rule;
  private final TableStyle style;
  private @Nullable Table table;
  private Output.@Nullable Writer text;

  TableJob(CompiledRule rule, TableStyle style) {
    this.rule = rule;
    this.style = style;
  }

  abstract List<String> columns();

  /**
   * Returns the names of a column for each key, between those whose names are fixed. A key is named
   * by its path; in JSON, one whose name is taken gets a number.
   */
  final List<String> columns(List<String> before, KeyOrder keys, List<String> after) {
    boolean distinct = style.form() == TableForm.JSON || style.form() == TableForm.JSONL;
    Set<String> taken = new HashSet<>(before);
    taken.addAll(after);
    List<String> names = new ArrayList<>(before);
    for (int key = 0; key < keys.keyCount(); key++) {
      String name = keys.label(key);
      for (int number = 2; distinct && !taken.add(name); number++) {
        name = keys.label(key) + "_" + number;
      }
      names.add(name);
    }
    names.addAll(after);
    return names;
  }

  abstract void add(Entry entry, SortContext context, Table table) throws IOException;

  /** Tells whether a key with several matches in a record is worth a note. */
  boolean notesUnusedValues() {
    return false;
  }

  /** Writes the rows that had to wait for the end of the document. */
  void finish(Table table) throws IOException {}

  /** Reads the inputs and writes one table. It can be called once. */
  public final void write(List<Input> inputs, Output output, Settings settings)
      throws XmlSortException {
    Processor processor = new Processor(List.of(rule), settings);
    Output rows = (document, useThread) -> begin(output, document, useThread);
    Diagnostics all = settings.newDiagnostics();
    Place first = inputs.get(0).place();
    Closeable closing = this::closeText;
    try (closing) {
      for (Input input : inputs) {
        all.addAll(processor.process(this, input, rows, inputs.size() == 1));
      }
      all.warnOfUnmatched(first); // a path need match in only one of the files
      requireNonNull(table).end();
      requireNonNull(text).commit(true);
    } catch (IOException e) {
      throw Errors.placed(e, first, settings);
    }
    all.tell(settings.listener());
  }

  @Override
  public final ListProcessor processor(SortContext context, CompiledRule ofList) {
    Table rows = requireNonNull(table);
    return new ListProcessor() {
      @Override
      public void add(Entry entry, Slots slots) throws IOException {
        TableJob.this.add(entry, context, rows);
        slots.fill(entry.body()); // a record around this one may need it for its own keys
      }

      @Override
      public void endList(Slots slots) {}
    };
  }

  @Override
  public final ListProcessor innerProcessor(SortContext context, CompiledRule ofList) {
    return processor(context, ofList);
  }

  @Override
  public final @Nullable RecordWatcher watcher(SortContext context, CompiledRule ofList) {
    return notesUnusedValues() ? new UnusedValues(ofList, context.diagnostics()) : null;
  }

  @Override
  public final Sharing sharing() {
    return Sharing.LISTING;
  }

  @Override
  public final boolean has(Trait trait) {
    return trait == Trait.IGNORES_LISTS || (trait == Trait.READS_ONLY_KEYS && !notesUnusedValues());
  }

  /** Opens the table at the first document, and returns a writer that discards the document. */
  private Output.Writer begin(Output output, Document document, boolean useThread)
      throws IOException {
    if (table == null) {
      text = output.open(document, useThread);
      table = new Table(style, columns(), text);
    }
    Table rows = table;
    return new Output.Writer() {
      @Override
      public void write(byte[] bytes, int offset, int length) {}

      @Override
      public void commit(boolean changed) throws IOException {
        finish(rows);
      }

      @Override
      public void close() {}
    };
  }

  private void closeText() throws IOException {
    if (text != null) {
      text.close();
    }
  }

  /** A form, and whether CSV goes without the guard for spreadsheets. */
  public record TableStyle(TableForm form, boolean raw) {}

  /** How a table is written. */
  public enum TableForm {
    TSV,
    JSON,
    CSV,
    JSONL
  }
}
