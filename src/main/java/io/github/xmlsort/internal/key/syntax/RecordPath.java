package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The path that selects the records, such as {@code people/person}. It may have several branches,
 * and an element that matches any of them is a record.
 */
public record RecordPath(String text, List<Branch> branches) {
  /** The most steps that a path can have. */
  public static final int MAX_STEPS = PathParser.MAX_STEPS;

  /** One alternative. An absolute one starts at the root element, any other at any depth. */
  public record Branch(boolean absolute, List<Step> steps) {
    Step last() {
      return steps.get(steps.size() - 1);
    }
  }

  /** Reads the whole text as a record path. */
  public static RecordPath parse(String text) {
    Cursor in = new Cursor(text);
    in.skipWhiteSpace();
    RecordPath path = new PathParser(in, false).recordPath();
    in.expectEnd("a record path ends here; join several with |, as in a|b");
    return path;
  }

  /** Tells whether siblings of the same name may differ in whether they match. */
  public boolean tellsNamesakesApart() {
    for (Branch branch : branches) {
      if (branch.last().position() != 0
          || !branch.last().tests().isEmpty()
          || !pinningTexts().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the text of a path to the same kinds of record among the children of this parent. */
  public String below(String parent) {
    Set<String> paths = new LinkedHashSet<>();
    for (Branch branch : branches) {
      paths.add(parent + "/" + branch.last().text());
    }
    return String.join("|", paths);
  }

  /**
   * Returns each {@code v} of a {@code [not(contains(.,'v'))]}. A record that holds one stays. All
   * branches have the same.
   */
  public List<String> pinningTexts() {
    return branches.get(0).last().pinningTexts();
  }

  /** Tells whether it takes elements of any name. */
  public boolean endsInWildcard() {
    for (Branch branch : branches) {
      if (branch.last().name().local() == null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether a text or an attribute in these tokens holds one of the {@link #pinningTexts}.
   */
  public boolean pins(Tape tape, int from, int to) {
    List<String> pinningTexts = pinningTexts();
    if (pinningTexts.isEmpty()) {
      return false;
    }
    Bytes values = new Bytes();
    for (int token = from; token < to; token++) {
      if (tape.kind(token) == Kind.TEXT || tape.kind(token) == Kind.SPACE) {
        tape.appendValue(token, values);
      } else if (tape.kind(token) == Kind.START) {
        for (int i = 0; i < tape.content().attributeCount(tape.item(token)); i++) {
          tape.content().appendValue(tape.content().attribute(tape.item(token), i), values);
          values.write(0);
        }
      }
    }
    return pinningTexts.stream().anyMatch(values.toString()::contains);
  }
}
