package io.github.xmlsort.internal.syntax;

import java.util.List;

/** Which elements are records: those that any branch matches. */
public record RecordPath(String text, List<Branch> branches) {
  /** The most steps that a path can have. */
  public static final int MAX_STEPS = PathParser.MAX_STEPS;

  /** One alternative. An absolute one starts at the root element, any other at any depth. */
  public record Branch(boolean absolute, List<Step> steps) {}

  /** Reads the whole text as a record path. */
  public static RecordPath parse(String text) {
    Cursor in = new Cursor(text);
    in.skipWhiteSpace();
    RecordPath path = new PathParser(in, false).recordPath();
    in.expectEnd("a record path ends here; join several with |, as in a|b");
    return path;
  }
}
