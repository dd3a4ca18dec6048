package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.io.Git;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.FileSet;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.RuleFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sets up {@code merge-file} as Git's merge driver. The attributes are committed, and say which
 * files it is for. The command is in the clone's own configuration, since Git runs nothing that a
 * repository brings along; a clone that lacks it merges lines as ever.
 */
public final class MergeDriver {
  public static final String ATTRIBUTES = ".gitattributes";

  /** Without xmlsort, it merges as Git would. Git fills in the placeholders, and quotes them. */
  private static final String COMMAND =
      "if command -v xmlsort >/dev/null 2>&1; then xmlsort merge-file --name %P --marker-size %L -L %X -L %S -L %Y %A %O %B; else git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B; fi";

  /** Matches a class in square brackets, in which a brace is plain, or else a choice in braces. */
  private static final Pattern CHOICE = Pattern.compile("\\[[^\\]]*]|\\{((?:\\[[^\\]]*]|[^}])*)}");

  private MergeDriver() {}

  /** Fails before anything is written, unless Git can be configured for this folder. */
  public static void requireRepository(Path folder) throws IOException {
    if (Git.call(folder, List.of("rev-parse", "--git-dir")).status() != 0) {
      throw new UsageException("--git needs a Git repository; run 'git init' first");
    }
  }

  /** Returns how many lines it has added to the attributes beside the rule file. */
  public static int setUp(RuleFile rules) throws IOException {
    Path folder = requireNonNull(rules.path().getParent());
    configure(folder, "name", "xmlsort: merge XML record by record");
    configure(folder, "driver", COMMAND);
    Path file = folder.resolve(ATTRIBUTES);
    String old = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    String lineEnd = old.contains("\r\n") ? "\r\n" : "\n";
    Set<String> lines = new LinkedHashSet<>();
    for (FileSet set : rules.sets()) {
      if (CompiledRule.schemaOf(set.rules()) != null) {
        continue; // merge-file refuses a schema
      }
      set.includes().stream()
          .map(Glob::text)
          .filter(glob -> !glob.startsWith("../"))
          .forEach(glob -> addLines(glob, lines));
    }
    old.lines().forEach(lines::remove);
    if (!lines.isEmpty()) {
      String start = old.isEmpty() || old.endsWith("\n") ? old : old + lineEnd;
      AtomicFileWriter.replace(
          file, (start + String.join(lineEnd, lines) + lineEnd).getBytes(ISO_8859_1));
    }
    return lines.size();
  }

  private static void configure(Path folder, String key, String value) throws IOException {
    if (Git.call(folder, List.of("config", "--local", "merge.xmlsort." + key, value)).status()
        != 0) {
      throw new IOException(
          "cannot write the repository's configuration; 'git config --local --list' may say why");
    }
  }

  /**
   * Git's patterns have no braces, end at a space, and match at any depth unless they hold a slash.
   */
  private static void addLines(String glob, Set<String> lines) {
    for (Matcher choice = CHOICE.matcher(glob); choice.find(); ) {
      if (choice.group(1) != null) {
        for (String each : choice.group(1).split("(?<!\\[),", -1)) {
          addLines(glob.substring(0, choice.start()) + each + glob.substring(choice.end()), lines);
        }
        return;
      }
    }
    String pattern =
        glob.replaceFirst("^\\./", "")
            .replace("[\\]", "\\\\")
            .replace("[ ]", " ")
            .replace("[! -\uFFFD]", "?")
            .replace(" ", "[[:space:]]");
    String line = (pattern.startsWith("**/") ? "" : "/") + pattern + " merge=xmlsort";
    lines.add(new String(line.getBytes(UTF_8), ISO_8859_1));
  }
}
