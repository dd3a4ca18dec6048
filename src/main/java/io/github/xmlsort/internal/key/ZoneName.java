package io.github.xmlsort.internal.key;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a time zone means. The JDK's names will not do: they change with its version,
 * and it reads EST as New York, which is on EDT in summer.
 *
 * @param zone a fixed offset, or a region where the name has stood for several offsets
 * @param rivals the other places that use an ambiguous name
 */
record ZoneName(String name, String zone, String longName, @Nullable String rivals) {
  /** Short name, zone, long name, rivals. A short name is "-" if it is taken. */
  private static final String TABLE =
      """
      SST;-11:00;Samoa Standard Time;Singapore
      HST;-10:00;Hawaii Standard Time
      HDT;-09:00;Hawaii Daylight Time
      HAST;-10:00;Hawaii-Aleutian Standard Time
      HADT;-09:00;Hawaii-Aleutian Daylight Time
      AKST;-09:00;Alaska Standard Time
      AKDT;-08:00;Alaska Daylight Time
      PST;-08:00;Pacific Standard Time
      PDT;-07:00;Pacific Daylight Time
      PT;America/Los_Angeles;Pacific Time
      MST;-07:00;Mountain Standard Time
      MDT;-06:00;Mountain Daylight Time
      MT;America/Denver;Mountain Time
      CST;-06:00;Central Standard Time;China and Cuba
      CDT;-05:00;Central Daylight Time
      CT;America/Chicago;Central Time
      EST;-05:00;Eastern Standard Time
      EDT;-04:00;Eastern Daylight Time
      ET;America/New_York;Eastern Time
      AST;-04:00;Atlantic Standard Time;Arabia
      ADT;-03:00;Atlantic Daylight Time
      NST;-03:30;Newfoundland Standard Time
      NDT;-02:30;Newfoundland Daylight Time
      COT;-05:00;Colombia Standard Time
      PET;-05:00;Peru Standard Time
      ECT;-05:00;Ecuador Time;Central Europe
      VET;America/Caracas;Venezuela Time
      AMT;-04:00;Amazon Standard Time;Armenia
      AMST;-03:00;Amazon Summer Time;Armenia
      CLT;-04:00;Chile Standard Time
      CLST;-03:00;Chile Summer Time
      ART;-03:00;Argentina Standard Time
      UYT;-03:00;Uruguay Standard Time
      BRT;-03:00;Brasilia Standard Time
      BRST;-02:00;Brasilia Summer Time
      -;+00:00;Greenwich Mean Time
      -;+00:00;Coordinated Universal Time
      BST;+01:00;British Summer Time;Bangladesh and Bougainville
      -;+01:00;Irish Standard Time
      WET;+00:00;Western European Standard Time
      WEST;+01:00;Western European Summer Time
      CET;+01:00;Central European Standard Time
      CEST;+02:00;Central European Summer Time
      MET;+01:00;Middle Europe Time
      MEST;+02:00;Middle Europe Summer Time
      EET;+02:00;Eastern European Standard Time
      EEST;+03:00;Eastern European Summer Time
      MSK;Europe/Moscow;Moscow Standard Time
      MSD;+04:00;Moscow Summer Time
      TRT;+03:00;Turkey Time
      WAT;+01:00;West Africa Standard Time
      CAT;+02:00;Central Africa Time
      SAST;+02:00;South Africa Standard Time
      EAT;+03:00;East Africa Time
      -;+02:00;Israel Standard Time
      IDT;+03:00;Israel Daylight Time
      IRST;+03:30;Iran Standard Time
      IRDT;+04:30;Iran Daylight Time
      GST;+04:00;Gulf Standard Time;South Georgia
      PKT;+05:00;Pakistan Standard Time
      IST;+05:30;India Standard Time;Ireland and Israel
      NPT;+05:45;Nepal Time
      BDT;+06:00;Bangladesh Standard Time
      ICT;+07:00;Indochina Time
      WIB;+07:00;Western Indonesia Time
      WITA;+08:00;Central Indonesia Time
      WIT;+09:00;Eastern Indonesia Time
      -;+08:00;China Standard Time
      HKT;+08:00;Hong Kong Standard Time
      MYT;+08:00;Malaysia Time
      PHT;+08:00;Philippine Standard Time
      SGT;+08:00;Singapore Standard Time
      JST;+09:00;Japan Standard Time
      KST;+09:00;Korean Standard Time
      ChST;+10:00;Chamorro Standard Time
      AWST;+08:00;Australian Western Standard Time
      AWDT;+09:00;Australian Western Daylight Time
      ACST;+09:30;Australian Central Standard Time
      ACDT;+10:30;Australian Central Daylight Time
      AEST;+10:00;Australian Eastern Standard Time
      AEDT;+11:00;Australian Eastern Daylight Time
      NZST;+12:00;New Zealand Standard Time
      NZDT;+13:00;New Zealand Daylight Time
      """;

  /** No long name has more words. */
  static final int MOST_WORDS = 4;

  private static final Map<String, ZoneName> BY_NAME = readTable();

  /** Looks up a short or long name, given in lower case. */
  static @Nullable ZoneName of(String name) {
    return BY_NAME.get(name);
  }

  ZoneId id() {
    return ZoneId.of(zone);
  }

  boolean isAmbiguous() {
    return rivals != null;
  }

  /** Continues a sentence that starts with a value which has this ambiguous name. */
  String warning() {
    return "has the ambiguous zone name "
        + name
        + ", which is read as "
        + longName
        + " ("
        + zone
        + ") but is also used in "
        + rivals
        + "; an offset in its place leaves no doubt";
  }

  private static Map<String, ZoneName> readTable() {
    Map<String, ZoneName> byName = new HashMap<>();
    for (String row : TABLE.strip().split("\n", -1)) {
      String[] cells = row.split(";", -1);
      String rivals = cells.length > 3 ? cells[3] : null;
      if (!cells[0].equals("-")) {
        byName.put(lower(cells[0]), new ZoneName(cells[0], cells[1], cells[2], rivals));
      }
      byName.put(lower(cells[2]), new ZoneName(cells[2], cells[1], cells[2], null));
    }
    return byName;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /**
   * Words in a date that spell the name of a time zone. They are only a candidate: "West" in {@code
   * Brazil/West} is not the zone WEST.
   */
  record ZoneMention(ZoneName name, int start, int end) {
    /** Finds them all, and of those that start at one word the longest. */
    static List<ZoneMention> in(String text) {
      String lower = lowerAscii(text);
      List<ZoneMention> mentions = new ArrayList<>();
      for (int at = nextWord(lower, 0);
          at < lower.length();
          at = nextWord(lower, endOf(lower, at))) {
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
}
