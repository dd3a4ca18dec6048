package io.github.xmlsort.internal.key;

import static java.util.stream.Collectors.joining;

import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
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
      type = builtIn.describe(String.join(", ", column.arguments()));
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

  /** Says in plain words what a path matches. */
  private static final class PathWords {
    private PathWords() {}

    static String of(RecordPath path) {
      return path.branches().stream().map(PathWords::of).collect(joining(", together with "));
    }

    private static String of(RecordPath.Branch branch) {
      return "each "
          + elements(branch.steps())
          + (branch.absolute() ? " at the root" : " at any depth");
    }

    static String of(KeyPath path) {
      KeyPath counted = path.branches().get(0).counted();
      if (counted != null) {
        return "the number of matches of " + counted.text() + " in the record";
      }
      return path.branches().stream()
          .map(branch -> target(branch) + " of " + owner(branch))
          .collect(joining(", or else "));
    }

    private static String target(KeyPath.Branch branch) {
      NameTest attribute = branch.attribute();
      if (attribute != null) {
        return "the attribute " + name(attribute);
      }
      return switch (branch.target()) {
        case CONTENT -> "the whole";
        case NAME -> "the name";
        case OWN_TEXT -> "the own text";
        case POSITION -> "the place in its list";
        default -> "the text";
      };
    }

    private static String owner(KeyPath.Branch branch) {
      if (branch.up() > 0) {
        return "the parent of ".repeat(branch.up()) + "the record";
      }
      if (branch.steps().isEmpty()) {
        return branch.anchored()
            ? "the record"
            : "the record or the nearest element in it that has one";
      }
      String elements = elements(branch.steps());
      return branch.anchored()
          ? "the first " + elements + " directly in the record"
          : "the nearest " + elements + " in the record";
    }

    /** Names the last step first. */
    private static String elements(List<Step> steps) {
      List<String> words = new ArrayList<>();
      for (Step step : steps) {
        words.add(0, element(step));
      }
      return String.join(" directly in ", words);
    }

    private static String element(Step step) {
      List<String> conditions = new ArrayList<>();
      for (Step.Test test : step.tests()) {
        conditions.add(
            test instanceof Step.ChildTest child
                ? condition(child)
                : condition((AttributeTest) test));
      }
      if (step.position() != 0) {
        conditions.add(
            step.testsBeforePosition(), "number " + step.position() + " among such siblings");
      }
      String local = step.name().local();
      String element = (local == null ? "element" : "<" + local + ">") + namespace(step.name());
      return conditions.isEmpty() ? element : element + " (" + String.join(", ", conditions) + ")";
    }

    private static String condition(Step.ChildTest test) {
      String text = test.value() == null ? "" : " whose text is '" + test.value() + "'";
      return (test.negated() ? "without" : "with") + " a child " + element(test.child()) + text;
    }

    private static String condition(AttributeTest test) {
      NameTest name = test.name();
      String attribute =
          (test.negated() ? "without " : "with ")
              + (name.local() == null
                  ? "an attribute" + namespace(name)
                  : "the attribute " + name(name));
      if (test.value() == null) {
        return attribute;
      }
      return attribute + (test.partial() ? " containing '" : " set to '") + test.value() + "'";
    }

    private static String name(NameTest attribute) {
      return attribute.local() + namespace(attribute);
    }

    private static String namespace(NameTest name) {
      String uri = name.uri();
      if (uri != null) {
        return uri.isEmpty() ? " in no namespace" : " in the namespace " + uri;
      }
      return name.prefix() == null ? "" : " with the prefix " + name.prefix();
    }
  }
}
