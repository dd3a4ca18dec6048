package io.github.xmlsort.internal.key.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One element of a path.
 *
 * @param pinningTexts see {@link RecordPath#pinningTexts}
 * @param position which sibling, from 1; 0 for any
 * @param testsBeforePosition as in XPath, the position counts only the siblings that pass the name
 *     and this many of the tests
 */
public record Step(
    NameTest name,
    List<Test> tests,
    int position,
    int testsBeforePosition,
    List<String> pinningTexts) {
  /** What stands in brackets, other than a position. */
  public sealed interface Test permits AttributeTest, ChildTest {}

  /**
   * {@code [b='value']}, or {@code [b]} if the value is null. It holds if any such child has that
   * text. {@code [b/c='value']} is kept as {@code [b[c='value']]}.
   */
  public record ChildTest(Step child, @Nullable String value, boolean negated) implements Test {}

  /** Returns a copy with a further test after its own. */
  Step with(Test test) {
    List<Test> all = new ArrayList<>(tests);
    all.add(test);
    return new Step(name, List.copyOf(all), position, testsBeforePosition, pinningTexts);
  }

  /**
   * Returns a step of a record path, which has no position and tests no child, as the path spells
   * it.
   */
  String text() {
    StringBuilder text = new StringBuilder(name.toString());
    for (Test each : tests) {
      AttributeTest test = (AttributeTest) each;
      String value = test.value() == null ? "" : quoted(test.value());
      String plain =
          test.partial()
              ? "contains(@" + test.name() + "," + value + ")"
              : "@" + test.name() + (value.isEmpty() ? "" : "=" + value);
      text.append(test.negated() ? "[not(" + plain + ")]" : "[" + plain + "]");
    }
    pinningTexts.forEach(each -> text.append("[not(contains(.," + quoted(each) + "))]"));
    return text.toString();
  }

  private static String quoted(String value) {
    return "'" + value.replace("'", "''") + "'";
  }
}
