package io.github.xmlsort.internal.key.order;

import io.github.xmlsort.internal.error.UsageException;
import io.github.xmlsort.internal.key.syntax.KeyAccess;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.key.syntax.Quoting;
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
    if (ignoreCase) {
      spec = spec.with(spec.edits().withIgnoreCase());
    }
    if (normalizeSpace) {
      spec = spec.with(spec.edits().withTrim());
    }
    KeyType type = KeyAccess.plugIn(key);
    if (type == null) {
      type =
          spec.type().comparator() == null
              ? BuiltInType.named(spec.type().word())
              : BuiltInType.ALPHA;
    }
    List<String> arguments =
        type == BuiltInType.ORDER ? listedValues(spec) : spec.type().arguments();
    Column column = new Column(spec, type, arguments, firstValue);
    column.checkArguments(KeyAccess.spec(key));
    return column;
  }

  ValueEditor newEditor() {
    return new ValueEditor(spec, firstValue);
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

  private static List<String> listedValues(KeySpec spec) {
    ValueEditor editor = new ValueEditor(spec, 0);
    List<String> values = new ArrayList<>();
    for (String value : spec.type().arguments()) {
      values.add(editor.likeValue(value));
    }
    return List.copyOf(values);
  }
}
