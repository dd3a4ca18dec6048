package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.rule.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What sorting should do, written plainly on a tree in memory. It reads what RandomDocuments
 * writes, if no comment has two lines, and knows rules whose record is a name and whose key is
 * {@code .} or {@code @k}, up or down, with the same options for all rules. Only a rule that is
 * alone may take siblings.
 */
final class PlainSort {
  private static final Pattern TOKEN =
      Pattern.compile("(?s)<!--.*?-->|<\\?.*?\\?>|(?:[^<]++|<!\\[CDATA\\[.*?]]>)+|<[^>]*>");
  private static final Pattern KEY = Pattern.compile("\\sk ?= ?['\"]([^'\"]*)");
  private static final Pattern ATTRIBUTE = Pattern.compile("([\\w:]+) ?= ?(['\"]).*?\\2");

  private static final class Node {
    String open;
    String close = "";
    List<Node> children = new ArrayList<>();
    Rule rule;
    boolean staysPut;

    Node(String open) {
      this.open = open;
    }

    String name() {
      return open.matches("(?s)<\\w.*") ? open.substring(1, 2) : "";
    }

    boolean isSpace() {
      return open.isBlank();
    }

    boolean isText() {
      return !isSpace() && (!open.startsWith("<") || open.startsWith("<!["));
    }

    boolean isSwitch() {
      return open.contains("xmlsort:");
    }

    boolean isComment() {
      return open.startsWith("<!--") && !isSwitch();
    }

    long lineEnds() {
      return isSpace() ? open.chars().filter(c -> c == '\n').count() : 0;
    }

    boolean holdsBlankLine() {
      return name().isEmpty() && open.matches("(?s).*\\n\\s*\\n.*");
    }

    String text() {
      if (!open.startsWith("<") || open.startsWith("<![")) {
        return resolve(open);
      }
      return children.stream().map(Node::text).collect(Collectors.joining());
    }

    @Override
    public String toString() {
      return open + children.stream().map(Node::toString).collect(Collectors.joining()) + close;
    }
  }

  /** A record, and the children {@code [from, to)} of its parent that move with it. */
  private record Unit(Node record, int from, int to) {}

  private final List<Rule> rules;
  private final Rule options;
  private Node switchedOffIn;

  private PlainSort(List<Rule> rules) {
    this.rules = rules;
    this.options = rules.get(0);
  }

  static String sort(String document, List<Rule> rules) {
    Node top = new Node("");
    Deque<Node> open = new ArrayDeque<>(List.of(top));
    for (Matcher token = TOKEN.matcher(document); token.find(); ) {
      Node node = new Node(token.group());
      if (node.open.startsWith("</")) {
        open.pop().close = node.open;
        continue;
      }
      open.peek().children.add(node);
      if (!node.name().isEmpty() && !node.open.endsWith("/>")) {
        open.push(node);
      }
    }
    new PlainSort(rules).sortInside(top, Set.of(), false);
    return top.toString();
  }

  private void sortInside(Node parent, Set<Rule> enclosing, boolean inRecord) {
    boolean amongText = inRecord && parent.children.stream().anyMatch(Node::isText);
    boolean inUnit = false;
    for (Node child : parent.children) {
      amongText |= child.isText();
      inUnit &= !child.isText() && !child.isSwitch();
      if (child.isSwitch()) {
        switchedOffIn =
            child.open.contains(":on") ? null : switchedOffIn == null ? parent : switchedOffIn;
      }
      Rule rule =
          rules.stream().filter(r -> r.record().equals(child.name())).findFirst().orElse(null);
      Set<Rule> inside = new HashSet<>(enclosing);
      if (rule != null && (inside.add(rule) || options.recursive()) && switchedOffIn == null) {
        child.rule = rule;
      }
      child.staysPut = amongText && options.mixed() == Rule.Mixed.KEEP;
      inUnit |= child.rule != null && options.siblings() == Rule.Siblings.ATTACH;
      if (inUnit) {
        inside.add(options);
      }
      if (!child.name().equals(options.skip())) {
        if (options.sortAttributes()
            && switchedOffIn == null
            && !inside.isEmpty()
            && !child.name().isEmpty()) {
          child.open = withSortedAttributes(child.open);
        }
        sortInside(child, inside, inRecord || inUnit || child.rule != null);
      }
    }
    switchedOffIn = switchedOffIn == parent ? null : switchedOffIn;
    parent.children = arranged(parent.children);
  }

  private String withSortedAttributes(String tag) {
    Iterator<MatchResult> sorted =
        ATTRIBUTE
            .matcher(tag)
            .results()
            .sorted(
                Comparator.comparing((MatchResult a) -> rank(a.group(1)))
                    .thenComparing(a -> a.group(1)))
            .iterator();
    return ATTRIBUTE.matcher(tag).replaceAll(old -> sorted.next().group());
  }

  private int rank(String attribute) {
    String order = options.attributeOrder();
    List<String> patterns = List.of(((order == null ? "" : order) + "|*").split("\\|", -1));
    return patterns.indexOf(
        patterns.stream()
            .filter(p -> !p.equals("*") && attribute.matches(p.replace("*", ".*")))
            .findFirst()
            .orElse("*"));
  }

