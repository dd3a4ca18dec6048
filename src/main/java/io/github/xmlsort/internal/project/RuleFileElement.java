package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.report.Place;
import java.util.List;
import java.util.Map;

/**
 * An element of a rule file, with checks whose errors give its line and column.
 *
 * @param name the local name, after {@code {uri}} if it is in a namespace
 * @param attributes those without a namespace; the others are there for editors
 */
record RuleFileElement(
    String name, Place place, Map<String, Attribute> attributes, List<RuleFileElement> children) {
  record Attribute(String value, Place place) {}

  static UsageException mistake(Place place, String text) {
    return new UsageException(Quoting.escaped(place.toString()) + ": " + text);
  }

  /** Gives a place to what a rule has refused. Whoever runs the file, its own words are used. */
  static UsageException mistake(Place place, UsageException refusal) {
    return mistake(place, refusal.text().in(FrontEnd.COMMAND_LINE_WITH_RULE_FILE));
  }

  /** Returns the end of a message about a word that is not among the known ones. */
  static String hint(String word, List<String> known) {
    String nearest = Nearest.to(word, known);
    if (nearest != null) {
      return "; did you mean " + Quoting.shown(nearest) + "?";
    }
    return known.isEmpty() ? "; remove it" : "; expected " + String.join(", ", known);
  }

  void expect(String wanted, List<String> known) {
    if (!name.equals(wanted)) {
      throw misplaced(
          name.startsWith("{")
              ? "; a rule file has no namespace, so remove the xmlns"
              : hint(name, List.of(wanted)));
    }
    for (Map.Entry<String, Attribute> attribute : attributes.entrySet()) {
      String word = attribute.getKey();
      if (!known.contains(word)) {
        String what = "<" + name + "> has no attribute " + Quoting.shown(word);
        throw mistake(attribute.getValue().place(), what + hint(word, known));
      }
    }
  }

  void expectNoChildren() {
    if (!children.isEmpty()) {
      throw children.get(0).misplaced("; <" + name + "> has only attributes, so end it with />");
    }
  }

  Attribute required(String attribute) {
    Attribute found = attributes.get(attribute);
    if (found == null) {
      throw mistake(place, "<" + name + "> needs the attribute '" + attribute + "'");
    }
    return found;
  }

  List<RuleFileElement> someChildren(String example) {
    if (children.isEmpty()) {
      throw mistake(place, "<" + name + "> is empty; put at least one " + example + " in it");
    }
    return children;
  }

  private UsageException misplaced(String hint) {
    return mistake(place, "the element " + Quoting.shown(name) + " cannot stand here" + hint);
  }
}
