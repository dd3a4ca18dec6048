package io.github.xmlsort.internal.key.syntax;

import java.util.List;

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
    List<AttributeTest> tests,
    int position,
    int testsBeforePosition,
    List<String> pinningTexts) {
  /** Returns a step of a record path, which has no position, as the path spells it. */
  String text() {
    StringBuilder text = new StringBuilder(name.toString());
    for (AttributeTest test : tests) {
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
