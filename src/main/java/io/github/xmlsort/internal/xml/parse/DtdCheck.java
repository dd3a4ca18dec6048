package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.xml.References;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Scans a DTD before Woodstox parses it, to make two checks that Woodstox lacks. It limits the
 * length to which parameter entities and attribute defaults expand, where Woodstox can only count
 * references. And it finds the few malformed declarations that Woodstox accepts. All other faults
 * are left to Woodstox.
 */
final class DtdCheck {
  /** So many characters are free, and each one of the DTD earns more. */
  static final long MAX_EXPANDED_LENGTH = 5_000_000;

  /** Stands for a parameter entity whose text is not known, and so might mend any fault. */
  private static final String UNKNOWN = "\0";

  private static final String SPACE = "\\s\\x85\\u2028\\x00";
  private static final String NAME = "([^" + SPACE + "%&#;<>\"']++)";

  // What is left open takes the rest of the text, so that no search starts over.
  private static final String QUOTED = "\"[^\"]*+\"?+|'[^']*+'?+";
  private static final Pattern PART =
      compile(
          "<!--.*?(?:-->|\\z)|<\\?.*?(?:\\?>|\\z)|<!\\[[^\\[]*+|%NAME;"
              + "|<!(?:[^>\"']++|QUOTED)*+>?");

  private static final Pattern SECTION_EDGE = compile("<!\\[|]]>");
  private static final Pattern LITERAL = compile("QUOTED");
  private static final Pattern IN_DECLARATION = compile("%NAME;|QUOTED");
  private static final Pattern IN_ENTITY_VALUE = compile("%NAME;|&(#\\w++);");
  private static final Pattern IN_DEFAULT = compile("&NAME;");
  private static final Pattern ENTITY =
      compile("<!ENTITY[SPACE]++(%[SPACE]++)?NAME[SPACE]++(?:([\"'])(.*?)\\3)?");

  /** These are looked for in a declaration whose literals have been emptied to {@code ""}. */
  private static final Pattern NO_SPACE = compile("(?:\"\"|#REQUIRED|#IMPLIED)[^SPACE>]");

  private static final Pattern NO_NAME = compile("\\([SPACE]*+[|,]");
  private static final Pattern NO_NDATA = compile("^<!ENTITY.*\"\"[SPACE]++[^N]DATA");

  /** The replacement texts. The name of a parameter entity starts with {@code %} here. */
  private final Map<String, String> entities = new HashMap<>();

  private long allowance = MAX_EXPANDED_LENGTH;
  private String source = "";

  /** Where in the source the declaration or reference starts that is being read. */
  private int place;

  private @Nullable ParseException fault;

  /**
   * Reads the internal subset, or after that the file. Refuses runaway expansion at once, but only
   * returns the first fault, since Woodstox may find an earlier one.
   */
  @Nullable ParseException check(String text, int start) throws ParseException {
    source = text;
    allowance += text.length() * EntityBudget.EARNED_PER_BYTE;
    read(text, start, 0);
    return fault;
  }

  private void read(String text, int start, int depth) throws ParseException {
    Matcher part = PART.matcher(text);
    for (int at = start; part.find(at); ) {
      String found = part.group();
      place = depth == 0 ? part.start() : place;
      at = part.end();
      if (part.group(1) != null) {
        read(textOf("%" + part.group(1), depth), 0, depth + 1);
      } else if (found.startsWith("<![")) {
        at = expand(found, IN_DECLARATION, depth).contains("IGNORE") ? sectionEnd(text, at) : at;
      } else if (!found.startsWith("<!--") && !found.startsWith("<?")) {
        declare(found, depth);
      }
    }
  }

  private static int sectionEnd(String text, int start) {
    Matcher edge = SECTION_EDGE.matcher(text).region(start, text.length());
    for (int open = 1; edge.find(); ) {
      open += edge.group().equals("]]>") ? -1 : 1;
      if (open == 0) {
        return edge.end();
      }
    }
    return text.length();
  }

  private void declare(String declaration, int depth) throws ParseException {
    String expanded = expand(declaration, IN_DECLARATION, depth);
    if (!expanded.equals(declaration)) {
      read(expanded, 0, depth + 1);
      return;
    }
    Matcher entity = ENTITY.matcher(declaration);
    if (entity.lookingAt()) {
      String value = expand(requireNonNullElse(entity.group(4), UNKNOWN), IN_ENTITY_VALUE, depth);
      entities.putIfAbsent((entity.group(1) == null ? "" : "%") + entity.group(2), value);
    } else if (declaration.startsWith("<!ATTLIST")) {
      payForDefaults(declaration, 0);
    }
    String bare = LITERAL.matcher(declaration).replaceAll("\"\"");
    look(bare, NO_SPACE, "this declaration lacks a space after a quoted value or a default");
    look(bare, NO_NAME, "a list in this declaration starts with a separator; remove it");
    look(bare, NO_NDATA, "only NDATA may follow the system identifier of this entity");
  }

  private void look(String declaration, Pattern wrong, String why) {
    if (fault == null && !declaration.contains(UNKNOWN) && wrong.matcher(declaration).find()) {
      fault = ParseException.notWellFormed(offset(), ErrorTranslator.IN_DTD + why);
    }
  }

  /**
   * In a declaration, but not in an entity's value, a parameter entity brings a space each side.
   */
  private String expand(String text, Pattern references, int depth) throws ParseException {
    String space = references.equals(IN_DECLARATION) ? " " : "";
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (Matcher found = references.matcher(text); found.find(); at = found.end()) {
      out.append(text, at, found.start());
      if (found.group(1) != null) {
        String replacement = textOf("%" + found.group(1), depth);
        out.append(space).append(expand(replacement, references, depth + 1)).append(space);
      } else {
        String character = space.isEmpty() ? References.textOf(found.group(2), null) : null;
        out.append(requireNonNullElse(character, found.group()));
      }
    }
    return at == 0 ? text : out.append(text, at, text.length()).toString();
  }

  private void payForDefaults(String text, int depth) throws ParseException {
    for (Matcher found = IN_DEFAULT.matcher(text); found.find(); ) {
      if (References.needsDeclaration(found.group(1))) {
        payForDefaults(textOf(found.group(1), depth), depth + 1);
      }
    }
  }

  private String textOf(String entity, int depth) throws ParseException {
    String text = entities.getOrDefault(entity, UNKNOWN);
    allowance -= EntityBudget.COST_OF_A_REFERENCE + text.length();
    if (allowance < 0 || depth >= OpenElements.MAX_DEPTH) {
      throw new ParseException(
          offset(),
          "the entities in the DTD expand without bounds here: they refer to themselves, nest more"
              + " than 1,000 deep or make it over 100 times as large; mend their declarations");
    }
    return text;
  }

  private int offset() {
    return source.substring(0, place).getBytes(UTF_8).length;
  }

  private static Pattern compile(String regex) {
    String spelled = regex.replace("QUOTED", QUOTED).replace("NAME", NAME).replace("SPACE", SPACE);
    return Pattern.compile(spelled, Pattern.DOTALL);
  }
}
