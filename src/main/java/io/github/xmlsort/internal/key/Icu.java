package io.github.xmlsort.internal.key;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.text.NumberingSystem;
import com.ibm.icu.text.RawCollationKey;
import com.ibm.icu.util.ULocale;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Collation and number formats for locales, from ICU4J. That library is optional, so no other class
 * may name it.
 */
final class Icu {
  /** Where a locale does not group digits itself, groups of three are still accepted. */
  private static final int USUAL_GROUP = 3;

  /** The collation settings for which ICU itself refuses a wrong value. */
  private static final List<String> CHECKED_BY_ICU =
      List.of("ka", "kb", "kc", "kf", "kn", "kr", "ks", "kv");

  private Icu() {}

  static ValueEncoder collation(String tag) {
    ULocale locale = locale(tag);
    String language = locale.getLanguage();
    if (!language.isEmpty() && !Arrays.asList(ULocale.getISOLanguages()).contains(language)) {
      throw unknown(tag);
    }
    try {
      return new CollationEncoder(Collator.getInstance(locale), tag);
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      throw new UsageException(
          "the collation settings in " + Quoting.shown(tag) + " are not supported", e);
    }
  }

  static LocalNumberEncoder.Style numberStyle(String tag) {
    ULocale locale = locale(tag);
    // For a language that it has no data for, ICU would use the machine's own locale.
    if (!hasData(locale.getLanguage())
        || !(NumberFormat.getInstance(locale) instanceof DecimalFormat format)) {
      throw unknown(tag);
    }
    DecimalFormatSymbols symbols = format.getDecimalFormatSymbols();
    int last = format.getGroupingSize() > 0 ? format.getGroupingSize() : USUAL_GROUP;
    int others = format.getSecondaryGroupingSize() > 0 ? format.getSecondaryGroupingSize() : last;
    return new LocalNumberEncoder.Style(
        tag, symbols.getDecimalSeparator(), symbols.getGroupingSeparator(), last, others);
  }

  /** Returns a sentence on the settings in a tag that do nothing for numbers, or null. */
  static @Nullable String ignoredForNumbers(String tag) {
    if (!hasSettings(tag)) {
      return null;
    }
    Set<String> systems = new HashSet<>(List.of(NumberingSystem.getAvailableNames()));
    systems.addAll(List.of("native", "traditio", "finance"));
    return LocaleSettings.complaint(tag, Map.of("nu", systems, "va", Set.of("posix")));
  }

  private static @Nullable String ignoredForCollation(String tag) {
    if (!hasSettings(tag)) {
      return null;
    }
    Set<String> variants = new HashSet<>();
    ULocale base = new ULocale(locale(tag).getBaseName());
    for (String variant : Collator.getKeywordValuesForLocale("collation", base, false)) {
      variants.add(ULocale.toUnicodeLocaleType("co", variant));
    }
    // Normalization, kk, is always on.
    Map<String, Set<String>> heeded =
        new HashMap<>(Map.of("co", variants, "kk", Set.of("true"), "va", Set.of("posix")));
    for (String key : CHECKED_BY_ICU) {
      heeded.put(key, Set.of());
    }
    return LocaleSettings.complaint(tag, heeded);
  }

  private static boolean hasSettings(String tag) {
    return tag.toLowerCase(Locale.ROOT).replace('_', '-').contains("-u-");
  }

  private static ULocale locale(String tag) {
    if (tag.isEmpty()) {
      throw unknown(tag);
    }
    try {
      String wellFormed = tag.equalsIgnoreCase("root") ? "und" : tag.replace('_', '-');
      return ULocale.forLanguageTag(
          new Locale.Builder().setLanguageTag(wellFormed).build().toLanguageTag());
    } catch (IllformedLocaleException e) {
      throw unknown(tag);
    }
  }

  private static boolean hasData(String language) {
    return Arrays.stream(ULocale.getAvailableLocales())
        .anyMatch(available -> available.getLanguage().equals(language));
  }

  private static UsageException unknown(String tag) {
    Map<String, String> byName = new TreeMap<>();
    for (ULocale available : ULocale.getAvailableLocales()) {
      byName.put(available.getDisplayLanguage(ULocale.ENGLISH), available.getLanguage());
    }
    String name = Nearest.to(tag, byName.keySet());
    String hint =
        name == null
            ? "use a language tag such as sv, de or pt-BR"
            : "the language tag for " + name + " is " + byName.get(name);
    return new UsageException("unknown locale " + Quoting.shown(tag) + "; " + hint);
  }

  private static final class CollationEncoder extends ValueEncoder {
    private final Collator collator;
    private final String tag;
    private final RawCollationKey key = new RawCollationKey();

    CollationEncoder(Collator collator, String tag) {
      this.tag = tag;
      this.collator = collator;
      // Without this ICU is right only for some composed text: not for all with two accents.
      collator.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
    }

    @Override
    @Nullable String ignoredArguments() {
      return ignoredForCollation(tag);
    }

    @Override
    Outcome write(Bytes value, Bytes out) {
      // A collation key ends with its only zero byte.
      collator.getRawCollationKey(value.toString(), key);
      out.write(key.bytes, 0, key.size);
      return Outcome.EXACT;
    }
  }

  /** Checks the settings after {@code -u-} in a language tag, which ICU skips if it has no use. */
  private static final class LocaleSettings {
    private static final int KEY_LENGTH = 2;

    private LocaleSettings() {}

    /**
     * Returns a sentence on the settings of a well-formed tag that have no effect, or null.
     *
     * @param heeded the keys that have an effect, each with its values; no values stands for any
     */
    static @Nullable String complaint(String tag, Map<String, Set<String>> heeded) {
      List<String> complaints = new ArrayList<>();
      Set<String> seen = new HashSet<>();
      for (String setting : settings(tag)) {
        String[] keyAndValue = setting.split("-", 2);
        String key = keyAndValue[0];
        String value = keyAndValue.length > 1 ? keyAndValue[1] : "true";
        Set<String> values = heeded.get(key);
        String subject = Quoting.shown(setting) + " in the locale " + Quoting.shown(tag);
        if (values == null) {
          complaints.add(subject + " is ignored; the settings here are " + listed(heeded.keySet()));
        } else if (!seen.add(key)) {
          complaints.add(subject + " is ignored, since " + key + " is set before it");
        } else if (!values.isEmpty() && !values.contains(value)) {
          complaints.add(subject + " is ignored; here " + key + " can be " + listed(values));
        }
      }
      return complaints.isEmpty() ? null : String.join("; ", complaints);
    }

    /** Returns each key with its value, as in co-phonebk, and any words before the first key. */
    private static List<String> settings(String tag) {
      List<String> settings = new ArrayList<>();
      String extension = "";
      for (String subtag : tag.toLowerCase(Locale.ROOT).replace('_', '-').split("-", -1)) {
        if (subtag.length() == 1 && !extension.equals("x")) {
          extension = subtag;
        } else if (extension.equals("u")) {
          boolean continues = subtag.length() != KEY_LENGTH && !settings.isEmpty();
          settings.add(continues ? settings.remove(settings.size() - 1) + "-" + subtag : subtag);
        }
      }
      return settings;
    }

    private static String listed(Set<String> words) {
      return String.join(", ", new TreeSet<>(words));
    }
  }
}
