package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a glob would mean in the syntax of Ant, Git or Maven. It never selects files, and only
 * serves a warning when a glob matches nothing. For example, {@code *.xml} matches at any depth in
 * a .gitignore, but only in the top folder here.
 *
 * @param globs match every file that the foreign pattern does, and perhaps more
 * @param filter rejects the surplus, where globs cannot express the pattern
 * @param hint the end of a warning, which says how to write the pattern for xmlsort
 */
record ForeignGlob(Syntax syntax, List<Glob> globs, Predicate<Path> filter, String hint) {
  /** How the foreign syntax differs from xmlsort's. */
  enum Syntax {
    /** Ant's spaces between patterns, and its plain brackets; Git's {@code [^a]}. */
    SPELLING,
    /** In Git, a pattern that is one name matches in every folder. */
    ANY_DEPTH,
    /** Git's leading {@code !}. */
    NEGATION,
    /** Maven's {@code %regex[...]}. */
    REGEX
  }

  static final String REGEX_START = "%regex[";
  static final String ANT_START = "%ant[";

  /** Returns the other things that the glob could mean, the likeliest first. */
  static List<ForeignGlob> allOf(Glob glob) {
    String text = glob.text();
    List<ForeignGlob> meanings = new ArrayList<>();
    if (text.startsWith(REGEX_START) && text.endsWith("]")) {
      addRegex(glob, meanings);
    } else if (text.startsWith(ANT_START) && text.endsWith("]")) {
      String inner = text.substring(ANT_START.length(), text.length() - 1);
      add(Syntax.SPELLING, inner, "leave out Maven's %ant[...]", glob, meanings);
    } else if (text.startsWith("!")) {
      addNegation(glob, meanings);
    } else {
      List<String> words = List.of(text.split("[\\s;]+", -1));
      String literal = text.replaceAll("[\\[{]", "[$0]");
      String anyDepth =
          words.stream().map(ForeignGlob::atAnyDepth).collect(Collectors.joining(", "));
      String depthReason = "unlike in Git, a glob starts in the folder that holds the rules";
      add(Syntax.SPELLING, String.join(", ", words), "put commas between globs", glob, meanings);
      add(Syntax.SPELLING, literal, "unlike in Ant, [ and { are special", glob, meanings);
      add(Syntax.SPELLING, text.replace("[^", "[!"), "a [ ] is negated with !", glob, meanings);
      add(Syntax.ANY_DEPTH, atAnyDepth(text), depthReason, glob, meanings);
      if (words.size() > 1) {
        add(Syntax.ANY_DEPTH, anyDepth, "put commas between globs; " + depthReason, glob, meanings);
      }
    }
    return meanings;
  }

  /** Tells whether it matches the file or a folder that holds it. */
  boolean covers(Path file) {
    for (Path each = file; each != null; each = each.getParent()) {
      if (Glob.anyMatches(globs, each) && filter.test(each)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether it matches something on the disk. A negation may be of a folder. */
  boolean findsAFile() {
    Predicate<Path> wanted = syntax == Syntax.NEGATION ? filter : filter.and(Files::isRegularFile);
    return globs.stream().anyMatch(glob -> glob.finds(wanted));
  }

  private static String atAnyDepth(String text) {
    int slash = text.indexOf('/');
    boolean isOneName = slash < 0 || slash == text.length() - 1;
    return isOneName && !text.isEmpty() && !text.startsWith("**") ? "**/" + text : text;
  }

  private static void add(
      Syntax syntax, String text, String why, Glob glob, List<ForeignGlob> out) {
    List<Glob> globs = text.equals(glob.text()) ? List.of() : parse(text, glob);
    if (!globs.isEmpty()) {
      out.add(new ForeignGlob(syntax, globs, path -> true, why + ": write " + Quoting.shown(text)));
    }
  }

  private static void addNegation(Glob glob, List<ForeignGlob> out) {
    String hint =
        "unlike in Git, ! negates nothing: exclude what is to be left out, and give what is to be"
            + " taken back an include that has no such exclude";
    List<Glob> globs = parse(atAnyDepth(glob.text().substring(1)), glob);
    out.add(new ForeignGlob(Syntax.NEGATION, globs, path -> true, hint));
  }

  private static void addRegex(Glob glob, List<ForeignGlob> out) {
    String text = glob.text();
    Pattern regex;
    try {
      regex = Pattern.compile(text.substring(REGEX_START.length(), text.length() - 1));
    } catch (IllegalArgumentException notARegex) {
      return;
    }
    Predicate<Path> filter =
        path -> regex.matcher(glob.folder().relativize(path).toString()).matches();
    String hint = "Maven's %regex[...] is not read: write a glob, such as **/*-old.xml";
    out.add(new ForeignGlob(Syntax.REGEX, parse("**/*", glob), filter, hint));
  }

  /** Returns no globs if the text does not parse, since it cannot have been meant that way. */
  private static List<Glob> parse(String text, Glob beside) {
    try {
      return Glob.parseAll(text, beside.folder(), beside.place());
    } catch (IllegalArgumentException wrong) {
      return List.of();
    }
  }
}
