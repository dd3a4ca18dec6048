package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Git;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges lines by calling {@code git merge-file}. A library would differ from Git in rare cases,
 * and where Git's result is right, it must be ours byte for byte.
 *
 * @param labels those of ours, the base and theirs
 */
public record LineMerge(List<String> labels, int markerSize) {
  /** Git's status counts the conflicts up to this, and is higher after an error. */
  private static final int MOST_CONFLICTS = 127;

  /** Returns null if Git refuses the texts, as it does any with a NUL, and so UTF-16. */
  FileMerge.@Nullable Result merge(String ours, String base, String theirs) throws IOException {
    Path folder = Files.createTempDirectory("xmlsort");
    List<Path> files =
        List.of(folder.resolve("ours"), folder.resolve("base"), folder.resolve("theirs"));
    try {
      List<String> words =
          new ArrayList<>(List.of("merge-file", "-p", "--marker-size=" + markerSize));
      for (int i = 0; i < files.size(); i++) {
        Files.writeString(files.get(i), List.of(ours, base, theirs).get(i), ISO_8859_1);
        words.addAll(List.of("-L", labels.get(i), files.get(i).toString()));
      }
      Git.Answer answer = Git.call(null, words);
      String text = new String(answer.output(), ISO_8859_1);
      return answer.status() > MOST_CONFLICTS
          ? null
          : new FileMerge.Result(text, answer.status() == 0, List.of());
    } finally {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    }
  }

  /** Tells whether the user's {@code merge.conflictStyle} shows the base between the two sides. */
  boolean showsBase() throws IOException {
    Git.Answer style = Git.call(null, List.of("config", "merge.conflictStyle"));
    return new String(style.output(), UTF_8).contains("diff3");
  }

  /** Returns a conflict as Git marks one. Each version is empty, or ends in a line end. */
  String marked(Sides<String> versions, boolean showsBase, String lineEnd) {
    String ours = marker('<', 0) + lineEnd + versions.ours();
    String base = marker('|', 1) + lineEnd + Objects.toString(versions.base(), "");
    String theirs = "=".repeat(markerSize) + lineEnd + versions.theirs() + marker('>', 2);
    return ours + (showsBase ? base : "") + theirs;
  }

  private String marker(char sign, int label) {
    return String.valueOf(sign).repeat(markerSize)
        + " "
        + new String(labels.get(label).getBytes(UTF_8), ISO_8859_1);
  }
}
