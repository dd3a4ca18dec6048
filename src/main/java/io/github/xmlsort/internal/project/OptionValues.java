package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rule options from one source: a command line, or a {@code <rule>} in a rule file or a POM.
 * Sources override each other before a {@link Rule} is built. So {@code --comments split} on the
 * command line can replace a preset's value, and only the final combination is validated.
 * Immutable.
 */
public final class OptionValues {
  public static final OptionValues NONE = new OptionValues(new TreeMap<>());

  /** In the order of the table. */
  private final Map<RuleOption, OptionValue> values;

  private OptionValues(Map<RuleOption, OptionValue> values) {
    this.values = values;
  }

  /**
   * Returns a copy with one more value.
   *
   * @throws UsageException if it is not among the option's choices
   */
  public OptionValues with(RuleOption option, OptionValue value) {
    List<String> choices = option.usage().argument().choices();
    if (!choices.isEmpty() && !choices.contains(value.text())) {
      String what = option.attributeName() + " cannot be " + Quoting.shown(value.text());
      String text = what + RuleFileElement.hint(value.text(), choices);
      Place place = value.place();
      throw place == null ? new UsageException(text) : RuleFileElement.mistake(place, text);
    }
    return overlaidWith(new OptionValues(Map.of(option, value)));
  }

  /** Returns the values of both. Where both give an option, {@code overrides} wins. */
  OptionValues overlaidWith(OptionValues overrides) {
    Map<RuleOption, OptionValue> mix = new TreeMap<>(values);
    mix.putAll(overrides.values);
    return new OptionValues(mix);
  }

  /** Returns the values of a preset, whose lines no user can mend. */
  OptionValues withoutPlaces() {
    Map<RuleOption, OptionValue> bare = new TreeMap<>();
    for (Map.Entry<RuleOption, OptionValue> entry : values.entrySet()) {
      OptionValue value = entry.getValue();
      bare.put(entry.getKey(), new OptionValue(value.text(), value.folder(), null));
    }
    return new OptionValues(bare);
  }

  /**
   * Sets the options on a rule that has only its record and keys.
   *
   * @throws UsageException if the rule refuses a value or the mix
   */
  public Rule applyTo(Rule bare) {
    return applyTo(bare, null);
  }

  /** The same, with a place for the errors of values that have none. */
  Rule applyTo(Rule bare, @Nullable Place fallback) {
    Rule rule = bare;
    for (Map.Entry<RuleOption, OptionValue> entry : values.entrySet()) {
      try {
        rule = entry.getKey().set(rule, entry.getValue());
      } catch (UsageException e) {
        Place own = entry.getValue().place();
        Place place = own == null ? fallback : own;
        throw place == null ? e : RuleFileElement.mistake(place, e);
      }
    }
    return rule;
  }

  /**
   * The value of a rule option, as it was written.
   *
   * @param folder where a file name starts: the rule file's folder, the module's or the working one
   * @param place where it stands in a rule file, if it does
   */
  public record OptionValue(String text, Path folder, @Nullable Place place) {
    boolean isOn() {
      return text.equals("true");
    }

    <E extends Enum<E>> E choice(Class<E> type) {
      return Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
    }

    Path file() {
      if (text.isEmpty()) {
        throw new UsageException("the name of a file cannot be empty");
      }
      try {
        return folder.resolve(text);
      } catch (InvalidPathException e) {
        throw new UsageException(Quoting.shown(text) + " is no file name: " + e.getReason());
      }
    }
  }

  boolean has(RuleOption option) {
    return values.containsKey(option);
  }
}
