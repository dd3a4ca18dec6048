package io.github.xmlsort.internal.batch;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.error.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .xmlsort.xml}, as docs/build-step.md and xmlsort.xsd describe it. Users keep these in
 * version control, so whatever is accepted here must stay accepted, with the same meaning.
 *
 * @param path where it is, with a real path for its folder
 */
public record RuleFile(Path path, List<FileSet> sets) {
  public static final String NAME = ".xmlsort.xml";

  private static final String INCLUDE = "include";
  private static final String EXCLUDE = "exclude";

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
   * Reads a rule file, and passes each rule through {@code adjust}.
   *
   * @throws XmlSortException if it cannot be read or is not well-formed
   * @throws IllegalArgumentException for any other mistake; the message starts with the place, and
   *     may have several lines
   */
  public static RuleFile read(Path file, UnaryOperator<Rule> adjust) throws XmlSortException {
    String name = file.isAbsolute() ? Selection.nameOf(file) : file.toString();
    try {
      Element root = ElementReader.read(file, name);
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
      root.expect("xmlsort", List.of());
      List<FileSet> sets = new ArrayList<>();
      for (Element files : root.someChildren("<files include=\"GLOB\">")) {
        sets.add(fileSet(files, folder, adjust));
      }
      return new RuleFile(folder.resolve(file.getFileName()), List.copyOf(sets));
    } catch (XmlSortException e) {
      throw e;
    } catch (IOException e) {
      throw new XmlSortException(
          new Place(name, 0, 0), "cannot read the rule file: " + Failures.reason(e), e);
    }
  }

  private static FileSet fileSet(Element files, Path folder, UnaryOperator<Rule> adjust) {
    files.expect("files", List.of(INCLUDE, EXCLUDE));
    List<Glob> includes = globs(files.required(INCLUDE), folder);
    Element.Attribute exclude = files.attributes().get(EXCLUDE);
    List<Glob> excludes = exclude == null ? List.of() : globs(exclude, folder);
    List<CompiledRule> rules = new ArrayList<>();
    for (Element element : files.someChildren("<rule record=\"PATH\"/>")) {
      rules.add(at(element.place(), rule(element), rule -> CompiledRule.of(adjust.apply(rule))));
    }
    return new FileSet(includes, excludes, List.copyOf(rules));
  }

  private static List<Glob> globs(Element.Attribute list, Path folder) {
    return at(list.place(), list.value(), text -> Glob.parseAll(text, folder, list.place()));
  }

  private static Rule rule(Element element) {
    List<String> known = new ArrayList<>(List.of(RuleAttributes.RECORD, RuleAttributes.KEYS));
    known.addAll(RuleAttributes.OPTIONS);
    element.expect("rule", known);
    element.expectNoChildren();
    Element.Attribute record = element.required(RuleAttributes.RECORD);
    Rule rule = at(record.place(), record.value(), Rule::of);
    Element.Attribute keys = element.attributes().get(RuleAttributes.KEYS);
    if (keys != null) {
      rule = at(keys.place(), keys.value(), text -> Rule.of(record.value(), text));
    }
    for (String name : RuleAttributes.OPTIONS) {
      Element.Attribute option = element.attributes().get(name);
      if (option != null) {
        rule = at(option.place(), rule, old -> RuleAttributes.with(old, name, option.value()));
      }
    }
    return rule;
  }

  /** Gives a place to whatever the step refuses. */
  private static <T, R> R at(Place place, T value, Function<T, R> step) {
    try {
      return step.apply(value);
    } catch (IllegalArgumentException e) {
      throw Element.mistake(place, String.valueOf(e.getMessage()));
    }
  }
}
