package io.github.xmlsort.internal.project;

import static io.github.xmlsort.internal.project.RuleFileElement.mistake;

import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.internal.project.RuleFileElement.Attribute;
import io.github.xmlsort.internal.project.RuleFileElement.ElementReader;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .xmlsort.xml}, as docs/build-step.md and xmlsort.xsd describe it. Users keep these in
 * version control, so whatever is accepted here must stay accepted, with the same meaning.
 *
 * @param path where it is, with a real path for its folder
 */
public record RuleFile(Path path, List<FileSet> sets) {
  public static final String NAME = ".xmlsort.xml";

  static final String IDENTIFY = "identify";
  private static final String BY = "by";
  private static final String INCLUDE = "include";
  private static final String EXCLUDE = "exclude";
  private static final String LENIENT = "lenient";
  private static final String RECORD = "record";
  private static final String KEYS = "keys";
  private static final String PRESET = "preset";
  private static final String SCHEMA = "schema";

  /** Returns the rule file in the folder or the nearest one above it. */
  public static @Nullable Path nearest(Path folder) {
    for (Path each = folder.toAbsolutePath(); each != null; each = each.getParent()) {
      // A broken link is an error later, not a reason to take another project's rules.
      if (Files.exists(each.resolve(NAME), LinkOption.NOFOLLOW_LINKS)) {
        return each.resolve(NAME);
      }
    }
    return null;
  }

