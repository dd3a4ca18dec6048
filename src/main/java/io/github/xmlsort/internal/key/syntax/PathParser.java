package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.KeyPath.Target;
import io.github.xmlsort.internal.xml.XmlNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses one record path or key path, and leaves the cursor after it. Paths are a small subset of
 * XPath, so much of this class recognizes the rest of XPath in order to say what to write instead.
 */
final class PathParser {
  /** Matching keeps one bit of a {@code long} for each step. */
  static final int MAX_STEPS = 60;

  private static final String CONTENT_ALONE =
      "content() is the whole record, and a key of its own, as in @id;content()";

  private static final String NUMBER_ALONE =
      "count(...) and position() are keys of their own, as in count(a/b|c);position()";

  private static final String UP_TO_ATTRIBUTE =
      "XPath's .. is not supported here: it leads only to an attribute, as in ../@id or ../../@id";

  private static final String PATH_ENDS = ",; \t\r\n";

  private static final String DIGITS = "0123456789";
  private static final String NOT = "not(";
  private static final String CONTAINS = "contains(";

  private final Cursor in;
  private final boolean inKey;
  private int stepCount;
  private int openBrackets;
  private boolean inCount;

  PathParser(Cursor in, boolean inKey) {
    this.in = in;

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
    KeyPath.Branch whole = ofWholeRecord();
    if (whole == null) {
      return alternatives();
    }
    if (takeBar()) {
      throw in.errorAt(start, whole.target() == Target.CONTENT ? CONTENT_ALONE : NUMBER_ALONE);
    }
    return new KeyPath(in.since(start), List.of(whole));
  }

  /** Reads a function that has a value for every record, if one stands here. */
  private KeyPath.@Nullable Branch ofWholeRecord() {
    if (in.take("content()") || in.take("./content()")) {
      return new KeyPath.Branch(true, List.of(), Target.CONTENT, null);
    }
    if (in.take("position()")) {
      return new KeyPath.Branch(true, List.of(), Target.POSITION, null);
    }
    return in.take("count(")
        ? new KeyPath.Branch(true, List.of(), Target.COUNT, null, 0, counted())
        : null;
  }

  private KeyPath counted() {
    in.skipWhiteSpace();
    int start = in.position();
    inCount = true;
    KeyPath path = alternatives();
    inCount = false;
    in.skipWhiteSpace();
    if (!path.branches().stream().allMatch(KeyPath.Branch::namesItems)) {
      throw in.errorAt(
          start, "count() counts elements or attributes in the record, as in count(a)");
    }
    in.require(")", in.position(), "count( needs its ) right after the path, as in count(a),desc");
    return path;
  }

