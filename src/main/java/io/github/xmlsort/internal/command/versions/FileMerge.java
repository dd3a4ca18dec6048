package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The three-way merge of {@code merge-file}. Every text here has a character for each byte.
 *
 * @param sortsResult whether a clean result is sorted, if one side is
 */
public record FileMerge(
    IdentityRules rules, boolean sortsResult, LineMerge lines, Settings settings) {
  /** The trees of four documents take about this many times the size of one file. */
  private static final int MEMORY_FACTOR = 80;

  /** Each of the conflicts says which record it is about, and why. */
  public record Result(String text, boolean isClean, List<String> conflicts) {}

  public Result merge(String ours, String base, String theirs) throws IOException {
    Result byLines = lines.merge(ours, base, theirs);
    long largest = Math.max(base.length(), Math.max(ours.length(), theirs.length()));
    boolean fits = largest < Runtime.getRuntime().maxMemory() / MEMORY_FACTOR;
    Result result = null;
    try {
      result = rules.isEmpty() || !fits ? null : mergeRecords(ours, base, theirs, byLines);
    } catch (OutOfMemoryError tooLargeAfterAll) {
      // The line merge is the result.
    }
    if (result == null && byLines == null) {
      throw new IOException(
          "cannot merge: Git takes these files for binary, and they are not XML for which there are rules");
    }
    if (result == null) {
      return requireNonNull(byLines);
    }
    boolean sorts = result.isClean() && sortsResult && (isSorted(ours) || isSorted(theirs));
    return sorts ? new Result(sorted(result.text()), true, List.of()) : result;
  }

  /** Returns null if a file is not well-formed, or none has a record. */
  private @Nullable Result mergeRecords(
      String ourBytes, String baseBytes, String theirBytes, @Nullable Result byLines)
      throws IOException {
    TreeReader trees = new TreeReader(rules, List.of());
    Revision ours = read(ourBytes, trees);
    Revision theirs = read(theirBytes, trees);
    Revision base = baseBytes.isEmpty() ? null : read(baseBytes, trees);
    if (ours == null || theirs == null || (base == null && !baseBytes.isEmpty())) {
      return null;
    }
    Sides<Revision> sides = new Sides<>(base, ours, theirs);
    if (byLines != null && byLines.isClean() && passes(byLines.text(), sides, trees)) {
      return byLines;
    }
    Result result = mergeTrees(sides, trees);
    return result != null ? result : markAllDifferences(ourBytes, theirBytes);
  }

  /** Returns null if the result is not to be trusted. */
  private @Nullable Result mergeTrees(Sides<Revision> given, TreeReader trees) throws IOException {
    String lineEnd = given.map(Revision::lineEnd).changed();
    String indentation = given.map(Revision::indentation).changed();
    Sides<String> charsets = given.map(side -> side.document().decoded().charset().name());
    Revision encoding = charsets.ours().equals(charsets.base()) ? given.theirs() : given.ours();
    Sides<Node> documents =
        new Sides<>(
            given.base() == null ? null : restyled(given.base(), lineEnd, indentation, trees),
            restyled(given.ours(), lineEnd, indentation, trees),
            restyled(given.theirs(), lineEnd, indentation, trees));
    TreeMerge merge = new TreeMerge(documents, lines);
    try {
      String withOurs = encoding.encode(merge.textOf(Sides::ours));
      if (merge.conflicts().isEmpty()) {
        return passes(withOurs, given, trees) ? new Result(withOurs, true, List.of()) : null;
      }
      String withTheirs = encoding.encode(merge.textOf(Sides::theirs));
      if (read(withOurs, trees) == null || read(withTheirs, trees) == null) {
        return null;
      }
      return new Result(
          encoding.encode(marked(merge, lineEnd.isEmpty() ? "\n" : lineEnd)),
          false,
          merge.conflicts().stream().map(TreeMerge.Conflict::why).toList());
    } catch (IOException encodingLacksACharacter) {
      return null;
    }
  }

  private Node restyled(Revision side, String lineEnd, String indentation, TreeReader trees)
      throws IOException {
    String text = side.restyled(lineEnd, indentation);
    return text.equals(side.tree().source)
        ? side.tree()
        : requireNonNull(Revision.read(text, UTF_8, trees, settings)).tree();
  }

  /** A marker must have its line to itself, so a line end is added where there is none. */
  private String marked(TreeMerge merge, String lineEnd) throws IOException {
    boolean showsBase = lines.showsBase();
    UnaryOperator<String> asLines =
        version -> version.isEmpty() ? "" : version.replaceFirst("^[ \t]*\r?\n", "") + lineEnd;
    return merge.textWith(
        (conflict, atLineEnd) ->
            (conflict.at() == 0 ? "" : lineEnd)
                + lines.marked(conflict.versions().map(asLines), showsBase, lineEnd)
                + (atLineEnd ? "" : lineEnd));
  }

  /** Without a base, Git marks every line in which the sides differ, and each side stays whole. */
  private @Nullable Result markAllDifferences(String ours, String theirs) throws IOException {
    Result marked = lines.merge(ours, "", theirs);
    String why =
        "no merge was found that has every change of both sides and no repeat, so all that differs between them is marked";
    return marked == null ? null : new Result(marked.text(), marked.isClean(), List.of(why));
  }

  private boolean passes(String merged, Sides<Revision> sides, TreeReader trees)
      throws IOException {
    Revision result = read(merged, trees);
    return result != null && MergeCheck.passes(sides.map(Revision::tree), result.tree());
  }

  private @Nullable Revision read(String bytes, TreeReader trees) throws IOException {
    return Revision.read(bytes, settings.encoding(), trees, settings);
  }

  private boolean isSorted(String bytes) throws XmlSortException {
    return !run(Job.CHECK, bytes, Output.nowhere()).changed();
  }

  private String sorted(String bytes) throws XmlSortException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    run(Job.SORT, bytes, Output.to(out, ""));
    return out.toString(ISO_8859_1);
  }

  private Diagnostics run(Job job, String bytes, Output output) throws XmlSortException {
    Input input =
        Input.of(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), lines.labels().get(0));
    return new Processor(rules.sorting(), settings.quiet()).process(job, input, output, false);
  }
}
