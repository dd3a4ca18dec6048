package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@code --textconv}, with which {@code git diff} compares sorted versions of a file. A
 * file that cannot be sorted is printed unchanged. Git gives up a whole {@code git log -p} at the
 * first failure of such a command, and a broken file in the history can never be mended.
 *
 * @param chosen the user's rules, or none to go by the file's format
 * @param options are laid over the rules of the format
 * @param byName with a rule file, the rules of each of its sets that the name of the file fits
 */
public record Textconv(
    List<CompiledRule> chosen,
    @Nullable List<List<CompiledRule>> byName,
    OptionValues options,
    Settings settings) {
  /** The most of the result that waits in memory. The rest waits on disk. */
  private static final long HELD_IN_MEMORY = 4L << 20;

  /** The input must be a file. It is an error only if its bytes cannot be had. */
  public void print(Path file, String name, OutputStream out) throws IOException {
    try (InputStream raw = open(file, name)) {
      if (Files.isRegularFile(file)) {
        printSortedOrCopy(file, name, out);
      } else {
        print(raw, name, out);
      }
    }
  }

  /** A stream cannot be read twice, so it goes through a temporary file. */
  public void print(InputStream in, String name, OutputStream out) throws IOException {
    settings.requireTempDir();
    Path copy = Files.createTempFile(settings.spillFolder(), "xmlsort", null);
    copy.toFile().deleteOnExit();
    try (OutputStream saved = Files.newOutputStream(copy)) {
      in.transferTo(saved);
      printSortedOrCopy(copy, name, out);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private void printSortedOrCopy(Path file, String name, OutputStream out) throws IOException {
    Settings small = settings.withShare(Math.min(HELD_IN_MEMORY, settings.memory()), 1);
    // A fault may lie in the last byte, so nothing is printed until all has been read.
    try (Workspace workspace = small.newWorkspace();
        Spool result = workspace.newSpool()) {
      if (sort(file, name, result)) {
        result.transferTo(out::write, result.size());
      } else {
        Files.copy(file, out);
      }
    }
    out.flush();
  }

  private boolean sort(Path file, String name, Spool result) throws IOException {
    List<CompiledRule> rules = chosen.isEmpty() ? rulesFor(formatOf(file)) : chosen;
    Processor processor = new Processor(rules, settings.quiet()).withReferenceOrders();
    try {
      processor.process(Job.SORT, Input.of(file, name), Output.to(new SpoolOutput(result), name));
      return true;
    } catch (XmlSortException e) {
      if (Files.size(file) > 0) {
        String text = "shown as it is: " + e.reason();
        settings.listener().warning(new Message(Message.Kind.NOTE, e.place(), text, 1));
      }
      return false;
    }
  }

  private @Nullable Format formatOf(Path file) {
    try {
      return FormatProbe.of(file, settings);
    } catch (IOException | OutOfMemoryError metAgainWhenItIsSorted) {
      return null;
    }
  }

  private List<CompiledRule> rulesFor(@Nullable Format format) {
    if (byName != null) {
      List<List<CompiledRule>> fitting =
          byName.stream().filter(rules -> hasPresetOf(format, rules)).toList();
      fitting =
          fitting.isEmpty()
              ? byName.stream()
                  .filter(rules -> rules.stream().anyMatch(Textconv::isForAnyFormat))
                  .toList()
              : fitting.subList(0, 1);
      if (fitting.size() == 1) {
        return fitting.get(0);
      }
      if (format == null || format.preset() == null) {
        return List.of(); // its order may have a meaning, so a change of order must show
      }
    }
    String preset = format == null ? "canonical" : format.preset();
    if (preset != null) {
      return Preset.named(preset).rules(options);
    }
    // The root has no siblings, so this moves no element.
    return List.of(CompiledRule.of(options.applyTo(Rule.of("/*").withSortAttributes(true))));
  }

  private static boolean hasPresetOf(@Nullable Format format, List<CompiledRule> rules) {
    return format != null
        && rules.stream()
            .map(CompiledRule::preset)
            .anyMatch(preset -> preset != null && preset.equals(format.preset()));
  }

  private static boolean isForAnyFormat(CompiledRule rule) {
    return rule.preset() == null || rule.preset().equals("canonical");
  }

  private static InputStream open(Path file, String name) throws XmlSortException {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw new XmlSortException(new Place(name, 0, 0), "cannot read: " + Failures.reason(e), e);
    }
  }

  private static final class SpoolOutput extends BulkStreams.Out {
    private final Spool spool;

    SpoolOutput(Spool spool) {
      this.spool = spool;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      spool.write(bytes, offset, length);
    }
  }
}
