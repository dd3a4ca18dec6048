package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyAccess;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.KeyType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key of a rule, ready for use.
 *
 * @param spec the key, with the rule's options for case and white space worked in
 * @param arguments those of the type; listed values have been edited like the values themselves
 * @param firstValue the index of the key's first raw value among those of all keys
 */
record Column(KeySpec spec, KeyType type, List<String> arguments, int firstValue) {
  static Column of(Key key, boolean ignoreCase, boolean normalizeSpace, int firstValue) {
    KeySpec spec = KeyAccess.spec(key);
    spec = spec.with(spec.edits().withOptions(ignoreCase, normalizeSpace));
    KeyType type = KeyAccess.plugIn(key);
    if (type == null) {
      type =
          spec.type().comparator() == null
              ? BuiltInType.named(spec.type().word())
              : BuiltInType.ALPHA;
    }
    List<String> arguments = spec.type().isList() ? listedValues(spec) : spec.type().arguments();
    Column column = new Column(spec, type, arguments, firstValue);
    column.checkArguments(KeyAccess.spec(key));
    checkContent(KeyAccess.spec(key), false);
    column.checkDefault(KeyAccess.spec(key));
    return column;
  }

  ValueEditor newEditor(ValueEncoder encoder) {
    return new ValueEditor(spec, firstValue, encoder);
  }

  ValueEncoder newEncoder() {
    KeyType.Encoder encoder = type.newEncoder(arguments);
    return encoder instanceof ValueEncoder builtIn ? builtIn : new PlugInEncoder(encoder);
  }

  @Nullable Comparator<String> comparator() {
    return spec.type().comparator();
  }

  boolean runsForeignCode() {
    return comparator() != null
        || !(type instanceof BuiltInType)
        || !spec.edits().mappings().isEmpty()
        || spec.source() instanceof KeySpec.Combination;
  }

  private void checkArguments(KeySpec written) {
    try {
      newEncoder();
    } catch (IllegalArgumentException e) {
      String text = written.toString();
      String reason =
          e.getMessage() == null ? "wrong arguments for " + type.word() : e.getMessage();
      throw new UsageException(
          Quoting.pointAt(reason, text, text.lastIndexOf("," + written.type()) + 1), e);
    }
  }

  private void checkDefault(KeySpec written) {
    String fallback = spec.edits().fallback();
    if (fallback == null || !spec.edits().mappings().isEmpty()) {
      return;
    }
    ValueEncoder encoder = newEncoder();
    String value = newEditor(encoder).editedAsValue(fallback);
    if (encoder.encode(value) == null) {
      String reason = "the default " + Quoting.shown(fallback) + " " + encoder.cure(value);
      String text = written.toString();
      throw new UsageException(Quoting.pointAt(reason, text, text.indexOf(",default(") + 1));
    }
  }

  /** A {@link Fingerprint} is no text that could be cut up, read as a type or handed to code. */
  private static void checkContent(KeySpec key, boolean isPart) {
    if (key.source() instanceof KeySpec.Combination combination) {
      for (KeySpec part : combination.parts()) {
        checkContent(part, true);
      }
    }
    if (!key.isContent()) {
      return;
    }
    Edits edits = key.edits();
    Edits allowed = Edits.NONE.withOptions(false, edits.trim()).with(edits.letterCase());
    if (isPart || !edits.equals(allowed) || !key.type().equals(KeySpec.Type.ALPHA)) {
      throw new UsageException(
          Quoting.pointAt(
              "content() has an order of its own, and goes only with asc, desc, trim, nocase and upper",
              key.toString(),
              0));
    }
  }

  private static List<String> listedValues(KeySpec spec) {
    ValueEditor editor = new ValueEditor(spec, 0, null);
    List<String> values = new ArrayList<>();
    for (String value : spec.type().arguments()) {
      values.add(editor.editedAsValue(value));
    }
    return List.copyOf(values);
  }

  /**
   * Wraps a plug-in's encoder. A plug-in may return any bytes, so they are escaped and terminated
   * here; otherwise a descending or following key would sort wrongly.
   */
  private static final class PlugInEncoder extends ValueEncoder {
    private static final int NO_VALUE = 0;
    private static final int VALUE = 1;

    /** Goes before the bytes 0 and 1, so that a lone 0 can end the value. */
    private static final int ESCAPE = 1;

    private final KeyType.Encoder plugIn;

    PlugInEncoder(KeyType.Encoder plugIn) {
      this.plugIn = plugIn;
    }

    @Override
    Outcome write(Bytes value, Bytes out) {
      byte[] encoded = value.isEmpty() ? null : plugIn.encode(value.toString());
      if (encoded == null) {
        out.write(NO_VALUE);
        return value.isEmpty() ? Outcome.EXACT : Outcome.UNREADABLE;
      }
      out.write(VALUE);
      for (byte b : encoded) {
        if (b == Sortable.END || b == ESCAPE) {
          out.write(ESCAPE);
        }
        out.write(b);
      }
      out.write(Sortable.END);
      return Outcome.EXACT;
    }

    @Override
    public String cure(String value) {
      return plugIn.cure(value);
    }
  }
}
