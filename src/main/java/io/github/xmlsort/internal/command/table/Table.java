package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.command.table.TableJob.TableForm;
import io.github.xmlsort.internal.command.table.TableJob.TableStyle;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.key.ValueProbe;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as TSV, CSV or JSON, cell by cell, with the escaping that each needs. Only the
 * current row is held in memory.
 */
public final class Table {
  private static final String FORMULA_STARTS = "=+-@";

  /** A double holds every integer below this. */
  private static final double EXACT_INTEGERS = 0x1p53;

  /** JSON Lines count as JSON here, but have no array around their objects. */
  private final TableForm form;

  private final boolean isLines;
  private final boolean isRaw;

  private final ByteSink out;
  private final Bytes row = new Bytes();
  private final ValueProbe probe = new ValueProbe();

  /** What goes before each column's cell. */
  private final Bytes[] leads;

  private int column;
  private boolean hasRows;

  public Table(TableStyle style, List<String> names, ByteSink out) {
    TableForm form = style.form();
    this.isRaw = style.raw();
    this.isLines = form == TableForm.JSONL;
    this.form = isLines ? TableForm.JSON : form;
    this.out = out;
    leads = new Bytes[names.size()];
    for (int i = 0; i < leads.length; i++) {
      leads[i] = lead(i, Bytes.of(names.get(i)));
    }
    if (form == TableForm.JSON) {
      row.write('[');
    } else if (!isLines) {
      for (String name : names) {
        text(Bytes.of(name));
      }
      row.write('\n');
      column = 0;
    }
  }

  public void text(Bytes value) {
    beginCell();
    switch (form) {
      case TSV -> writeBackslashed(value, false, row);
      case JSON, JSONL -> writeJsonString(value, row);
      case CSV -> writeCsv(value);
    }
  }

  /** Writes a value that may be absent, which JSON tells from an empty one. */
  public void text(@Nullable String value) {
    if (value == null) {
      plain(form == TableForm.JSON ? "null" : "");
    } else {
      text(Bytes.of(value));
    }
  }

  void count(long value) {
    plain(Long.toString(value));
  }

  /** A figure that is not finite is undefined. Without a format, JSON has every digit. */
  void figure(double value, @Nullable FigureFormat format) {
    if (!Double.isFinite(value)) {
      plain(form == TableForm.JSON ? "null" : form == TableForm.TSV ? "-" : "");
    } else if (form != TableForm.JSON) {
      plain((format == null ? FigureFormat.DEFAULT : format).format(value));
    } else if (format == null) {
      boolean whole = value == Math.rint(value) && Math.abs(value) < EXACT_INTEGERS;
      plain(whole ? Long.toString((long) value) : Double.toString(value));
    } else {
      // JSON allows no padding, plus sign or bare point.
      plain(new BigDecimal(format.format(value).strip()).toString());
    }
  }

  /** Writes a figure that has every digit unless a format is given. Null is undefined. */
  void exact(@Nullable BigDecimal value, @Nullable FigureFormat format) {
    double nearest = value == null ? Double.NaN : value.doubleValue();
    if (value != null && format == null && Double.isFinite(nearest)) {
      plain(Decimals.text(value));
    } else {
      figure(nearest, format);
    }
  }

  public void endRow() throws IOException {
    row.write(isLines ? "}\n" : form == TableForm.JSON ? "}" : "\n");
    out.write(row);
    row.clear();
    column = 0;
    hasRows = true;
  }

  public void end() throws IOException {
    if (form == TableForm.JSON && !isLines) {
      row.write(hasRows ? "\n]\n" : "]\n");
    }
    out.write(row);
  }

  private Bytes lead(int index, Bytes name) {
    Bytes lead = new Bytes();
    if (form == TableForm.JSON) {
      lead.write(index > 0 ? ", " : isLines ? "{" : "\n  {");
      writeJsonString(name, lead);
      lead.write(": ");
    } else if (index > 0) {
      lead.write(form == TableForm.TSV ? '\t' : ',');
    }
    return lead;
  }

  private void plain(String cell) {
    beginCell();
    Utf8.encode(cell, row);
  }

  private void beginCell() {
    if (column == 0 && hasRows && form == TableForm.JSON && !isLines) {
      row.write(',');
    }
    row.write(leads[column++]);
  }

  private void writeJsonString(Bytes value, Bytes to) {
    to.write('"');
    writeBackslashed(value, true, to);
    to.write('"');
  }

  private void writeBackslashed(Bytes value, boolean json, Bytes to) {
    for (int i = 0; i < value.length(); i++) {
      byte b = value.array()[i];
      if (b == '\t' || b == '\n' || b == '\r') {
        to.write('\\');
        to.write(b == '\t' ? 't' : b == '\n' ? 'n' : 'r');
      } else if (b == '\\' || (json && b == '"')) {
        to.write('\\');
        to.write(b);
      } else {
        writeVisible(value, i, json ? "\\u00" : "\\x", to);
      }
    }
  }

  /**
   * Writes one byte, or the code of a control character. A log's escape sequences would drive a
   * terminal, and NUL makes a file binary to many tools.
   */
  private static void writeVisible(Bytes value, int at, String codeStart, Bytes to) {
    byte b = value.array()[at];
    if (isHighControl(value, at - 1) || (b >= 0 && Character.isISOControl(b))) {
      to.write(codeStart + HexFormat.of().toHexDigits(b));
    } else if (!isHighControl(value, at)) {
      to.write(b);
    }
  }

  /** In UTF-8, the controls U+0080 to U+009F are the byte C2 and then their code. */
  private static boolean isHighControl(Bytes value, int at) {
    return at >= 0
        && at + 1 < value.length()
        && value.array()[at] == (byte) 0xC2
        && value.array()[at + 1] < (byte) 0xA0;
  }

  private void writeCsv(Bytes value) {
    boolean quoted = false;
    for (int i = 0; i < value.length() && !quoted; i++) {
      // Some spreadsheets split at semicolons or tabs, which would start a cell of its own.
      quoted = "\",;\t\n\r".indexOf(value.array()[i]) >= 0;
    }
    if (quoted) {
      row.write('"');
    }
    if (!isRaw && startsFormula(value)) {
      row.write('\'');
    }
    for (int i = 0; i < value.length(); i++) {
      byte b = value.array()[i];
      if (b == '"') {
        row.write("\"\"");
      } else if (b == '\t' || b == '\n' || b == '\r') {
        row.write(b);
      } else {
        writeVisible(value, i, "\\x", row);
      }
    }
    if (quoted) {
      row.write('"');
    }
  }

  /** A spreadsheet may skip white space first. A number with a sign is just a number. */
  private boolean startsFormula(Bytes value) {
    for (int i = 0; i < value.length(); i++) {
      byte b = value.array()[i];
      if (b < 0 || b > ' ') {
        return FORMULA_STARTS.indexOf(b) >= 0 && !Double.isFinite(probe.number(value));
      }
    }
    return false;
  }
}
