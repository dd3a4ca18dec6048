package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.xml.XmlCharacters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A line of a .gitignore, translated into a glob so that a rule file can repeat it.
 *
 * @param folder where the glob starts
 * @param negated whether it takes back what earlier lines ignore
 */
record IgnorePattern(Path folder, Glob glob, boolean negated, boolean onlyFolders) {
  /** Returns no patterns for a file that is missing or a link, as Git does. */
  static List<IgnorePattern> read(Path file, Path folder) {
    List<IgnorePattern> patterns = new ArrayList<>();
    try {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        String text = new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "");
        for (String line : text.split("\r?\n", -1)) {
          IgnorePattern pattern = parse(line, folder);
          if (pattern != null) {
            patterns.add(pattern);
          }
        }
      }
    } catch (IOException unreadable) {
      // Git goes on without it too.
    }
    return patterns;
  }

  /** Returns the pattern that ignores a path. The last one that matches decides. */
  static @Nullable IgnorePattern ignoring(
      List<IgnorePattern> patterns, Path path, boolean isFolder) {
    for (int i = patterns.size() - 1; i >= 0; i--) {
      IgnorePattern pattern = patterns.get(i);
      if ((isFolder || !pattern.onlyFolders) && pattern.glob.matches(path)) {
        return pattern.negated ? null : pattern;
      }
    }
    return null;
  }

  /** Returns the glob as a rule file writes it, or null if it starts above that file's folder. */
  @Nullable String globIn(Globs globs) {
    if (folder.startsWith(globs.root())) {
      return globs.inside(folder, glob.text());
    }
    return glob.text().startsWith("**/") ? glob.text() : null;
  }

  /** Makes up a path that it matches, from the folder given. */
  Path example(Path from) {
    String path = glob.text().replace("**/", "").replaceAll("\\[(.)[^\\]]*]", "$1");
    // Any system can name what is left.
    return from.resolve(path.replaceAll("[^\\w./ -]", "x"));
  }

  /** Many people write {@code out} for {@code out/}. */
  boolean looksLikeFolder() {
    return onlyFolders || !glob.text().matches("(?s).*[.*][^/]*");
  }

  private static @Nullable IgnorePattern parse(String line, Path folder) {
    String text = line.replaceFirst("(?<!\\\\)((?:\\\\\\\\)*) +$", "$1");
    boolean negated = text.startsWith("!");
    boolean onlyFolders = text.endsWith("/");
    text = text.substring(negated ? 1 : 0, text.length() - (onlyFolders ? 1 : 0));
    if (text.isEmpty() || line.startsWith("#")) {
      return null;
    }
    List<String> names = new ArrayList<>(text.contains("/") ? List.of() : List.of("**"));
    for (String name : text.replaceFirst("^/", "").split("/", -1)) {
      String step = name.equals("**") ? name : translate(name);
      if (step == null || step.isEmpty() || step.equals(".") || step.equals("..")) {
        return null; // no path that Git asks about has such a name
      }
      names.add(step);
    }
    // In Git, a/** is what is in the folder, but not the folder itself.
    String glob = String.join("/", names) + (text.endsWith("/**") ? "/*" : "");
    try {
      return new IgnorePattern(folder, new Globs(folder).parse(glob).get(0), negated, onlyFolders);
    } catch (UsageException malformed) {
      return null; // it matches nothing in Git either
    }
  }

  /** Returns null if the name is malformed, and so matches nothing. */
  private static @Nullable String translate(String name) {
    StringBuilder glob = new StringBuilder();
    int at = 0;
    while (at < name.length()) {
      char c = name.charAt(at);
      int next = name.offsetByCodePoints(at, 1);
      if (c == '[') {
        BracketClass brackets = BracketClass.parse(name, next);
        if (brackets == null) {
          return null;
        }
        glob.append(brackets.glob());
        next = brackets.end();
      } else if (c == '\\') {
        if (next == name.length()) {
          return null;
        }
        next = name.offsetByCodePoints(next, 1);
        glob.append(Globs.quote(name.substring(at + 1, next)));
      } else if (c == '*' || c == '?' || (c == ' ' && at > 0)) {
        glob.append(c);
      } else {
        glob.append(Globs.quote(name.substring(at, next)));
      }
      at = next;
    }
    return glob.toString().replaceAll("\\*+", "*");
  }

  /**
   * A {@code [...]} of a .gitignore. Unlike that of a glob, it may hold a named class such as
   * {@code [:upper:]}, a character after a backslash, and a closing bracket in the first place.
   *
   * @param glob matches the same characters
   * @param end where the pattern goes on after it
   */
  private record BracketClass(String glob, int end) {
    private static final Pattern MEMBER =
        Pattern.compile("(?s)\\[:(?<name>[^\\]]*):]|\\\\?+(?<low>.)(?:-(?!])\\\\?+(?<high>.))?");

    /** Git's names, as Java's regular expressions spell them. In both they hold only ASCII. */
    private static final List<String> NAMES =
        List.of(
            "Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit".split(" "));

    private static final int ASCII_SIZE = 128;

    /** Reads from just after the opening bracket. Returns null if the class can match nothing. */
    static @Nullable BracketClass parse(String pattern, int start) {
      boolean negated = pattern.startsWith("!", start) || pattern.startsWith("^", start);
      Matcher member = MEMBER.matcher(pattern);
      BitSet members = new BitSet();
      int at = negated ? start + 1 : start;
      do {
        if (!member.region(at, pattern.length()).lookingAt() || !add(member, members)) {
          return null;
        }
        at = member.end();
      } while (!pattern.startsWith("]", at));
      String glob = globOf(members, negated);
      return glob.isEmpty() ? null : new BracketClass(glob, at + 1);
    }

    /** Returns false for a name that Git does not know. */
    private static boolean add(Matcher member, BitSet members) {
      if (member.group("name") == null) {
        int low = member.group("low").codePointAt(0);
        int high = member.group("high") == null ? low : member.group("high").codePointAt(0);
        members.set(low, Math.max(low, high) + 1);
        return true;
      }
      for (String name : NAMES) {
        if (name.toLowerCase(Locale.ROOT).equals(member.group("name"))) {
          Pattern named = Pattern.compile("\\p{" + name + "}");
          IntStream.range(0, ASCII_SIZE)
              .filter(c -> named.matcher(Character.toString(c)).matches())
              .forEach(members::set);
          return true;
        }
      }
      return false;
    }

    /** A glob's brackets cannot hold a closing one, nor start with a plain "!", so braces do. */
    private static String globOf(BitSet members, boolean negated) {
      if (negated && !members.get(']')) {
        String listed = listed(members);
        return listed.isEmpty() ? "?" : "[!" + listed + "]";
      }
      if (negated) {
        members.flip(0, Character.MIN_SURROGATE);
      }
      String others = (members.get(']') ? ",]" : "") + (members.get('!') ? ",!" : "");
      members.clear(']');
      members.clear('!');
      String listed = listed(members);
      if (listed.isEmpty()) {
        return others.isEmpty() ? "" : "{" + others.substring(1) + "}";
      }
      return others.isEmpty() ? "[" + listed + "]" : "{[" + listed + "]" + others + "}";
    }

    /** A hyphen is plain only in the first place. Letters and digits in a row become a range. */
    private static String listed(BitSet members) {
      StringBuilder text = new StringBuilder(members.get('-') ? "-" : "");
      for (int c = members.nextSetBit(0); c >= 0; c = members.nextSetBit(c + 1)) {
        if (c != '-' && c != '/' && XmlCharacters.isAllowed(c)) {
          text.appendCodePoint(c);
          int first = c;
          while (isInRange(c) && isInRange(c + 1) && members.get(c + 1)) {
            c++;
          }
          text.append(c > first ? "-" + Character.toString(c) : "");
        }
      }
      return text.toString();
    }

    private static boolean isInRange(int c) {
      return c < ASCII_SIZE ? Character.isLetterOrDigit(c) : c < Character.MIN_SURROGATE;
    }
  }
}
