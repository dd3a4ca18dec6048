package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.xml.XmlNames;
import java.util.ArrayList;
import java.util.List;

/** Reads the names in a path and the tests in brackets after them. */
final class StepParser {
  private static final String DIGITS = "0123456789";
  private static final String NOT = "not(";
  private static final String CONTAINS = "contains(";

  private final Cursor in;
  private final boolean inKey;

  StepParser(Cursor in, boolean inKey) {
    this.in = in;
    this.inKey = inKey;
  }

  Step step() {
    NameTest name = nameTest();
    List<AttributeTest> tests = new ArrayList<>();
    List<String> pinningTexts = new ArrayList<>();
    int position = 0;
    int testsBeforePosition = 0;
    while (in.at("[")) {
      int open = in.position();
      in.next();
      in.skipWhiteSpace();
      if (!inKey && in.take(NOT + CONTAINS + ".")) {
        expect(",");
        pinningTexts.add(quotedValue());
        expect("))");
      } else if (in.at("@") || in.at(NOT) || in.at(CONTAINS)) {
        tests.add(attributeTest());
      } else if (in.atAnyOf(DIGITS)) {
        if (position != 0) {
          throw in.error("a step can have only one position");
        }
        position = position();
        testsBeforePosition = tests.size();
      }
      closeBracket(open);
    }
    return new Step(
        name, List.copyOf(tests), position, testsBeforePosition, List.copyOf(pinningTexts));
  }

  /** Reads the name after an {@code @}. */
  NameTest attributeName() {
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
    if (in.at("and ")) {
      throw in.error(
          "XPath's 'and' is not supported: write one test after the other, as in a[@b][@c]");
    }
    if (in.at("or ")) {
      throw in.error("XPath's 'or' is not supported: write alternatives, as in a[@b]|a[@c]");
    }
    boolean empty = in.since(open + 1).isBlank();
    if (empty || !in.take("]")) {
      throw unsupportedTest();
    }
  }

  private UsageException unsupportedTest() {
    return in.error(
        "this XPath test is not supported: brackets hold @a, @a='v', contains(@a,'v')"
            + (inKey ? ", not(...) of these or a position such as 3" : " or not(...) of these"));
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

  private AttributeTest attributeTest() {
    if (!in.take(NOT)) {
      return positiveTest();
    }
    in.skipWhiteSpace();
    AttributeTest test = positiveTest();
    expect(")");
    return test.negate();
  }

  private AttributeTest positiveTest() {
    if (in.take(CONTAINS)) {
      expect("@");
      NameTest name = nameTest();
      expect(",");
      String part = quotedValue();
      expect(")");
      return new AttributeTest(name, part, true, false);
    }
    expect("@");
    NameTest name = attributeName();
    in.skipWhiteSpace();
    return new AttributeTest(name, in.take("=") ? quotedValue() : null);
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
    if (!in.take(quote)) {
      throw in.errorAt(open, "this quote is never closed");
    }
    return value.toString();
  }

  private NameTest nameTest() {
    int start = in.position();
    if (in.take("{")) {
      String uri = in.takeUntil("}");
      if (!in.take("}")) {
        throw in.errorAt(start, "this { is never closed");
      }
      return new NameTest(uri.equals("*") ? null : uri, null, in.take("*") ? null : name());
    }
    if (in.at("*:")) {
      throw in.error("XPath's *:name is not supported: a plain name matches in any namespace");
    }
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
      throw in.errorAt(
          start,
          "the XPath axis "
              + name
              + ":: is not supported: write a/b for a child and @a for an attribute");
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
      case "text", "string", "node", "data" ->
          ": an element stands for its text, and . for the record's";
      case "name", "local-name" -> " in this form: write name() or a/name()";
      case "content" -> " in this form: " + PathParser.CONTENT_ALONE;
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
              : "; the only ones are name() and content()";
    };
  }
}