  /**
   * Reads a rule file, and lays {@code overrides} over the options of each rule.
   *
   * @throws XmlSortException if it cannot be read or is not well-formed
   * @throws UsageException for any other mistake; the message starts with the place, and may have
   *     several lines
   */
  public static RuleFile read(Path file, OptionValues overrides) throws XmlSortException {
    String name = file.isAbsolute() ? WorkingDirectory.nameOf(file) : file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      RuleFileElement root = ElementReader.read(in, name);
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
      root.expect("xmlsort", List.of());
      List<FileSet> sets = new ArrayList<>();
      for (RuleFileElement files : root.someChildren("<files include=\"GLOB\">")) {
        sets.add(fileSet(files, folder, overrides));
      }
      return new RuleFile(folder.resolve(file.getFileName()), List.copyOf(sets));
    } catch (XmlSortException e) {
      throw e;
    } catch (IOException e) {
      throw new XmlSortException(
          new Place(name, 0, 0), "cannot read the rule file: " + Failures.reason(e), e);
    }
  }

  /** Returns the rules of each {@code <files>} that includes a file of this name in some folder. */
  public List<List<CompiledRule>> rulesForName(Path name) {
    return sets.stream()
        .filter(set -> set.includes().stream().anyMatch(glob -> glob.mayMatchName(name)))
        .map(FileSet::rules)
        .toList();
  }

  private static FileSet fileSet(RuleFileElement files, Path folder, OptionValues overrides) {
    files.expect("files", List.of(INCLUDE, EXCLUDE, LENIENT));
    List<Glob> includes = globs(files.required(INCLUDE), folder);
    Attribute exclude = files.attributes().get(EXCLUDE);
    List<Glob> excludes = exclude == null ? List.of() : globs(exclude, folder);
    List<CompiledRule> rules = new ArrayList<>();
    List<CompiledRule.Identify> identities = new ArrayList<>();
    for (RuleFileElement element : files.someChildren("<rule record=\"PATH\"/>")) {
      if (element.name().equals(IDENTIFY)) {
        identities.add(checked(element));
        continue;
      }
      expectRule(element);
      OptionValues options = options(element, folder).overlaidWith(overrides);
      if (element.attributes().containsKey(SCHEMA)) {
        rules.add(schema(element, folder, options));
      } else if (element.attributes().containsKey(PRESET)) {
        rules.addAll(preset(element).rules(options, element.place()));
      } else {
        rules.add(rule(element, options));
      }
    }
    at(files.place(), rules, all -> CompiledRule.schemaOf(all) == null);
    if (isLenient(files)) {
      rules.replaceAll(rule -> rule.with(CompiledRule.Flag.LENIENT));
    }
    return new FileSet(includes, excludes, List.copyOf(rules), List.copyOf(identities));
  }

  static CompiledRule.Identify identify(RuleFileElement element) {
    element.expect(IDENTIFY, List.of(RECORD, BY));
    element.expectNoChildren();
    return new CompiledRule.Identify(
        element.required(RECORD).value(), element.required(BY).value());
  }

  private static CompiledRule.Identify checked(RuleFileElement element) {
    CompiledRule.Identify identify = identify(element);
    at(element.required(RECORD).place(), identify.record(), Rule::of);
    at(element.required(BY).place(), identify, CompiledRule.Identify::compile);
    return identify;
  }

  private static boolean isLenient(RuleFileElement files) {
    Attribute given = files.attributes().get(LENIENT);
    if (given != null && !Argument.NONE.choices().contains(given.value())) {
      throw mistake(
          given.place(), "'lenient' takes true or false, not " + Quoting.shown(given.value()));
    }
    return given != null && given.value().equals("true");
  }

  private static List<Glob> globs(Attribute list, Path folder) {
    return at(list.place(), list.value(), text -> Glob.parseAll(text, folder, list.place()));
  }

  static void expectRule(RuleFileElement element) {
    List<String> known = new ArrayList<>(List.of(RECORD, KEYS, PRESET, SCHEMA));
    for (RuleOption option : RuleOption.values()) {
      known.add(option.attributeName());
    }
    Attribute misplaced = element.attributes().get(LENIENT);
    if (misplaced != null) {
      throw mistake(misplaced.place(), "'lenient' is about files; move it to <files>");
    }
    element.expect("rule", known);
    element.expectNoChildren();
  }

  /** Returns what stands for a schema in any front end, and refuses every rule option. */
  public static CompiledRule schemaRule(Path file, OptionValues options) {
    CompiledRule rule = CompiledRule.ofSchema(file);
    for (RuleOption option : RuleOption.values()) {
      if (options.has(option)) {
        CompiledRule.refuseSchema(
            List.of(rule), "the rule option '" + option.attributeName() + "'");
      }
    }
    return rule;
  }

  private static CompiledRule schema(RuleFileElement element, Path folder, OptionValues options) {
    for (String own : List.of(RECORD, KEYS, PRESET)) {
      if (element.attributes().containsKey(own)) {
        throw mistake(
            element.place(), "a schema gives the whole order; remove '" + own + "' or 'schema'");
      }
    }
    Attribute file = element.required(SCHEMA);
    return at(file.place(), file.value(), name -> schemaRule(folder.resolve(name), options));
  }

  private static Preset preset(RuleFileElement element) {
    for (String own : List.of(RECORD, KEYS)) {
      Attribute beside = element.attributes().get(own);
      if (beside != null) {
        throw mistake(
            beside.place(),
            "a preset has its own records and keys; remove '" + own + "' or 'preset'");
      }
    }
    Attribute name = element.required(PRESET);
    return at(name.place(), name.value(), Preset::named);
  }

  private static CompiledRule rule(RuleFileElement element, OptionValues options) {
    Rule rule = options.applyTo(recordAndKeys(element), element.place());
    CompiledRule compiled = at(element.place(), rule, CompiledRule::of);
    boolean setsComments = element.attributes().containsKey(RuleOption.COMMENTS.attributeName());
    return setsComments ? compiled.with(CompiledRule.Flag.EXPECTS_SPLITS) : compiled;
  }

  static Rule recordAndKeys(RuleFileElement element) {
    Attribute record = element.required(RECORD);
    Rule rule = at(record.place(), record.value(), Rule::of);
    Attribute keys = element.attributes().get(KEYS);
    return keys == null
        ? rule
        : at(keys.place(), keys.value(), text -> Rule.of(record.value(), text));
  }

  static OptionValues options(RuleFileElement element, Path folder) {
    OptionValues values = OptionValues.NONE;
    for (RuleOption option : RuleOption.values()) {
      Attribute given = element.attributes().get(option.attributeName());
      if (given != null) {
        values = values.with(option, new OptionValue(given.value(), folder, given.place()));
      }
    }
    return values;
  }

  /** Runs a step, and puts the place in front of its error message. */
  private static <T, R> R at(Place place, T value, Function<T, R> step) {
    try {
      return step.apply(value);
    } catch (UsageException e) {
      throw mistake(place, e);
    }
  }
}
