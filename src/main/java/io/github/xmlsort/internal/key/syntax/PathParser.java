package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.syntax.KeyPath.Target;
import java.util.ArrayList;
import java.util.List;

/** Reads one record path or key path, and leaves the cursor after it. */
final class PathParser {
  /** Matching keeps one bit of a {@code long} for each step. */
  static final int MAX_STEPS = 60;

  static final String CONTENT_ALONE =
      "content() is the whole record, and a key of its own, as in @id;content()";

  private static final String UP_TO_ATTRIBUTE =
      "XPath's .. is not supported here: it leads only to an attribute, as in ../@id or ../../@id";

  private static final String PATH_ENDS = ",; \t\r\n";

  private final Cursor in;
  private final StepParser steps;
  private final boolean inKey;
  private int stepCount;

  PathParser(Cursor in, boolean inKey) {
    this.in = in;
    this.steps = new StepParser(in, inKey);
    this.inKey = inKey;
  }

  RecordPath recordPath() {
    int start = in.position();
    List<RecordPath.Branch> branches = new ArrayList<>();
    do {
      branches.add(recordBranch());
    } while (takeBar());
    requireSamePinningTexts(branches, start);
    return new RecordPath(in.since(start), List.copyOf(branches));
  }

  KeyPath keyPath() {
    int start = in.position();
    if (in.take("content()") || in.take("./content()")) {
      if (takeBar()) {
        throw in.errorAt(start, CONTENT_ALONE);
      }
      KeyPath.Branch whole = new KeyPath.Branch(true, List.of(), Target.CONTENT, null);
      return new KeyPath(in.since(start), List.of(whole));
    }
    List<KeyPath.Branch> branches = new ArrayList<>();
    do {
      branches.add(keyBranch());
    } while (takeBar());
    return new KeyPath(in.since(start), List.copyOf(branches));
  }

  /**
   * The test is made once a record has been read, when it is no longer known which step it took.
   */
  private void requireSamePinningTexts(List<RecordPath.Branch> branches, int start) {
    List<String> wanted = branches.get(0).last().pinningTexts();
    for (RecordPath.Branch branch : branches) {
      for (int i = 0, last = branch.steps().size() - 1; i <= last; i++) {
        if (!branch.steps().get(i).pinningTexts().equals(i == last ? wanted : List.of())) {
          throw in.errorAt(
              start,
              "not(contains(.,'v')) is supported only on the last step, and then on that of every alternative");
        }
      }
    }
  }

  private RecordPath.Branch recordBranch() {
    boolean absolute = takeSlash();
    List<Step> path = new ArrayList<>();
    do {
      if (in.at("@")) {
        throw in.error("a record is an element; to sort by an attribute, name it as a key");
      }
      path.add(step());
    } while (takeSlash());
    return new RecordPath.Branch(absolute, List.copyOf(path));
  }

  private KeyPath.Branch keyBranch() {
    if (in.at("/") && !in.at("//")) {
      throw in.error("a key lies inside its record: write ./a for a child, or a for any depth");
    }
    takeSlash();
    if (in.at("..")) {
      return ancestorBranch();
    }
    boolean anchored = in.take(".");
    if (anchored && !takeSlash()) {
      return new KeyPath.Branch(true, List.of(), Target.TEXT, null);
    }
    List<Step> path = new ArrayList<>();
    do {
      if (in.take("name()") || in.take("name(.)")) {
        return new KeyPath.Branch(anchored || path.isEmpty(), List.copyOf(path), Target.NAME, null);
      }
      if (in.take("@")) {
        return new KeyPath.Branch(
            anchored, List.copyOf(path), Target.ATTRIBUTE, steps.attributeName());
      }
      path.add(step());
    } while (takeSlash());
    return new KeyPath.Branch(anchored, List.copyOf(path), Target.TEXT, null);
  }

  private KeyPath.Branch ancestorBranch() {
    int start = in.position();
    int up = 0;
    for (; in.take("../"); up++) {
      countStep();
    }
    if (!in.take("@")) {
      throw in.errorAt(start, UP_TO_ATTRIBUTE);
    }
    return new KeyPath.Branch(true, List.of(), Target.ATTRIBUTE, steps.attributeName(), up);
  }

  private void countStep() {
    if (++stepCount > MAX_STEPS) {
      throw in.error("a path may have at most " + MAX_STEPS + " steps in all");
    }
  }

  private Step step() {
    countStep();
    if (in.at("..")) {
      throw in.error(
          inKey ? UP_TO_ATTRIBUTE : "XPath's .. is not supported: a record path only leads down");
    }
    if (in.at(".")) {
      throw in.error(
          inKey
              ? "the step . is supported only at the start of a key"
              : "a record path does not start from '.': write a for any depth, or /root/a");
    }
    return steps.step();
  }

  private boolean takeSlash() {
    if (in.at("//")) {
      throw in.error(
          "XPath's // is not supported: a plain name matches at any depth, and a/*/b skips one level");
    }
    return in.take("/");
  }

  /** Steps over a bar and the white space around it, or makes sure that the path may end here. */
  private boolean takeBar() {
    int end = in.position();
    in.skipWhiteSpace();
    if (in.take("|")) {
      in.skipWhiteSpace();
      return true;
    }
    if (in.atAnyOf("=!<>+")) {
      throw in.error("XPath operators are not supported; to test an attribute write a[@b='c']");
    }
    in.moveTo(end);
    if (in.atAnyOf("/[")) {
      throw in.error("nothing can follow an attribute or a function, and only / can follow '.'");
    }
    if (!in.atEnd() && !in.atAnyOf(PATH_ENDS)) {
      throw in.error("unexpected " + Quoting.shown(Character.toString(in.peek())) + " in a path");
    }
    return false;
  }
}
