package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.RuleFileElement.ElementReader;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The built-in rules for a known format, such as {@code android} or {@code pom}. Each is a rule
 * file with one {@code <files>}, kept as a resource. Users keep their files in a preset's order, so
 * that order must not change once it is released.
 */
public final class Preset {
  /** With spaces between. The compiler copies a constant, so listing them loads no class. */
  public static final String NAMES =
      "android android-layout resx nuget pom pom-dependencies plist xliff salesforce canonical";

  private static final String FOLDER = "/io/github/xmlsort/presets/";

  private final String name;
  private final RuleFileElement files;
  private final List<RuleFileElement> ruleElements = new ArrayList<>();
  private final List<CompiledRule.Identify> identities = new ArrayList<>();

  private Preset(String name, RuleFileElement files) {
    this.name = name;
    this.files = files;
    for (RuleFileElement child : files.children()) {
      if (child.name().equals(RuleFile.IDENTIFY)) {
        identities.add(RuleFile.identify(child));
      } else {
        ruleElements.add(child);
      }
    }
  }

  public static List<String> names() {
    return List.of(NAMES.split(" ", -1));
  }

  /**
   * Reads a preset.
   *
   * @throws UsageException if there is none of that name
   */
  public static Preset named(String name) {
    if (!names().contains(name)) {
      String nearest = Nearest.to(name, names());
      throw new UsageException(
          "there is no preset "
              + Quoting.shown(name)
              + (nearest == null ? "; the" : "; did you mean " + Quoting.shown(nearest) + "? The")
              + " presets are "
              + String.join(", ", names()));
    }
    String resource = FOLDER + name + ".xml";
    try (InputStream in = Preset.class.getResourceAsStream(resource)) {
      RuleFileElement root = ElementReader.read(Objects.requireNonNull(in, resource), resource);
      return new Preset(name, root.children().get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String name() {
    return name;
  }

  /** Is false for one that sorts only attributes, and so never parts a comment from its element. */
  public boolean movesRecords() {
    return files.children().stream()
        .noneMatch(
            rule -> rule.attributes().containsKey(RuleOption.ATTRIBUTE_ORDER.attributeName()));
  }

  /** Returns the globs of the files that usually have its format, as a rule file writes them. */
  public String include() {
    return files.required("include").value();
  }

  /** Returns the globs of the exceptions among those, if there are any. */
  public @Nullable String exclude() {
    RuleFileElement.Attribute exclude = files.attributes().get("exclude");
    return exclude == null ? null : exclude.value();
  }

  /** Returns its rules as a Java caller's function changes them, which may only set options. */
  public List<Rule> rulesWith(UnaryOperator<Rule> options) {
    List<Rule> rules = new ArrayList<>();
    for (RuleFileElement element : ruleElements) {
      Rule own = rule(element, OptionValues.NONE, null);
      Rule rule = options.apply(own);
      if (!rule.record().equals(own.record()) || !rule.keys().equals(own.keys())) {
        throw new UsageException("a preset has its own records and keys; change only its options");
      }
      rules.add(rule);
    }
    return rules;
  }

  /** Returns its rules, with {@code overrides} laid over the options of each. */
  public List<CompiledRule> rules(OptionValues overrides) {
    return rules(overrides, null);
  }

  /** The same, with the place that is to blame if the options do not go together. */
  List<CompiledRule> rules(OptionValues overrides, @Nullable Place place) {
    List<CompiledRule> rules = new ArrayList<>();
    for (RuleFileElement element : ruleElements) {
      CompiledRule compiled = compile(rule(element, overrides, place));
      rules.add(
          overrides.has(RuleOption.COMMENTS)
              ? compiled
              : compiled.with(CompiledRule.Flag.DEFAULT_COMMENTS));
    }
    return List.copyOf(rules);
  }

  /** Compiles one of its rules, with its identities. */
  public CompiledRule compile(Rule rule) {
    return CompiledRule.of(rule).inPreset(name).withIdentities(identities);
  }

  private static Rule rule(RuleFileElement element, OptionValues overrides, @Nullable Place place) {
    RuleFile.expectRule(element);
    OptionValues own = RuleFile.options(element, Path.of("")).withoutPlaces();
    return own.overlaidWith(overrides).applyTo(RuleFile.recordAndKeys(element), place);
  }
}
