package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
import java.util.ArrayList;
import java.util.List;

/** Says in plain words what a path matches. */
final class PathWords {
  private PathWords() {}

  static String of(RecordPath path) {
    List<String> branches = new ArrayList<>();
    for (RecordPath.Branch branch : path.branches()) {
      branches.add(
          "each "
              + elements(branch.steps())
              + (branch.absolute() ? " at the root" : " at any depth"));
    }
    return String.join(", together with ", branches);
  }

  static String of(KeyPath path) {
    List<String> branches = new ArrayList<>();
    for (KeyPath.Branch branch : path.branches()) {
      branches.add(target(branch) + " of " + owner(branch));
    }
    return String.join(", or else ", branches);
  }

  private static String target(KeyPath.Branch branch) {
    NameTest attribute = branch.attribute();
    if (attribute != null) {
      return "the attribute " + name(attribute);
    }
    if (branch.target() == KeyPath.Target.CONTENT) {
      return "the whole";
    }
    return branch.target() == KeyPath.Target.NAME ? "the name" : "the text";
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
    for (AttributeTest test : step.tests()) {
      conditions.add(condition(test));
    }
    if (step.position() != 0) {
      conditions.add(
          step.testsBeforePosition(), "number " + step.position() + " among such siblings");
    }
    String local = step.name().local();
    String element = (local == null ? "element" : "<" + local + ">") + namespace(step.name());
    return conditions.isEmpty() ? element : element + " (" + String.join(", ", conditions) + ")";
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
