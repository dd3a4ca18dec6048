package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Quoting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks the settings after {@code -u-} in a language tag, which ICU skips if it has no use. */
final class LocaleSettings {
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
