package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.Fingerprint.FingerprintText;
import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Applies a key's modifiers, such as {@code field}, {@code match}, {@code trim} and {@code
 * default}, to the raw value from a record. It reuses its buffers, so each thread needs its own.
 */
final class ValueEditor {
  private final KeySpec.Source source;
  private final Edits edits;
  private final @Nullable Matcher matcher;
  private final @Nullable ValueEncoder type;
  private final @Nullable Bytes fallback;

  /** The value is a {@link Fingerprint}, whose pieces were edited as it was made. */
  private final boolean isContent;

  /** Nothing is asked of the value but that it is composed. */
  private final boolean isPlain;

  private final List<ValueEditor> parts = new ArrayList<>();

  /** The indices of this key's raw values: the first, and the one after the last. */
  private final int firstValue;

  private final int endValue;

  private final Bytes cut = new Bytes();
  private final Bytes trimmed = new Bytes();
  private final Bytes recased = new Bytes();
  private boolean tookDefault;

  /** The type, if there is one, says which values are empty. */
  ValueEditor(KeySpec key, int firstValue, @Nullable ValueEncoder type) {
    this.source = key.source();
    this.edits = key.edits();
    String regex = edits.regex();
    this.matcher = regex == null ? null : Pattern.compile(regex).matcher("");
    this.type = type;
    this.isContent = key.isContent();
    this.firstValue = firstValue;
    int next = firstValue;
    if (source instanceof KeySpec.Combination combination) {
      for (KeySpec part : combination.parts()) {
        ValueEditor editor = new ValueEditor(part, next, null);
        parts.add(editor);
        next = editor.endValue;
      }
    } else {
      next++;
    }
    this.endValue = next;
    String given = edits.fallback();
    this.fallback = given == null ? null : Bytes.of(editedAsValue(given));
    this.isPlain =
        source instanceof KeyPath
            && edits.field() == 0
            && matcher == null
            && fallback == null
            && !edits.trim()
            && edits.letterCase() == Edits.Case.KEPT
            && edits.mappings().isEmpty();
  }

  /**
   * Returns the value as it is compared. It may be one of the raw values, and lasts until the next
   * call.
   */
  Bytes valueOf(Bytes[] values) {
    Bytes raw = values[firstValue];
    return isContent || (isPlain && TextScan.isSurelyComposed(raw)) ? raw : edited(values);
  }

  private Bytes edited(Bytes[] values) {
    tookDefault = false;
    Bytes value = fold(select(values));
    if (fallback != null && (type == null ? value.isEmpty() : type.isEmpty(value))) {
      tookDefault = true;
      value = fallback;
    }
    if (edits.mappings().isEmpty()) {
      return value;
    }
    String text = value.toString();
    for (UnaryOperator<String> mapping : edits.mappings()) {
      text = returned(mapping.apply(text));
    }
    return hold(text);
  }

  /** Tells whether the last value came from {@code default}, and not from the record. */
  boolean tookDefault() {
    return tookDefault;
  }

  /** As {@link #valueOf}, but always fit to be read. */
  Bytes shown(Bytes[] values) {
    return isContent ? hold(written(values)) : valueOf(values);
  }

  /** Returns the piece that is compared, in its own case and spacing and before any mapping. */
  String written(Bytes[] values) {
    if (isContent) {
      return FingerprintText.of(values[firstValue]);
    }
    String text = select(values).toString();
    String given = edits.fallback();
    if (given != null && text.isEmpty()) {
      return given;
    }
    // Indentation that does not count would only crowd the words out of a message.
    return edits.trim() ? text.trim() : text;
  }

  /** Treats text from the key's own definition like a value, so that the two can be equal. */
  String editedAsValue(String text) {
    return fold(hold(compose(text))).toString();
  }

  private Bytes select(Bytes[] values) {
    if (source instanceof KeySpec.Combination combination) {
      return cut(returned(combination.function().apply(partValues(values))));
    }
    Bytes raw = values[firstValue];
    boolean whole = edits.field() == 0 && matcher == null;
    return whole && TextScan.isSurelyComposed(raw) ? raw : cut(raw.toString());
  }

  private List<String> partValues(Bytes[] values) {
    List<String> texts = new ArrayList<>(parts.size());
    boolean anyDefault = false;
    boolean anyOwn = false;
    for (ValueEditor part : parts) {
      Bytes value = part.valueOf(values);
      texts.add(value.toString());
      anyDefault |= part.tookDefault;
      anyOwn |= !part.tookDefault && !value.isEmpty();
    }
    tookDefault = anyDefault && !anyOwn;
    return texts;
  }

  private Bytes cut(String raw) {
    String text = compose(raw);
    if (edits.field() != 0) {
      text = field(text);
    }
    return hold(matcher == null ? text : match(matcher, text));
  }

  private Bytes fold(Bytes selected) {
    Bytes value = selected;
    if (edits.trim()) {
      Folding.trim(value, trimmed);
      value = trimmed;
    }
    if (edits.letterCase() == Edits.Case.LOWER) {
      Folding.lowerCase(value, recased);
      value = recased;
    } else if (edits.letterCase() == Edits.Case.UPPER) {
      Folding.upperCase(value, recased);
      value = recased;
    }
    return value;
  }

  private String field(String text) {
    String separator = edits.separator();
    int start = 0;
    for (int piece = 1; piece < edits.field(); piece++) {
      int found = text.indexOf(separator, start);
      if (found < 0) {
        return "";
      }
      start = found + separator.length();
    }
    int end = text.indexOf(separator, start);
    return text.substring(start, end < 0 ? text.length() : end);
  }

  private String match(Matcher regex, String text) {
    try {
      String found = regex.reset(text).find() ? regex.group(Math.min(1, regex.groupCount())) : null;
      return found == null ? "" : found;
    } catch (StackOverflowError e) {
      throw new UsageException(
          "the regular expression "
              + Quoting.shown(regex.pattern().pattern())
              + " of key "
              + Quoting.escaped(source.text())
              + " nests too deeply on a value of "
              + text.length()
              + " characters; repeat a class, as in [ab]*, rather than a group, as in (a|b)*",
          e);
    }
  }

  private String returned(@Nullable String result) {
    if (result == null) {
      throw new UsageException(
          "the function of key "
              + Quoting.escaped(source.text())
              + " returned null; return \"\" for no value");
    }
    return result;
  }

  private Bytes hold(String text) {
    cut.clear();
    cut.write(text);
    return cut;
  }

  /** {@code upper} follows .NET, which takes characters as they come. */
  private String compose(String text) {
    return edits.letterCase() == Edits.Case.UPPER
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
