package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.internal.engine.RecordMatcher.NO_RULE;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The stack of what is open at a place in a document: elements, and <i>units</i>. A unit is a
 * record with the siblings that it takes along. It is pushed below the record's element, and stays
 * when that ends.
 */
final class OpenScopes {
  /** A scope's part of a {@link Checkpoint}. No unit is open at one. */
  record State(int rule, boolean holdsText, boolean preservesSpace, Map<String, String> attributes)
      implements Serializable {}

  /** An element, a unit, or at the bottom the document. The objects are used again. */
  static final class Scope {
    /** The rule that it matches, whether it can move or not. */
    int rule = NO_RULE;

    boolean isUnit;

    /** It is an element, and a record that ends with it. */
    boolean isRecord;

    boolean holdsText;
    boolean preservesSpace;

    /** Those attributes of an element that the keys of records in it may ask for. */
    Map<String, String> attributes = Map.of();
  }

  private Scope[] scopes = {new Scope()};
  private int top;

  /** For each rule, how many scopes match it. */
  private final int[] counts;

  OpenScopes(int ruleCount) {
    counts = new int[ruleCount];
  }

  Scope top() {
    return scopes[top];
  }

  /** Returns the innermost scope that is no unit. */
  Scope element() {
    int at = top;
    while (scopes[at].isUnit) {
      at--;
    }
    return scopes[at];
  }

  /** Returns the {@link Scope#attributes} of so many open elements, from the innermost outwards. */
  List<Map<String, String>> attributes(int levels) {
    List<Map<String, String>> found = new ArrayList<>(levels);
    for (int at = top; at > 0 && found.size() < levels; at--) {
      if (!scopes[at].isUnit) {
        found.add(scopes[at].attributes);
      }
    }
    return found;
  }

  Scope push(int rule, boolean isUnit) {
    boolean preservesSpace = top().preservesSpace;
    if (++top == scopes.length) {
      scopes = Arrays.copyOf(scopes, 2 * top);
      for (int at = top; at < scopes.length; at++) {
        scopes[at] = new Scope();
      }
    }
    Scope scope = scopes[top];
    scope.rule = rule;
    scope.isUnit = isUnit;
    scope.isRecord = false;
    scope.holdsText = false;
    scope.preservesSpace = preservesSpace;
    if (rule != NO_RULE) {
      counts[rule]++;
    }
    return scope;
  }

  /** Returns the scope that ends, which is valid until the next push. */
  Scope pop() {
    Scope scope = scopes[top--];
    if (scope.rule != NO_RULE) {
      counts[scope.rule]--;
    }
    return scope;
  }

  /** Tells whether a new element would be inside a match of the rule, and not just after one. */
  boolean isInside(int rule) {
    int count = counts[rule];
    for (int at = top; scopes[at].isUnit; at--) {
      count -= scopes[at].rule == rule ? 1 : 0;
    }
    return count > 0;
  }

  /**
   * Returns the rule of the outermost unit in the open element, or NO_RULE if there is none or the
   * element is itself part of a record.
   */
  int ruleOfOutermostUnit() {
    int at = 0;
    while (at <= top && !scopes[at].isUnit && !scopes[at].isRecord) {
      at++;
    }
    for (int above = at; above <= top; above++) {
      if (!scopes[above].isUnit) {
        return NO_RULE;
      }
    }
    return at > top ? NO_RULE : scopes[at].rule;
  }

  /** Returns the rule of the innermost scope that has one of the wanted rules, or NO_RULE. */
  int innermostOf(boolean[] wanted, RecordMatcher skips) {
    for (int at = top; at > 0; at--) {
      int rule = scopes[at].rule;
      if (rule != NO_RULE && wanted[rule] && !skips.isSkipping(rule)) {
        return rule;
      }
    }
    return NO_RULE;
  }

  List<State> state() {
    List<State> states = new ArrayList<>();
    for (int at = 0; at <= top; at++) {
      Scope scope = scopes[at];
      states.add(new State(scope.rule, scope.holdsText, scope.preservesSpace, scope.attributes));
    }
    return List.copyOf(states);
  }

  void restore(List<State> states) {
    while (top > 0) {
      pop();
    }
    for (int at = 0; at < states.size(); at++) {
      Scope scope = at == 0 ? top() : push(states.get(at).rule(), false);
      scope.holdsText = states.get(at).holdsText();
      scope.preservesSpace = states.get(at).preservesSpace();
      scope.attributes = states.get(at).attributes();
    }
  }
}
