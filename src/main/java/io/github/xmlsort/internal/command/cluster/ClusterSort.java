package io.github.xmlsort.internal.command.cluster;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Buckets.SpanningList;
import io.github.xmlsort.internal.command.cluster.Cluster.Shared;
import io.github.xmlsort.internal.command.cluster.Environment.RuleFiles;
import io.github.xmlsort.internal.command.cluster.Layout.Part;
import io.github.xmlsort.internal.command.cluster.Storage.Extent;
import io.github.xmlsort.internal.command.cluster.Storage.InputFile;
import io.github.xmlsort.internal.command.merge.InputSurvey.SurveyedInput;
import io.github.xmlsort.internal.command.merge.Merger;
import io.github.xmlsort.internal.command.merge.RootLines;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.split.PartReader;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One sort on a cluster, as the driver runs it. {@link #runStages} has the stages in order: unpack
 * the inputs, scan them for splits, shuffle and sort the records, and write the output. The driver
 * sees checkpoints, counts and samples of keys, but never a record.
 */
public final class ClusterSort {
  /** A split that is this many times the size asked for is worth a note. */
  private static final int LONG_SPLIT = 4;

  /** Below this, one task is done before a second could start. */
  private static final long LEAST_LONG_SPLIT = 1 << 20;

  private final Request request;
  private final Processor processor;
  private final Cluster cluster;
  private final Storage storage;
  private final Storage.Target target;
  private final List<InputFile> files;
  private final RuleFiles ruleFiles;
  private final Shared<Environment> environment;
  private final Diagnostics diagnostics;

  private ClusterSort(
      Request request,
      Processor processor,
      Cluster cluster,
      Storage.Target target,
      List<InputFile> files,
      Storage storage)
      throws IOException {
    this.request = request;
    this.processor = processor;
    this.cluster = cluster;
    this.target = target;
    this.files = files;
    this.storage = storage;
    Store store = new Store(storage, cluster.executor(), target.workFolder());
    this.ruleFiles = cluster.isLocal() ? RuleFiles.IN_PLACE : RuleFiles.send(processor, store);
    this.environment =
        cluster.share(
            new Environment(request, store, ruleFiles, merges(), cluster.tasksPerExecutor()));
    this.diagnostics = processor.settings().newDiagnostics();
  }

  /**
   * Does a whole sort, and returns what it has found. No listener has been told of that yet.
   *
   * @param connect is called once the inputs and the output have proved usable
   */
  public static Diagnostics sort(Request request, Storage storage, Supplier<Cluster> connect)
      throws XmlSortException {
    Processor processor = request.recipe().processor();
    if (processor.rules().stream().anyMatch(rule -> rule.rule().warnRepeats())) {
      throw new UsageException(
          "--warn-repeats (withWarnRepeats) is not supported on Spark; leave it out, or check on one machine");
    }
    for (CompiledRule rule : processor.rules()) {
      rule.order().refusePosition("on Spark; sort on one machine");
    }
    try {
      List<InputFile> files = storage.findAll(request.inputs());
      if (files.size() > 1) {
        Merger.requireOneList(processor.rules());
      }
      Compression compression = compressionOf(request.output());
      try (Storage.Target target = storage.openTarget(request.output(), request.parts());
          Cluster cluster = connect.get()) {
        return new ClusterSort(request, processor, cluster, target, files, storage)
            .run(compression);
      }
    } catch (XmlSortException e) {
      throw e;
    } catch (IOException e) {
      throw new XmlSortException(new Place("", 0, 0), Storage.reason(e), e);
    }
  }

  private Diagnostics run(Compression compression) throws IOException {
    try {
      runStages(compression);
      return diagnostics;
    } catch (XmlSortException e) {
      throw new XmlSortException(ruleFiles.named(e.place()), e.reason(), e.getCause());
    }
  }

  private void runStages(Compression compression) throws IOException {
    List<Unpacking.Opened> opened = Unpacking.run(cluster, environment, files);
    List<Text> all = opened.stream().map(each -> requireNonNull(each.text())).toList();
    Shared<List<Text>> texts = cluster.share(all);
    long bytes = all.stream().mapToLong(Text::length).sum();
    long bucketSize = Buckets.size(bytes, request.splitSize(), cluster.parallelism());

    List<Chain> chains =
        Chain.growAll(cluster, environment, texts, newChains(opened), Buckets.stride(bucketSize));
    int host = hostOf(chains);
    List<SurveyedInput> surveyed = judge(chains, texts, host);

    List<SpanningList> lists = new ArrayList<>();
    List<Split> splits = SpanningList.join(chains, merges(), lists);
    Buckets buckets = Buckets.of(lists, bucketSize, processor.rules());
    Diagnostics found = diagnostics.fork();
    List<Part> parts =
        sort(splits, texts, new Distributor.Plan(buckets, surveyed, host, request.parts(), found));
    noteWhatWasNotSpread(opened, splits);

    ReaderState inRoot = chains.get(host).links().get(0).scan().end().state();
    TokenizerCheckpoint prolog =
        merges() ? surveyed.get(host).end() : inRoot == null ? null : inRoot.tokenizer();
    RootLines rootLines = merges() ? surveyed.get(host).rootLines() : null;
    OutputWriter writer =
        new OutputWriter(all.get(host), compression, request.parts() ? prolog : null, rootLines);
    boolean wasSpread = write(parts, writer);
    if (!wasSpread && parts.size() > LONG_SPLIT && bytes > LEAST_LONG_SPLIT) {
      noteLoneWriter(writer);
    }
  }

  private boolean merges() {
    return files.size() > 1;
  }

  private List<Chain> newChains(List<Unpacking.Opened> opened) {
    List<Chain> chains = new ArrayList<>();
    for (Unpacking.Opened each : opened) {
      Text text = requireNonNull(each.text());
      chains.add(
          new Chain(chains.size(), text, request.splitSize(), each.found(), ruleFiles::named));
    }
    return chains;
  }

  /**
   * Returns the input that gives all but the records: the first that has any, or else the first.
   */
  private static int hostOf(List<Chain> chains) {
    for (int file = 0; file < chains.size(); file++) {
      if (chains.get(file).diagnostics().lists() > 0) {
        return file;
      }
    }
    return 0;
  }

  /** Throws the first error and gathers the warnings. Returns the surveys, if it is a merge. */
  private List<SurveyedInput> judge(List<Chain> chains, Shared<List<Text>> texts, int host)
      throws IOException {
    Surveying surveying = new Surveying(cluster, environment, texts);
    List<SurveyedInput> surveyed = merges() ? surveying.survey(chains, host) : List.of();
    for (int file = 0; file < chains.size(); file++) {
      Chain chain = chains.get(file);
      if (chain.failure() != null) {
        throw chain.failure();
      }
      diagnostics.addAll(chain.diagnostics());
      if (file > host && chain.diagnostics().lists() > 0) {
        diagnostics.markChanged();
      }
    }
    diagnostics.requireSafeDrops(CompiledRule.unique(processor.rules()), files.get(host).place());
    diagnostics.warnOfUnmatched(files.get(host).place());
    if (merges()) {
      diagnostics.addAll(surveying.compare(host).withPlaces(ruleFiles::named));
    }
    return surveyed;
  }

  private List<Part> sort(List<Split> splits, Shared<List<Text>> texts, Distributor.Plan plan)
      throws IOException {
    List<Split> own = splits.stream().filter(split -> split.file() == plan.host()).toList();
    List<Split> added =
        splits.stream()
            .filter(split -> split.file() != plan.host() && !split.shares().isEmpty())
            .toList();
    Shared<Distributor.Plan> sharedPlan = cluster.share(plan);
    List<BucketSorter.Result> results =
        cluster.shuffle(
            "distributing",
            Stream.concat(own.stream(), added.stream()).toList(),
            new Distribute(environment, texts, sharedPlan),
            "sorting",
            plan.buckets().partitionCount(),
            new SortBuckets(environment, sharedPlan));
    Layout layout = new Layout(results, plan.buckets(), processor.rules(), request.splitSize());
    if (layout.changed()) {
      diagnostics.markChanged();
    }
    if (layout.dropped()) {
      diagnostics.markDropped();
      diagnostics.requireSafeDrops(List.of(), files.get(0).place());
    }
    return layout.parts(own, added);
  }

  /** Returns false if one task had to write it all. */
  private boolean write(List<Part> parts, OutputWriter writer) throws IOException {
    List<List<Part>> apart = parts.stream().map(List::of).toList();
    if (request.parts()) {
      List<Extent> written = writeFiles(apart, writer, writer.mustLearnEncoding());
      requireUnchangedInputs();
      target.commitFolder(written, writer.compression().suffix());
      return !writer.mustLearnEncoding();
    }
    String joined =
        writer.canConcatenate() && target.canConcatenate()
            ? target.concatenate(writeFiles(apart, writer, false))
            : null;
    String file = joined != null ? joined : writeFiles(List.of(parts), writer, true).get(0).file();
    requireUnchangedInputs();
    target.commitFile(file);
    return joined != null;
  }

  /** Writes a file for each group of parts: all in one task, or each in a task of its own. */
  private List<Extent> writeFiles(List<List<Part>> groups, OutputWriter writer, boolean inOneTask)
      throws IOException {
    Write task = new Write(environment, cluster.share(writer), inOneTask);
    List<List<List<Part>>> inputs =
        inOneTask ? List.of(groups) : groups.stream().map(List::of).toList();
    return cluster.map("writing", inputs, task).stream().flatMap(List::stream).toList();
  }

  /** An input is read more than once, so a change could lose records or double them. */
  private void requireUnchangedInputs() throws IOException {
    for (InputFile file : files) {
      if (!storage.isUnchanged(file)) {
        throw PartReader.changed(file.name());
      }
    }
  }

  private void noteWhatWasNotSpread(List<Unpacking.Opened> opened, List<Split> splits) {
    List<Long> lengths = new ArrayList<>();
    for (Unpacking.Opened each : opened) {
      Text text = requireNonNull(each.text());
      lengths.add(text.length());
      if (each.obstacle() != null) {
        diagnostics.note(
            "not split: " + each.obstacle(),
            text.input().place(),
            each.obstacle()
                + " cannot be split, so one task reads the whole file, and many sort it;"
                + " UTF-8, plain or in bzip2, is read by many");
      }
    }
    for (Split split : splits) {
      long length =
          Math.min(split.end().offset(), lengths.get(split.file())) - split.start().offset();
      if (length / LONG_SPLIT > request.splitSize() && length > LEAST_LONG_SPLIT) {
        diagnostics.note(
            "long split",
            split.place(),
            "one task reads the "
                + (length >> 20)
                + " MB from here: a file is split only between two sibling elements that are in no"
                + " record and have no text between them");
      }
    }
  }

  private void noteLoneWriter(OutputWriter writer) {
    String why =
        writer.mustLearnEncoding()
            ? "it is in " + writer.host().charset() + "; many can write Unicode in parts"
            : "only plain UTF-8 on a store such as HDFS can be joined; many write it with --parts,"
                + " or withParts(true) in Java";
    diagnostics.note(
        "lone writer",
        new Place(request.output(), 0, 0),
        "one task writes the whole output, since " + why);
  }

  private static Compression compressionOf(String output) throws XmlSortException {
    try {
      return Compression.ofSuffix(output.replaceFirst("/+$", ""));
    } catch (IOException e) {
      throw Failures.writing(output, e);
    }
  }

  /**
   * The rules, files and options of one sort on a cluster.
   *
   * @param inputs Hadoop paths or globs
   * @param parts whether the output is a folder of documents
   */
  public record Request(
      Recipe recipe, List<String> inputs, String output, long splitSize, boolean parts) {
    public static final long DEFAULT_SPLIT_SIZE = 128L << 20;

    /** Makes the rules and settings anew on each machine, since they may hold a user's code. */
    public interface Recipe extends Serializable {
      Processor processor();
    }
  }

  private record Distribute(
      Shared<Environment> environment, Shared<List<Text>> texts, Shared<Distributor.Plan> plan)
      implements Cluster.Task<Split, Iterator<Map.Entry<Integer, byte[]>>> {
    @Override
    public Iterator<Map.Entry<Integer, byte[]>> run(Split split) throws IOException {
      return new Distributor(environment.get(), plan.get(), texts.get().get(split.file()), split);
    }
  }

  private record SortBuckets(Shared<Environment> environment, Shared<Distributor.Plan> plan)
      implements Cluster.Task<Iterator<byte[]>, BucketSorter.Result> {
    @Override
    public BucketSorter.Result run(Iterator<byte[]> blocks) throws IOException {
      Environment here = environment.get();
      Buckets buckets = plan.get().buckets();
      return here.run("", null, context -> BucketSorter.run(here, context, buckets, blocks));
    }
  }

  private record Write(
      Shared<Environment> environment, Shared<OutputWriter> writer, boolean isAlone)
      implements Cluster.Task<List<List<Part>>, List<Extent>> {
    @Override
    public List<Extent> run(List<List<Part>> groups) throws IOException {
      Environment here = environment.get();
      OutputWriter own = writer.get();
      return here.run(
          own.host().name(), null, context -> own.write(here, context, groups, isAlone));
    }
  }
}
