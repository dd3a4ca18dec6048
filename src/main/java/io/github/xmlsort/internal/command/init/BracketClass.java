package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.xml.XmlCharacters;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code [...]} of a .gitignore. Unlike that of a glob, it may hold a named class such as {@code
 * [:upper:]}, a character after a backslash, and a closing bracket in the first place.
 *
 * @param glob matches the same characters
 * @param end where the pattern goes on after it
 */
record BracketClass(String glob, int end) {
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
