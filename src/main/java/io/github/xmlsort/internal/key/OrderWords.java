package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.List;

/** Says in plain words which records a rule sorts, and by what. */
public final class OrderWords {
  private OrderWords() {}

  /** Returns lines. A rule that cannot work is refused as by {@link KeyOrder}. */
  public static List<String> of(Rule rule) {
    List<String> lines = new ArrayList<>();
    lines.add("Sort " + PathWords.of(RecordPath.parse(rule.record())));
    String lead = "  by ";
    for (Column column : KeyOrder.of(rule).columns()) {
      lines.add(lead + value(column.spec()));
      lines.add("    " + order(column));
      ValueEncoder encoder = column.newEncoder();
      String remark = encoder.note() != null ? encoder.note() : encoder.ignoredArguments();
      if (remark != null) {
        lines.add("    " + remark);
      }
      lead = "  then by ";
    }
    return lines;
  }

  private static String value(KeySpec key) {
    List<String> words = new ArrayList<>();
    words.add(
        key.source() instanceof KeyPath path
            ? PathWords.of(path)
            : "the result of " + key.source().text());
    Edits edits = key.edits();
    if (edits.field() != 0) {
      words.add("piece " + edits.field() + " when split at '" + edits.separator() + "'");
    }
    if (edits.regex() != null) {
      words.add("the part that '" + edits.regex() + "' picks out");
    }
    if (edits.trim()) {
      words.add("with white space trimmed and collapsed");
    }
    if (edits.fallback() != null) {
      words.add("or '" + edits.fallback() + "' if that is empty");
    }
    if (edits.letterCase() != Edits.Case.KEPT) {
      words.add(edits.letterCase() == Edits.Case.UPPER ? "in upper case" : "in lower case");
    }
    if (!edits.mappings().isEmpty()) {
      words.add("passed through a function");
    }
    return String.join(", ", words);
  }

  private static String order(Column column) {
    KeySpec key = column.spec();
    String type;
    if (column.comparator() != null) {
      type = "with a comparator";
    } else if (key.isContent()) {
      type = "by name, then attributes, then what is inside";
    } else if (column.type() instanceof BuiltInType builtIn) {
      type = builtIn(builtIn, String.join(", ", column.arguments()));
    } else {
      type = "as the plug-in type " + key.type();
    }
    String missing =
        switch (key.missing()) {
          case BY_TYPE -> "";
          case FIRST -> ", empty values first";
          case LAST -> ", empty values last";
        };
    return type + (key.descending() ? ", descending" : ", ascending") + missing;
  }

  private static String builtIn(BuiltInType type, String arguments) {
    return switch (type) {
      case ALPHA -> "as text, by Unicode code point";
      case NUM -> arguments.isEmpty() ? "as a number" : "as a number of the locale " + arguments;
      case NATURAL -> "as text, with runs of digits by value";
      case AUTO -> "numbers by value and then other text by code point";
      case DATE ->
          arguments.isEmpty()
              ? "as an ISO 8601 or RFC 822 date"
              : "as a date of the form '" + arguments + "'";
      case LOCALE -> "as text in the alphabetical order of the locale " + arguments;
      case ORDER -> "in the order " + arguments + " and then all other values";
      case GLOB -> "by the first of the patterns " + arguments + " that matches";
      case VERSION -> "as a version, with a pre-release before its release";
      case LENGTH -> "by its number of characters";
    };
  }
}
