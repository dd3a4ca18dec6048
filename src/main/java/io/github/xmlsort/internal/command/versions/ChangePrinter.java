package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.table.Table;
import io.github.xmlsort.internal.command.table.TableJob.TableForm;
import io.github.xmlsort.internal.command.table.TableJob.TableStyle;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Change;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the changes that a {@link Comparison} finds, as text for people or as a table. */
public final class ChangePrinter implements Comparison.Sink, Closeable {
  /** What {@code --as} takes. With XML the comparison itself writes, and this does nothing. */
  public enum Form {
    TEXT,
    TSV,
    CSV,
    JSON,
    JSONL,
    XML
  }

  private static final List<String> COLUMNS =
      List.of("change", "record", "key", "field", "old", "new");
  private static final int LONGEST_VALUE = 60;

  /** Of a long value, so much is shown before the first difference. */
  private static final int LEAD_IN = 20;

  // The colours of a terminal
  private static final int RED = 31;
  private static final int GREEN = 32;
  private static final int YELLOW = 33;

  private final Form form;
  private final boolean isRaw;
  private final Output output;
  private final boolean hasColour;
  private final Map<Change.Kind, Long> totals = new EnumMap<>(Change.Kind.class);
  private Output.@Nullable Writer out;
  private @Nullable Table table;

  public ChangePrinter(Form form, boolean isRaw, Output output, boolean hasColour) {
    this.isRaw = isRaw;
    this.form = form;
    this.output = output;
    this.hasColour = hasColour;
  }

  @Override
  public void open(Document document) throws IOException {
    if (form != Form.XML) {
      out = output.open(document, false);
      table =
          form == Form.TEXT
              ? null
              : new Table(new TableStyle(TableForm.valueOf(form.name()), isRaw), COLUMNS, out);
    }
  }

  @Override
  public void accept(Change change) throws IOException {
    totals.merge(change.kind(), 1L, Long::sum);
    if (table != null) {
      addRows(change, table);
    } else if (form == Form.TEXT) {
      describe(change);
    }
  }

  /** Is called only if the comparison has succeeded, so that totals never follow an error. */
  public void finish() throws IOException {
    if (table != null) {
      table.end();
    } else if (form == Form.TEXT) {
      printLine(totals.isEmpty() ? "No differences." : "\n" + totals());
    }
    if (out != null) {
      out.commit(true);
    }
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }

  private static void addRows(Change change, Table rows) throws IOException {
    List<Change.Field> fields =
        change.fields().isEmpty() ? List.of(new Change.Field("", null, null)) : change.fields();
    for (Change.Field field : fields) {
      rows.text(word(change.kind()));
      rows.text(change.record());
      rows.text(readable(String.join(";", change.key())));
      rows.text(field.path());
      rows.text(field.oldValue() == null ? null : readable(field.oldValue()));
      rows.text(field.newValue() == null ? null : readable(field.newValue()));
      rows.endRow();
    }
  }

  private void describe(Change change) throws IOException {
    int colour =
        change.kind() == Change.Kind.ADDED
            ? GREEN
            : change.kind() == Change.Kind.REMOVED ? RED : YELLOW;
    String subject =
        change.kind() == Change.Kind.OUTSIDE
            ? "the records (only the first difference is shown)"
            : readable(Quoting.record(change.record(), change.key()));
    String places =
        Stream.of(change.oldPlace(), change.newPlace())
            .filter(Objects::nonNull)
            .map(Objects::toString)
            .collect(Collectors.joining(" -> "));
    printLine(
        coloured(String.format("%-7s %s", word(change.kind()), subject), colour)
            + (change.within().isEmpty() ? "" : " in " + readable(change.within()))
            + "  at "
            + Quoting.escaped(places));
    for (Change.Field field : change.fields()) {
      int common =
          field.oldValue() == null || field.newValue() == null
              ? 0
              : Arrays.mismatch(field.oldValue().toCharArray(), field.newValue().toCharArray());
      printLine(
          "    "
              + Quoting.escaped(field.path())
              + ": "
              + coloured(shortened(field.oldValue(), common), RED)
              + " -> "
              + coloured(shortened(field.newValue(), common), GREEN));
    }
  }

  /** Of a long value it keeps the part where the two start to differ. Quotes show white space. */
  private static String shortened(@Nullable String value, int common) {
    if (value == null) {
      return "(none)";
    }
    int start = common > LONGEST_VALUE - LEAD_IN ? value.offsetByCodePoints(common, -LEAD_IN) : 0;
    int length = Math.min(LONGEST_VALUE, value.codePointCount(start, value.length()));
    int end = value.offsetByCodePoints(start, length);
    String part =
        (start > 0 ? "..." : "")
            + Quoting.escaped(readable(value.substring(start, end)))
            + (end < value.length() ? "..." : "");
    return value.isEmpty() || !value.strip().equals(value) ? "'" + part + "'" : part;
  }

  private String totals() {
    String counts =
        Stream.of(Change.Kind.ADDED, Change.Kind.REMOVED, Change.Kind.CHANGED)
            .map(kind -> totals.getOrDefault(kind, 0L) + " " + word(kind))
            .collect(Collectors.joining(", "));
    return counts
        + (totals.containsKey(Change.Kind.OUTSIDE)
            ? ", and a difference outside the records."
            : ".");
  }

  private String coloured(String text, int colour) {
    return hasColour ? "\033[" + colour + "m" + text + "\033[0m" : text;
  }

  private void printLine(String line) throws IOException {
    requireNonNull(out).write(Bytes.of(line + "\n"));
  }

  private static String word(Change.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static String readable(String value) {
    return value.replace(Tape.UNKNOWN_ENTITY, '&');
  }
}
