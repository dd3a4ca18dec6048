package io.github.xmlsort.internal.command.init;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.init.LeftOut.Candidate;
import io.github.xmlsort.internal.command.init.LeftOut.Service;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.io.WorkingDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which files a translation service writes, as one of its configuration files tells. Those are YAML
 * or INI, but only a few plain settings matter, so these are searched for and the rest is not
 * parsed.
 *
 * @param folder that for which it counts
 * @param translations patterns for whole paths; if there are none, the customs of each format
 *     decide
 */
record ServiceSetup(
    LeftOut reason, Path folder, List<Pattern> sources, List<Pattern> translations) {
  private static final Pattern PATH_PART = Pattern.compile("(?s)\\*\\*/?|%\\w+%|<\\w+>|.");

  private static final Pattern ANY_FILE =
      Pattern.compile(
          Stream.of(LeftOut.values())
              .flatMap(reason -> Stream.ofNullable(reason.service))
              .map(Service::files)
              .collect(Collectors.joining("|")));

  /** Tells whether a file has a name that some service uses, and is no workflow named after it. */
  static boolean mayBeIn(Path file) {
    return !folderFor(file).endsWith(".github/workflows")
        && ANY_FILE.matcher(WorkTree.relative(folderFor(file), file)).matches();
  }

  private static Path folderFor(Path file) {
    Path folder = requireNonNull(file.getParent());
    boolean isForParent = folder.endsWith(".tx") || folder.endsWith(".github");
    return isForParent ? requireNonNull(folder.getParent()) : folder;
  }

  /** Reads the files, and adds a note for each that should name translations and does not. */
  static List<ServiceSetup> readAll(List<Path> files, List<String> notes) {
    List<ServiceSetup> setups = new ArrayList<>();
    for (Path file : files) {
      Path folder = folderFor(file);
      for (LeftOut reason : LeftOut.values()) {
        Service service = reason.service;
        if (service == null || !WorkTree.relative(folder, file).matches(service.files())) {
          continue;
        }
        if (service.mark() == null) {
          setups.add(read(reason, service, file, notes));
        } else if (LeftOut.holds(file, Pattern.compile(service.mark()))
            || file.endsWith(".weblate")) {
          setups.add(new ServiceSetup(reason, folder, List.of(), List.of()));
        }
      }
    }
    return setups;
  }

  private static ServiceSetup read(LeftOut reason, Service service, Path file, List<String> notes) {
    Path folder = folderFor(file);
    String fault;
    try {
      String text = LeftOut.textOf(file).replaceAll("(?m)(^|\\s)[#;].*", "");
      List<String> bases = values(text, "base_path");
      Path base = folder.resolve(bases.isEmpty() ? "" : bases.get(0)).normalize();
      List<String> sources = values(text, service.sourceKey());
      List<String> targets = values(text, service.translationKey());
      List<Pattern> originals = new ArrayList<>();
      List<Pattern> translations = new ArrayList<>();
      sources.forEach(source -> originals.add(pattern(base, source, "*")));
      for (int i = 0; i < targets.size(); i++) {
        String target = targets.get(i);
        translations.add(
            pattern(base, target, sources.size() == targets.size() ? sources.get(i) : "*"));
        for (String language : Set.copyOf(values(text, "source_lang|source_language"))) {
          originals.add(pattern(base, target.replace("<lang>", language), "*"));
        }
      }
      if (!targets.isEmpty() && Files.isDirectory(base)) {
        return new ServiceSetup(reason, folder, originals, translations);
      }
      fault = targets.isEmpty() ? "it names no translations" : "its base_path is no folder";
    } catch (IOException | InvalidPathException e) {
      fault = "cannot read: " + Failures.reason(e);
    }
    String name = WorkingDirectory.nameOf(file);
    notes.add(name + ": note: " + fault + ", so translations are told by their names");
    return new ServiceSetup(reason, folder, List.of(), List.of());
  }

  /** Finds {@code key: value} and {@code key = value}, with or without quotes. */
  private static List<String> values(String text, @Nullable String key) {
    String setting = "(?<![\\w.-])(?:" + key + ")[\"']?[ \\t]*[:=](?:[ \\t]*[>|]-?\\s+|[ \\t]*)";
    return Pattern.compile(setting + "(\"[^\"\\n]+\"|'[^'\\n]+'|[^\\s\"'\\[{][^\\r\\n,}]*)")
        .matcher(text)
        .results()
        .map(found -> found.group(1).strip().replaceAll("^[\"']|[\"']$", ""))
        .toList();
  }

  /** Turns a path with wildcards and placeholders into a pattern for it and for what it holds. */
  private static Pattern pattern(Path base, String path, String source) {
    String name = source.substring(source.lastIndexOf('/') + 1);
    String plain =
        path.replace('\\', '/')
            .replace("%original_file_name%", name.contains(".") ? name : "*")
            .replace("%original_path%", "**")
            .replaceAll("^\\.?/+|/+$", "");
    Path start = base;
    for (; plain.startsWith("../"); plain = plain.substring("../".length())) {
      start = start.resolve("..").normalize();
    }
    StringBuilder regex = new StringBuilder(Pattern.quote(slashed(start)) + "/?");
    for (Matcher parts = PATH_PART.matcher(plain); parts.find(); ) {
      String part = parts.group();
      if (part.startsWith("**")) {
        regex.append(part.endsWith("/") ? "(.*/)?" : ".*");
      } else if (part.equals("*") || part.matches("[%<].+")) {
        regex.append("[^/]*");
      } else {
        regex.append(part.equals("?") ? "[^/]" : Pattern.quote(part));
      }
    }
    return Pattern.compile(regex + "(/.*)?");
  }

  private static String slashed(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  boolean writes(Candidate file) {
    if (translations.isEmpty()) {
      return file.path().startsWith(folder) && file.looksTranslated();
    }
    Predicate<Pattern> matches = pattern -> pattern.matcher(slashed(file.path())).matches();
    return translations.stream().anyMatch(matches)
        && sources.stream().noneMatch(matches)
        && !file.isDeviceVariant();
  }
}