  private KeyPath alternatives() {
    int start = in.position();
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
      in.refuse("@", "a record is an element; to sort by an attribute, name it as a key");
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
      if (in.take("text()")) {
        return new KeyPath.Branch(
            anchored || path.isEmpty(), List.copyOf(path), Target.OWN_TEXT, null);
      }
      if (in.take("@")) {
        return new KeyPath.Branch(anchored, List.copyOf(path), Target.ATTRIBUTE, attributeName());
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
    in.require("@", start, UP_TO_ATTRIBUTE);
    return new KeyPath.Branch(true, List.of(), Target.ATTRIBUTE, attributeName(), up, null);
  }

  private void countStep() {
    if (++stepCount > MAX_STEPS) {
      throw in.error("a path may have at most " + MAX_STEPS + " steps in all");
    }
  }

  private Step step() {
    countStep();
    in.refuse(
        "..",
        inKey ? UP_TO_ATTRIBUTE : "XPath's .. is not supported: a record path only leads down");
    in.refuse(
        ".",
        inKey
            ? "the step . is supported only at the start of a key"
            : "a record path does not start from '.': write a for any depth, or /root/a");
    return nameWithTests();
  }

  private boolean takeSlash() {
    in.refuse(
        "//",
        "XPath's // is not supported: a plain name matches at any depth, and a/*/b skips one level");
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
    if (!in.atEnd() && !in.atAnyOf(PATH_ENDS) && !(inCount && in.at(")"))) {
      throw in.error("unexpected " + Quoting.shown(Character.toString(in.peek())) + " in a path");
    }
    return false;
  }

  /** Reads a name and the tests in brackets after it. */
  private Step nameWithTests() {
    NameTest name = nameTest();
    List<Step.Test> tests = new ArrayList<>();
    List<String> pinningTexts = new ArrayList<>();
    int position = 0;
    int testsBeforePosition = 0;
    while (in.at("[")) {
      int open = in.position();
      in.next();
      openBrackets++;
      in.skipWhiteSpace();
      if (!inKey && in.take(NOT + CONTAINS + ".")) {
        expect(",");
        pinningTexts.add(quotedValue());
        expect("))");
      } else if (in.at("@") || in.at(NOT) || in.at(CONTAINS) || atChild()) {
        tests.add(test());
      } else if (in.atAnyOf(DIGITS)) {
        if (position != 0) {
          throw in.error("a step can have only one position");
        }
        position = position();
        testsBeforePosition = tests.size();
      }
      closeBracket(open);
      openBrackets--;
    }
    return new Step(
        name, List.copyOf(tests), position, testsBeforePosition, List.copyOf(pinningTexts));
  }

  /** Reads the name after an {@code @}. */
  private NameTest attributeName() {
    int start = in.position();
    NameTest name = nameTest();
    if (name.local() == null) {
      throw in.errorAt(
          start, "XPath's @* is not supported: name the attribute, or several as in @a|@b");
    }
    return name;
  }

  private void closeBracket(int open) {
    in.skipWhiteSpace();
    if (in.atEnd()) {
      throw in.errorAt(open, "this [ is never closed");
    }
    in.refuse(
        "and ", "XPath's 'and' is not supported: write one test after the other, as in a[@b][@c]");
    in.refuse("or ", "XPath's 'or' is not supported: write alternatives, as in a[@b]|a[@c]");
    boolean empty = in.since(open + 1).isBlank();
    if (empty || !in.take("]")) {
      throw unsupportedTest();
    }
  }

  private UsageException unsupportedTest() {
    return in.error(
        "this XPath test is not supported: brackets hold @a, @a='v', contains(@a,'v')"
            + (inKey
                ? ", b or b='v' for a child, not(...) of these or a position such as 3"
                : " or not(...) of these; only a key can test a child"));
  }

  private int position() {
    if (!inKey) {
      throw in.error(
          "a position is supported only in keys: sorting would change which element it names");
    }
    int start = in.position();
    in.skipAnyOf(DIGITS);
    return WordArguments.countFromOne(in.since(start), "a position", in, start);
  }

  private Step.Test test() {
    if (!in.take(NOT)) {
      return plainTest(false);
    }
    in.skipWhiteSpace();
    Step.Test test = plainTest(true);
    expect(")");
    return test;
  }

  private boolean atChild() {
    return inKey && (XmlNames.startsName(in.peek()) || in.atAnyOf("*{") || in.at("./"));
  }

  private Step.Test plainTest(boolean negated) {
    if (in.take(CONTAINS)) {
      expect("@");
      NameTest name = nameTest();
      expect(",");
      String part = quotedValue();
      expect(")");
      return new AttributeTest(name, part, true, negated);
    }
    if (atChild()) {
      in.take("./");
      Step child = step();
      return takeSlash()
          ? new Step.ChildTest(child.with(plainTest(false)), null, negated)
          : new Step.ChildTest(child, comparedValue(), negated);
    }
    expect("@");
    return new AttributeTest(attributeName(), comparedValue(), false, negated);
  }

  private @Nullable String comparedValue() {
    in.skipWhiteSpace();
    return in.take("=") ? quotedValue() : null;
  }

  private void expect(String text) {
    in.skipWhiteSpace();
    if (!in.take(text)) {
      throw unsupportedTest();
    }
  }

  private String quotedValue() {
    in.skipWhiteSpace();
    if (!in.atAnyOf("'\"")) {
      throw in.error("the value needs quotes, as in [@a='v']; keep the shell from removing them");
    }
    int open = in.position();
    String quote = Character.toString(in.next());
    StringBuilder value = new StringBuilder(in.takeUntil(quote));
    while (in.take(quote + quote)) {
      value.append(quote).append(in.takeUntil(quote));
    }
    in.require(quote, open, "this quote is never closed");
    return value.toString();
  }

  private NameTest nameTest() {
    int start = in.position();
    if (in.take("{")) {
      String uri = in.takeUntil("}");
      in.require("}", start, "this { is never closed");
      return new NameTest(uri.equals("*") ? null : uri, null, in.take("*") ? null : name());
    }
    in.refuse("*:", "XPath's *:name is not supported: a plain name matches in any namespace");
    if (in.take("*")) {
      return new NameTest(null, null, null);
    }
    String first = name();
    if (in.take(":")) {
      return new NameTest(null, first, in.take("*") ? null : name());
    }
    return new NameTest(null, null, first);
  }

  private String name() {
    int start = in.position();
    if (!XmlNames.startsName(in.peek())) {
      throw in.error(whyNoName());
    }
    while (XmlNames.continuesName(in.peek())) {
      in.next();
    }
    String name = in.since(start);
    if (in.at("::")) {
      String cure = "write a/b for a child and @a for an attribute";
      throw in.errorAt(start, "the XPath axis " + name + ":: is not supported: " + cure);
    }
    if (in.at("(") && openBrackets > 0) {
      in.moveTo(start);
      throw unsupportedTest();
    }
    if (in.at("(")) {
      throw in.errorAt(
          start, "the XPath function " + name + "() is not supported" + insteadOf(name));
    }
    return name;
  }

  private String whyNoName() {
    if (in.atAnyOf("($'\"")) {
      return "XPath expressions are not supported: a path is made of names, as in a/b";
    }
    if (in.atAnyOf(DIGITS)) {
      return "a name cannot start with a digit" + (inKey ? "; the second child is ./*[2]" : "");
    }
    if (in.at("<")) {
      return "write the name without < and >";
    }
    return "a name is missing here";
  }

  private String insteadOf(String function) {
    if (!inKey) {
      return " in a record path";
    }
    return switch (function) {
      case "text" -> " in this form: write text() or a/text()";
      case "count", "position" -> " in this form: " + NUMBER_ALONE;
      case "string", "node", "data" -> ": an element stands for its text, and . for the record's";
      case "name", "local-name" -> " in this form: write name() or a/name()";
      case "content" -> " in this form: " + CONTENT_ALONE;
      case "concat", "string-join" -> ": give several keys, as in a;b";
      case "number" -> ": write a,num";
      case "lower-case", "translate" -> ": write a,nocase";
      case "upper-case" -> ": write a,upper";
      case "normalize-space" -> ": write a,trim";
      case "string-length" -> ": write a,length";
      case "substring", "substring-before", "substring-after", "tokenize" ->
          ": write a,field(2,'-') or a,match('REGEX')";
      default ->
          KeyParser.isWord(function)
              ? ": a key starts with its path, as in .," + function + "(...)"
              : "; the only ones are name(), text(), count(...), position() and content()";
    };
  }
}
