package io.github.xmlsort.internal.document;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Coverage;
import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.engine.list.Sorting;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the reference files ({@code --like}) of some rules, and gives each rule its {@link
 * ReferenceOrder}. A reference file is read as an input would be, with all the rules and with its
 * inner lists sorted, so that equal records have equal keys in both.
 */
public final class ReferenceReader {
  private static final int MEGABYTE_BITS = 20;

  private final List<CompiledRule> plain;
  private final List<CompiledRule> rules;
  private final Settings settings;
  private final long bytesHeld;

  private ReferenceReader(List<CompiledRule> plain, Settings settings, long bytesHeld) {
    this.plain = plain;
    this.rules = new ArrayList<>(plain);
    this.settings = settings;
    this.bytesHeld = bytesHeld;
  }

  /**
   * Returns the rules, ready for use.
   *
   * @param bytesHeld what the keys for other rules of the run take already
   */
  public static List<CompiledRule> read(List<CompiledRule> rules, Settings settings, long bytesHeld)
      throws XmlSortException {
    return new ReferenceReader(rules, settings, bytesHeld).readAll();
  }

  /** Returns the reference files of the rules, each once. */
  public static Set<Path> filesOf(List<CompiledRule> rules) {
    Set<Path> files = new LinkedHashSet<>();
    for (CompiledRule rule : rules) {
      Path file = rule.rule().like();
      if (file != null) {
        files.add(file);
      }
    }
    return files;
  }

  /** Returns how much of the heap the keys of these rules' files take. */
  public static long bytesOf(List<CompiledRule> rules) {
    long bytes = 0;
    for (CompiledRule rule : rules) {
      ReferenceOrder like = rule.order().reference();
      bytes += like == null ? 0 : like.bytes();
    }
    return bytes;
  }

  private List<CompiledRule> readAll() throws XmlSortException {
    Set<Path> files = filesOf(plain);
    for (int i = 0; i < plain.size(); i++) {
      Path file = plain.get(i).rule().like();
      if (file != null) {
        rules.set(i, plain.get(i).withLike(emptyOrder(plain.get(i), file).finish(List.of())));
      }
    }
    // A record's key may depend on the order of a list inside it, and that list may have a
    // reference
    // file that has not been read yet. Each round settles one more level of such nesting.
    List<Path> unsettled = new ArrayList<>(files);
    for (int round = 0; round < files.size(); round++) {
      for (Path file : List.copyOf(unsettled)) {
        if (!read(file)) {
          unsettled.remove(file);
        }
      }
    }
    return List.copyOf(rules);
  }

  /** Returns whether a list inside a record was sorted by another reference file. */
  private boolean read(Path file) throws XmlSortException {
    for (int i = 0; i < plain.size(); i++) {
      if (file.equals(plain.get(i).rule().like())) {
        rules.set(i, plain.get(i).withLike(emptyOrder(plain.get(i), file)));
      }
    }
    Reading job = new Reading(file);
    Processor processor = new Processor(List.copyOf(rules), settings.quiet());
    Input input = Input.of(file, WorkingDirectory.shortNameOf(file));
    finishLearning(file, processor.process(job, input, Output.nowhere(), false));
    return job.usedAnotherFile;
  }

  private static ReferenceOrder emptyOrder(CompiledRule rule, Path file) {
    return ReferenceOrder.learning(WorkingDirectory.shortNameOf(file), rule.order().comparator());
  }

  private void finishLearning(Path file, Diagnostics found) throws XmlSortException {
    for (int i = 0; i < plain.size(); i++) {
      CompiledRule rule = plain.get(i);
      if (file.equals(rule.rule().like())) {
        ReferenceOrder like = requireNonNull(rules.get(i).order().reference());
        rules.set(i, rule.withLike(like.finish(warnings(rule, like, found.coverage(rule)))));
      }
    }
  }

  /**
   * Says so if the file gives the rule no order. What else is odd in it is not this run's concern.
   */
  private List<Message> warnings(CompiledRule rule, ReferenceOrder like, Coverage coverage)
      throws XmlSortException {
    Diagnostics diagnostics = settings.newDiagnostics();
    List<String> texts = coverage.keyComplaints(settings.frontEnd());
    if (like.bytes() == 0) {
      texts =
          List.of(
              "the record path "
                  + Quoting.shown(rule.path().text())
                  + " finds nothing to take an order from here, so its records go in key order");
    }
    if (rule.preset() != null) {
      // No file has all that a preset's rules look for.
      texts =
          hasKeysFrom(rule.rule().like())
              ? List.of()
              : List.of(
                  "the preset "
                      + rule.preset()
                      + " finds nothing to take an order from here, so its records go in key order");
    }
    for (String text : texts) {
      diagnostics.warn(text, new Place(like.fileName(), 0, 0), text);
    }
    return diagnostics.warnings();
  }

  private boolean hasKeysFrom(@Nullable Path file) {
    return bytesOf(rules.stream().filter(rule -> Objects.equals(file, rule.rule().like())).toList())
        > 0;
  }

  /**
   * The job that reads a reference file. It discards the records, since the reference orders
   * collect the keys as they are encoded. It fails if those keys outgrow their share of the heap.
   */
  private final class Reading implements Job, ListProcessor {
    private final Path file;
    private final long limit = Settings.referenceMemory();
    private boolean usedAnotherFile;

    Reading(Path file) {
      this.file = file;
    }

    @Override
    public ListProcessor processor(SortContext context, CompiledRule rule) {
      return this;
    }

    @Override
    public ListProcessor innerProcessor(SortContext context, CompiledRule rule) {
      Path like = rule.rule().like();
      usedAnotherFile |= like != null && !like.equals(file);
      return new Sorting(context, rule);
    }

    @Override
    public boolean drops(CompiledRule rule) {
      return false;
    }

    @Override
    public void add(Entry entry, Slots slots) throws IOException {
      if (bytesHeld + bytesOf(rules) > limit) {
        long heap = Runtime.getRuntime().maxMemory() >> MEGABYTE_BITS;
        throw Failures.hinted(
            entry.place(),
            "too many keys to sort like this file: they may take "
                + (limit >> MEGABYTE_BITS)
                + " MB of the Java heap of "
                + heap
                + " MB, which is used up here",
            Hint.of("; raise the Java heap, for example with ", Term.MAX_HEAP, 4 * heap, "m"));
      }
      slots.drop();
    }

    @Override
    public void endList(Slots slots) {}
  }
}