  private List<Node> arranged(List<Node> children) {
    List<List<Node>> places = new ArrayList<>();
    children.forEach(child -> places.add(List.of(child)));
    List<Unit> units = units(children);
    for (Rule rule : rules) {
      List<Unit> list = new ArrayList<>();
      for (Unit unit : units.stream().filter(u -> rule.equals(u.record().rule)).toList()) {
        if (!list.isEmpty()
            && (unit.record().staysPut
                || !joins(children, list.get(list.size() - 1).to(), unit.from()))) {
          arrange(list, children, places);
          list = new ArrayList<>();
        }
        list.add(unit);
      }
      arrange(list, children, places);
    }
    return places.stream().flatMap(List::stream).toList();
  }

  private boolean joins(List<Node> children, int from, int to) {
    boolean splits = options.blankLines() == Rule.BlankLines.SPLIT;
    return children.subList(from, to).stream()
        .allMatch(
            n ->
                !n.isSwitch()
                    && !(splits && n.holdsBlankLine())
                    && (n.isSpace() || options.gather()));
  }

  private void arrange(List<Unit> list, List<Node> children, List<List<Node>> places) {
    if (list.isEmpty()) {
      return;
    }
    Comparator<Unit> order = Comparator.comparing(unit -> key(unit.record()));
    boolean descending = list.get(0).record().rule.keys().toString().contains("desc");
    Set<String> seen = new HashSet<>();
    List<Unit> sorted = new ArrayList<>(list);
    sorted.sort(descending ? order.reversed() : order);
    List<Unit> byPreference = new ArrayList<>(list);
    if (options.keep() == Rule.Keep.LAST) {
      Collections.reverse(byPreference);
    }
    for (Unit unit : byPreference) {
      String key = key(unit.record());
      if (options.unique() && !key.isEmpty() && !seen.add(key)) {
        sorted.remove(unit);
      }
    }
    for (int i = 0; i < list.size(); i++) {
      Unit place = list.get(i);
      boolean spaceGoes = i >= sorted.size() && children.get(place.from() - 1).isSpace();
      for (int at = place.from() - (spaceGoes ? 1 : 0); at < place.to(); at++) {
        places.set(at, List.of());
      }
      if (i < sorted.size()) {
        places.set(place.from(), children.subList(sorted.get(i).from(), sorted.get(i).to()));
      }
    }
  }

  private List<Unit> units(List<Node> children) {
    List<Unit> units = new ArrayList<>();
    int taken = 0;
    for (int at = 0; at < children.size(); at++) {
      if (children.get(at).rule != null) {
        boolean attach = options.comments() != Rule.Comments.SPLIT;
        boolean takesSpace =
            options.blankLines() == Rule.BlankLines.MOVE
                && at > 0
                && children.get(at - 1).isSpace();
        int from = attach ? firstLeading(children, taken, at) : takesSpace ? at - 1 : at;
        int last = lastSibling(children, at);
        taken = attach ? endOfTrailing(children, last) : last + 1;
        units.add(new Unit(children.get(at), from, taken));
      }
    }
    return units;
  }

  private int lastSibling(List<Node> children, int record) {
    int last = record;
    for (int at = record + 1;
        options.siblings() == Rule.Siblings.ATTACH && at < children.size();
        at++) {
      Node node = children.get(at);
      if (node.rule != null || node.isText() || node.isSwitch()) {
        break;
      }
      last = node.name().isEmpty() ? last : at;
    }
    return last;
  }

  private boolean isHeading(List<Node> children, int comment) {
    return options.comments() == Rule.Comments.HEADINGS
        && (children.subList(0, comment).stream().allMatch(Node::isSpace)
            || children.get(comment - 1).lineEnds() > 1);
  }

  private int firstLeading(List<Node> children, int taken, int record) {
    int first = record;
    for (int at = record - 1; at >= taken; at--) {
      if (children.get(at).isComment() && !isHeading(children, at)) {
        first = at;
      } else if (!children.get(at).isSpace() || children.get(at).lineEnds() > 1) {
        break;
      }
    }
    return first;
  }

  private static int endOfTrailing(List<Node> children, int record) {
    int end = record + 1;
    for (int at = record + 1; at < children.size(); at++) {
      Node node = children.get(at);
      if (node.isComment()) {
        end = at + 1;
      } else if (!node.isSpace() || node.lineEnds() > 0) {
        return node.rule == null ? end : record + 1;
      }
    }
    return end;
  }

  private String key(Node record) {
    boolean byText = record.rule.keys().get(0).toString().startsWith(".");
    String key = byText ? record.text() : shallowestAttribute(List.of(record));
    return options.ignoreCase() ? key.toLowerCase(Locale.ROOT) : key;
  }

  private static String shallowestAttribute(List<Node> level) {
    for (Node node : level) {
      Matcher attribute = KEY.matcher(node.open);
      if (!node.name().isEmpty() && attribute.find()) {
        return resolve(attribute.group(1));
      }
    }
    return level.isEmpty()
        ? ""
        : shallowestAttribute(level.stream().flatMap(n -> n.children.stream()).toList());
  }

  private static String resolve(String text) {
    return text.replace("<![CDATA[", "")
        .replace("]]>", "")
        .replace("\r\n", "\n")
        .replace("&lt;", "<")
        .replace("&amp;", "&");
  }
}
