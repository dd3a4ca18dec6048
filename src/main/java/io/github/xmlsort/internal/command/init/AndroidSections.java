package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.command.init.CommentCensus.CommentStyle;
import io.github.xmlsort.internal.project.Preset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Splits a project's Android resource files into one {@link Section} for each style of comments.
 * The main style gets the preset's usual globs. Files that need another style are named by a glob
 * for their group where possible, such as all translations of {@code strings.xml}, so that a
 * language that is added later gets the same rule.
 */
final class AndroidSections {
  private static final String ORIGINALS = "values";

  /** A folder with a language, unlike {@code values-night} or {@code values-v21}. */
  private static final Pattern TRANSLATIONS = Pattern.compile("values-(b\\+.*|[a-z]{2,3}(-.*)?)");

  private final Globs globs;
  private final Map<Path, Set<CommentStyle>> fitting = new LinkedHashMap<>();
  private final CommentStyle main;

  /** The globs and files that are not left to the usual globs. */
  private final Map<CommentStyle, List<String>> includes = new EnumMap<>(CommentStyle.class);

  private final Map<Path, CommentStyle> special = new HashMap<>();

  private AndroidSections(Map<Path, CommentCensus> files, Globs globs) {
    this.globs = globs;
    files.forEach(
        (file, census) -> {
          Path original = folderOf(file).resolveSibling(ORIGINALS).resolve(file.getFileName());
          boolean translated =
              TRANSLATIONS.matcher(String.valueOf(folderOf(file).getFileName())).matches();
          fitting.put(
              file, census.fittingStyles(translated, isVariant(file) ? files.get(original) : null));
        });
    this.main = mainStyle(files.keySet());
  }

  /**
   * Returns the style for the usual globs, and so for new files: the preset's, unless another fits
   * all. Bare headings come from translation tools, so they are never presumed of originals.
   */
  private CommentStyle mainStyle(Set<Path> files) {
    CommentStyle best = bestFor(files, CommentStyle.AS_IN_PRESET);
    boolean general =
        best != CommentStyle.BARE_HEADINGS || files.stream().allMatch(AndroidSections::isVariant);
    return general && countFitting(files, best) == files.size() ? best : CommentStyle.AS_IN_PRESET;
  }

  /** Takes the section that the files would have if all used comments as the preset expects. */
  static List<Section> divide(Section all, Map<Path, CommentCensus> censuses, Globs globs) {
    AndroidSections sections = new AndroidSections(censuses, globs);
    groups(all.files(), AndroidSections::nameGlob).forEach(sections::assignNamesakes);
    return sections.sections(all);
  }

  private void assignNamesakes(String nameGlob, List<Path> files) {
    Map<String, List<Path>> modules =
        groups(files, file -> globs.inside(folderOf(folderOf(file)), nameGlob));
    if (modules.size() > 1 && countFitting(files, bestFor(files, main)) == files.size()) {
      assign("**/" + nameGlob, files);
    } else {
      modules.forEach(this::assign);
    }
  }

  private void assign(String glob, List<Path> files) {
    CommentStyle common = bestFor(files, main);
    if (common != main) {
      includesOf(common).add(glob);
    }
    for (Path file : files) {
      if (countFitting(List.of(file), common) == 0) {
        CommentStyle own = bestFor(List.of(file), main);
        includesOf(own).add(globs.literal(file));
        special.put(file, own);
      } else if (common != main) {
        special.put(file, common);
      }
    }
  }

  private List<Section> sections(Section all) {
    Preset preset = all.preset();
    List<String> taken = new ArrayList<>(all.excludes());
    List<Section> sections = new ArrayList<>();
    includes.forEach(
        (style, own) -> {
          List<Path> files = all.files().stream().filter(f -> special.get(f) == style).toList();
          sections.add(new Section(preset, style, Globs.merged(own), all.excludes(), files));
          taken.addAll(style == main ? List.of() : own);
        });
    List<Path> rest = all.files().stream().filter(file -> !special.containsKey(file)).toList();
    sections.add(0, new Section(preset, main, all.includes(), taken, rest));
    return sections;
  }

  private List<String> includesOf(CommentStyle style) {
    return includes.computeIfAbsent(style, key -> new ArrayList<>());
  }

  /** Returns the style that fits most of the files. A tie goes to the preferred one. */
  private CommentStyle bestFor(Collection<Path> files, CommentStyle preferred) {
    CommentStyle best = preferred;
    for (CommentStyle style : CommentStyle.values()) {
      best = countFitting(files, style) > countFitting(files, best) ? style : best;
    }
    return best;
  }

  private long countFitting(Collection<Path> files, CommentStyle style) {
    return files.stream().filter(f -> fitting.getOrDefault(f, Set.of()).contains(style)).count();
  }

  private static Map<String, List<Path>> groups(List<Path> files, Function<Path, String> glob) {
    Map<String, List<Path>> groups = new LinkedHashMap<>();
    for (Path file : files) {
      groups.computeIfAbsent(glob.apply(file), key -> new ArrayList<>()).add(file);
    }
    return groups;
  }

  private static String nameGlob(Path file) {
    String folder = ORIGINALS + (isVariant(file) ? "-*/" : "/");
    return folder + Globs.quote(String.valueOf(file.getFileName()));
  }

  private static boolean isVariant(Path file) {
    return !folderOf(file).endsWith(ORIGINALS);
  }

  private static Path folderOf(Path path) {
    return Objects.requireNonNull(path.getParent());
  }
}
