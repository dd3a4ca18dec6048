package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.report.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds the text of globs for a rule file in the folder {@code root}: it quotes file names, makes
 * paths relative, and merges similar globs into one with braces.
 */
record Globs(Path root) {
  /** Matches the control characters, which an XML attribute cannot hold, and little else. */
  private static final String ANY_CONTROL = "[! -\uFFFD]";

  /** Longer lists of alternatives are harder to read than several globs. */
  private static final int LONGEST_MERGED = 80;

  List<Glob> parse(String list) {
    return Glob.parseAll(list, root, new Place("", 0, 0));
  }

  List<Glob> parse(Collection<String> texts) {
    return texts.isEmpty() ? List.of() : parse(String.join(",", texts));
  }

  /** Returns the glob for just this file or folder. */
  String literal(Path path) {
    return anchored(quote(WorkTree.relative(root, path)));
  }

  /** Returns the glob for what a pattern matches from this folder. */
  String inside(Path folder, String pattern) {
    return folder.equals(root)
        ? anchored(pattern)
        : anchored(quote(WorkTree.relative(root, folder)) + "/" + pattern);
  }

  /**
   * A lone name gets a warning when it is missing, since Git reads it as being at any depth. Other
   * starts could pass for a negation or a drive, or be stripped as white space.
   */
  private static String anchored(String glob) {
    boolean plainStart =
        Character.isLetterOrDigit(glob.charAt(0)) || "*._".indexOf(glob.charAt(0)) >= 0;
    return plainStart && glob.contains("/") && !glob.startsWith(":/", 1) ? glob : "./" + glob;
  }

  /** Returns the glob in which each character of the name stands for itself. */
  static String quote(String name) {
    StringBuilder glob = new StringBuilder();
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      int c = name.codePointAt(i);
      if (c < ' ' || !XmlCharacters.isAllowed(c)) {
        glob.append(ANY_CONTROL);
      } else if ("*?[{},\\".indexOf(c) >= 0
          || (i == name.length() - 1 && Character.isWhitespace(c))) {
        glob.append('[').appendCodePoint(c).append(']');
      } else {
        glob.appendCodePoint(c);
      }
    }
    return glob.toString();
  }

  /** Joins globs that differ only in the last name, or only in the one before: {@code a/{b,c}}. */
  static List<String> merged(Collection<String> globs) {
    return mergedAt(2, mergedAt(1, globs));
  }

  /** What stands before and after the name in which some globs differ. */
  private record Frame(String before, String after) {
    String around(Set<String> names) {
      String list = String.join(",", names);
      return before + (names.size() > 1 ? "{" + list + "}" : list) + after;
    }
  }

  private static List<String> mergedAt(int namesFromEnd, Collection<String> globs) {
    Map<Frame, Set<String>> frames = new LinkedHashMap<>();
    List<String> merged = new ArrayList<>();
    for (String glob : globs) {
      int end = namesFromEnd == 1 ? glob.length() : Math.max(0, glob.lastIndexOf('/'));
      int start = glob.lastIndexOf('/', end - 1) + 1;
      start += glob.startsWith("*.", start) ? 2 : 0;
      String name = glob.substring(Math.min(start, end), end);
      if (name.isEmpty() || name.equals(".") || name.contains("{") || name.contains("**")) {
        frames.put(new Frame(glob, ""), Set.of());
        continue;
      }
      Frame frame = new Frame(glob.substring(0, start), glob.substring(end));
      Set<String> names = frames.computeIfAbsent(frame, key -> new LinkedHashSet<>());
      if (!names.isEmpty() && frame.around(names).length() + name.length() > LONGEST_MERGED) {
        merged.add(frame.around(names));
        names.clear();
      }
      names.add(name);
    }
    frames.forEach((frame, names) -> merged.add(frame.around(names)));
    return merged;
  }
}
