package io.github.xmlsort.internal.key.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The path from a record to a key's value, such as {@code name} or {@code @id}. It may have several
 * branches, and the first that matches gives the value.
 */
public record KeyPath(String text, List<Branch> branches) implements KeySpec.Source {
  /** What is taken from the element that the steps lead to. */
  public enum Target {
    TEXT,
    /** The text without that of the children. */
    OWN_TEXT,
    ATTRIBUTE,
    NAME,
    /** How often another path matches. It is always the only alternative. */
    COUNT,
    /** The record's place in its list. It is always the only alternative. */
    POSITION,
    /** The whole record. It is always the only alternative. */
    CONTENT
  }

  /**
   * One alternative.
   *
   * @param anchored whether the steps start at the record, rather than at any depth in it
   * @param attribute set if the target is an attribute
   * @param up how many levels above the record that attribute is; if any, there are no steps
   * @param counted the argument of {@code count(...)}
   */
  public record Branch(
      boolean anchored,
      List<Step> steps,
      Target target,
      @Nullable NameTest attribute,
      int up,
      @Nullable KeyPath counted) {
    Branch(boolean anchored, List<Step> steps, Target target, @Nullable NameTest attribute) {
      this(anchored, steps, target, attribute, 0, null);
    }

    /** Tells whether it leads to elements or attributes that could be counted or ignored. */
    public boolean namesItems() {
      return up == 0 && (attribute != null || (target == Target.TEXT && !steps.isEmpty()));
    }
  }

  /** Tells whether a step tests a child, so that a start tag alone does not show a match. */
  public boolean testsChildren() {
    for (Branch branch : branches) {
      for (Step step : branch.steps()) {
        for (Step.Test test : step.tests()) {
          if (test instanceof Step.ChildTest) {
            return true;
          }
        }
      }
    }
    KeyPath counted = branches.get(0).counted();
    return counted != null && counted.testsChildren();
  }

  public boolean isCount() {
    return branches.get(0).target() == Target.COUNT;
  }

  public boolean isPosition() {
    return branches.get(0).target() == Target.POSITION;
  }

  /** Tells whether this is {@code content()}. */
  public boolean isContent() {
    return branches.get(0).target() == Target.CONTENT;
  }

  /** Reads the whole text as a key path, with no words after it. */
  public static KeyPath parse(String text) {
    Cursor in = new Cursor(text);
    in.skipWhiteSpace();
    KeyPath path = new PathParser(in, true).keyPath();
    in.expectEnd("only a path is allowed here, with no words or further keys after it");
    return path;
  }
}
