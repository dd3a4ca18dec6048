package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.schema.Schema;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A rule with its path parsed and its key types looked up. Immutable and shared by runs.
 *
 * @param preset the name of the preset that it belongs to, if any
 * @param flags what its origin, such as a rule file, adds to it
 * @param identities those of the preset or the {@code <files>} that it stands in
 * @param schema what gives the order in place of the rule, which then matches nothing
 */
public record CompiledRule(
    Rule rule,
    RecordPath path,
    @Nullable RecordPath skip,
    KeyOrder order,
    @Nullable String preset,
    Set<Flag> flags,
    List<Identify> identities,
    @Nullable Schema schema) {
  /**
   * An {@code <identify>} as it was written. It is compiled only for a run that needs identities.
   */
  public record Identify(String record, String by) {
    public CompiledRule compile() {
      CompiledRule compiled = of(Rule.of(record, by));
      compiled.order.refusePosition("in <identify>; name a value that stays with the record");
      return compiled.with(Flag.IDENTIFIES_ONLY);
    }
  }

  /** Something that is true of a rule because of where it comes from. */
  public enum Flag {
    /** Its author has decided what ends a list, and needs no note of that. */
    EXPECTS_SPLITS,

    /** A rule file has the files of this rule read leniently. */
    LENIENT,

    /** It comes from an {@code <identify>}, and sorts nothing. */
    IDENTIFIES_ONLY,

    /** It is a preset's, and the user has not said what comments do. */
    DEFAULT_COMMENTS,

    /**
     * Its result replaces a project's file, so a comment that gets another record is worth a note.
     */
    REWRITES
  }

  public static CompiledRule of(Rule rule) {
    String skip = rule.skip();
    return new CompiledRule(
        rule,
        RecordPath.parse(rule.record()),
        skip == null ? null : RecordPath.parse(skip),
        KeyOrder.of(rule),
        null,
        Set.of(),
        List.of(),
        null);
  }

  /**
   * Tells whether records with equal keys may have identities that keep them from being dropped.
   */
  public boolean dropsByIdentity() {
    return rule.unique() && (preset != null || !identities.isEmpty());
  }

  /** Returns what stands in place of rules for this schema. The file is not read yet. */
  public static CompiledRule ofSchema(Path file) {
    CompiledRule none = of(Rule.of("/xmlsort-schema"));
    return new CompiledRule(
        none.rule, none.path, null, none.order, null, Set.of(), List.of(), new Schema(file));
  }

  /** Returns the schema that stands in place of these rules, if one does. */
  public static @Nullable Schema schemaOf(List<CompiledRule> rules) {
    if (rules.size() > 1) {
      refuseSchema(rules, "other rules, a preset or a second schema");
    }
    return rules.isEmpty() ? null : rules.get(0).schema;
  }

  /** Returns the rules, unless a schema stands in their place. */
  public static List<CompiledRule> refuseSchema(List<CompiledRule> rules, String use) {
    for (CompiledRule compiled : rules) {
      if (compiled.schema != null) {
        throw new UsageException(
            "the schema " + compiled.schema.name() + " cannot be used with " + use);
      }
    }
    return rules;
  }

  public CompiledRule inPreset(String name) {
    return new CompiledRule(rule, path, skip, order, name, flags, identities, schema)
        .with(Flag.EXPECTS_SPLITS);
  }

  /** Returns a copy with these identities ahead of its own, which is how they win. */
  public CompiledRule withIdentities(List<Identify> first) {
    List<Identify> all = new ArrayList<>(first);
    all.addAll(identities);
    return new CompiledRule(rule, path, skip, order, preset, flags, List.copyOf(all), schema);
  }

  /** Returns the identities of all these rules, each once. */
  public static List<CompiledRule> identitiesOf(List<CompiledRule> rules) {
    return rules.stream()
        .flatMap(each -> each.identities.stream())
        .distinct()
        .map(Identify::compile)
        .toList();
  }

  /** Returns a rule that finds the same records with the same keys, but changes nothing in them. */
  public CompiledRule forFinding() {
    Rule plain =
        Rule.of(rule.record(), rule.keys().toArray(new Key[0]))
            .withIgnoreCase(rule.ignoreCase())
            .withNormalizeSpace(rule.normalizeSpace())
            .withSiblings(rule.siblings())
            .withRecursive(rule.recursive());
    return new CompiledRule(
        plain, path, skip, KeyOrder.of(plain), preset, flags, identities, schema);
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public CompiledRule with(Flag flag) {
    Set<Flag> more = new HashSet<>(flags);
    more.add(flag);
    return new CompiledRule(rule, path, skip, order, preset, Set.copyOf(more), identities, schema);
  }

  /** Tells whether to give a note if a comment comes to stand above another record. */
  public boolean watchesComments() {
    return is(Flag.DEFAULT_COMMENTS) && is(Flag.REWRITES);
  }

  public static List<CompiledRule> of(List<Rule> rules) {
    List<CompiledRule> compiled = new ArrayList<>();
    for (Rule rule : rules) {
      compiled.add(of(rule));
    }
    return List.copyOf(compiled);
  }

  /** Returns those of the rules that drop repeats. */
  public static List<CompiledRule> unique(List<CompiledRule> rules) {
    return rules.stream().filter(compiled -> compiled.rule.unique()).toList();
  }

  /**
   * Tells whether a rule has a reference file that has yet to be read. Until then it cannot be
   * used.
   */
  public static boolean awaitReferenceOrders(List<CompiledRule> rules) {
    for (CompiledRule compiled : rules) {
      if (compiled.rule.like() != null && compiled.order.reference() == null) {
        return true;
      }
    }
    return false;
  }

  /** Returns a copy with another reference file, which has yet to be read. */
  public CompiledRule withReferenceFile(Path file) {
    return new CompiledRule(
        rule.withLike(file), path, skip, order, preset, flags, identities, schema);
  }

  /** Returns a copy that follows the order read from its reference file. */
  public CompiledRule withLike(ReferenceOrder like) {
    return new CompiledRule(
        rule, path, skip, order.withLike(like), preset, flags, identities, schema);
  }
}
