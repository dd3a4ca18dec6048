package io.github.xmlsort.internal.key;

import java.util.HashSet;
import java.util.Set;

import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule with its path parsed and its key types looked up. Immutable and shared by runs.
 *
 * @param preset the name of the preset that it belongs to, if any
 * @param flags what its origin, such as a rule file, adds to it
 */
public record CompiledRule(Rule rule, RecordPath path, @Nullable RecordPath skip, KeyOrder order, @Nullable String preset, Set<Flag> flags) {
  /** Something that is true of a rule because of where it comes from. */
  public enum Flag {
    /** Its author has decided what ends a list, and needs no note of that. */
    EXPECTS_SPLITS,

    /** A rule file has the files of this rule read leniently. */
    LENIENT,

    /** It is a preset's, and the user has not said what comments do. */
    DEFAULT_COMMENTS,

    /** Its result replaces a project's file, so a comment that gets another record is worth a note. */
    REWRITES
  }

  public static CompiledRule of(Rule rule) {
    String skip = rule.skip();
    return new CompiledRule(
        rule,
        RecordPath.parse(rule.record()),
        skip == null ? null : RecordPath.parse(skip),
        KeyOrder.of(rule),
        null, Set.of());
  }

  /**
   * Tells whether records with equal keys may have identities that keep them from being dropped.
   */
  public boolean dropsByIdentity() {
    return preset != null && rule.unique();
  }

  public CompiledRule inPreset(String name) {
    return new CompiledRule(rule, path, skip, order, name, flags).with(Flag.EXPECTS_SPLITS);
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  public CompiledRule with(Flag flag) {
    Set<Flag> more = new HashSet<>(flags);
    more.add(flag);
    return new CompiledRule(rule, path, skip, order, preset, Set.copyOf(more));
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
    return new CompiledRule(rule.withLike(file), path, skip, order, preset, flags);
  }

  /** Returns a copy that follows the order read from its reference file. */
  public CompiledRule withLike(ReferenceOrder like) {
    return new CompiledRule(rule, path, skip, order.withLike(like), preset, flags);
  }
}
