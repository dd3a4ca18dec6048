package io.github.xmlsort.internal.key;

import java.util.ArrayList;
import java.util.List;

/** A stretch of a date that spells the name of a zone. It may be something else: Brazil/West. */
record ZoneMention(ZoneName name, int start, int end) {
  /** Finds them all, and of those that start at one word the longest. */
  static List<ZoneMention> in(String text) {
    String lower = lowerAscii(text);
    List<ZoneMention> mentions = new ArrayList<>();
    for (int at = nextWord(lower, 0); at < lower.length(); at = nextWord(lower, endOf(lower, at))) {
      ZoneMention longest = null;
      int end = at;
      for (int words = 0; words < ZoneName.MOST_WORDS && end < lower.length(); words++) {
        end = endOf(lower, nextWord(lower, end));
        ZoneName name = ZoneName.of(lower.substring(at, end));
        longest = name == null ? longest : new ZoneMention(name, at, end);
      }
      if (longest != null) {
        mentions.add(longest);
      }
    }
    return mentions;
  }

  /** Returns the text with the name's offset or region in its place. */
  String spelledOutIn(String text) {
    // With seconds, an offset cannot swallow a colon and digits that follow it.
    String zone = name.zone().contains(":") ? name.zone() + ":00" : name.zone();
    return text.substring(0, start) + zone + text.substring(end);
  }

  private static int nextWord(String text, int from) {
    int at = from;
    while (at < text.length() && !TextScan.isLetter(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int endOf(String text, int word) {
    int at = word;
    while (at < text.length() && TextScan.isLetter(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Unlike {@link String#toLowerCase}, this keeps every character at its index. */
  private static String lowerAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = TextScan.isLetter(chars[i]) ? Character.toLowerCase(chars[i]) : chars[i];
    }
    return new String(chars);
  }
}
