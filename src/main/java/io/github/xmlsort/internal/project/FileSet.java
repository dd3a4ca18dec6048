package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.key.CompiledRule;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One {@code <files>} element of a rule file: the globs that include and exclude files, and the
 * rules that those files get. All paths are absolute.
 */
public record FileSet(
    List<Glob> includes,
    List<Glob> excludes,
    List<CompiledRule> rules,
    List<CompiledRule.Identify> identities,
    Predicate<Path> excluded) {
  public FileSet(List<Glob> includes, List<Glob> excludes, List<CompiledRule> rules) {
    this(includes, excludes, rules, List.of());
  }

  FileSet(
      List<Glob> includes,
      List<Glob> excludes,
      List<CompiledRule> rules,
      List<CompiledRule.Identify> identities) {
    this(includes, excludes, rules, identities, new GlobIndex(excludes)::covers);
  }

  public boolean contains(Path file) {
    return Glob.anyMatches(includes, file) && !excluded.test(file);
  }

  boolean mayHaveFilesIn(Path folder) {
    return includes.stream().anyMatch(glob -> glob.mayMatchInside(folder))
        && !excluded.test(folder);
  }

  /**
   * An index of globs by a file or folder name that a path must contain to match. A project may
   * have thousands of excludes, one for each file, and a path is then tested against only a few of
   * them.
   */
  private static final class GlobIndex {
    /** The key of the globs that have a wildcard in every step. */
    private static final String ANY_NAME = "";

    private final Map<String, List<Glob>> byName = new HashMap<>();

    GlobIndex(List<Glob> globs) {
      for (Glob glob : globs) {
        List<String> rarest =
            glob.spellings().stream()
                .filter(names -> !names.isEmpty())
                .min(Comparator.comparingInt(this::fewestGlobsUnder))
                .orElse(List.of(ANY_NAME));
        for (String name : rarest) {
          byName.computeIfAbsent(key(name), key -> new ArrayList<>()).add(glob);
        }
      }
    }

    boolean covers(Path path) {
      List<Glob> candidates = new ArrayList<>(under(ANY_NAME));
      path.forEach(name -> candidates.addAll(under(name.toString())));
      return candidates.stream().anyMatch(glob -> glob.covers(path));
    }

    private int fewestGlobsUnder(List<String> names) {
      return names.stream().mapToInt(name -> under(name).size()).min().orElse(0);
    }

    private List<Glob> under(String name) {
      return byName.getOrDefault(key(name), List.of());
    }

    /** A glob ignores case on Windows, and how an accent is composed on macOS. */
    private static String key(String name) {
      return Normalizer.normalize(name, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
    }
  }
}
