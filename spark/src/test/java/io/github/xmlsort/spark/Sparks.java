package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.Internals;
import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.internal.command.merge.Merger;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.StageInfo;

/** The one Spark context of the tests, and the comparison of its results with one machine's. */
final class Sparks {
  /** All that a caller can tell of a run. The output has a character for each byte. */
  record Outcome(String output, String report, List<String> messages, String error) {}

  /** Kryo cannot write records, so this fails if any value is left to the job's serializer. */
  static final JavaSparkContext CONTEXT =
      new JavaSparkContext(
          new SparkConf()
              .setMaster("local[2,3]") // a failed task is tried again
              .setAppName("test")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.ui.enabled", "false")
              .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
              .set("spark.hadoop.fs.bucket.impl", ObjectStore.class.getName()));

  private static final String OLD = "as it was";

  private Sparks() {}

  /** Returns what both ways give, after it has held them to be the same. */
  static Outcome assertSame(SparkSorter.Factory factory, long splitSize, Path... in)
      throws IOException {
    return assertSame(factory, splitSize, "out.xml", List.of(in));
  }

  static Outcome assertSame(SparkSorter.Factory factory, long splitSize, String name, List<Path> in)
      throws IOException {
    Path out = in.get(0).resolveSibling(name);
    Outcome local = outcome(in, out, () -> sortLocally(factory, in, out));
    SparkSorter sorter = SparkSorter.of(factory).withSplitSize(splitSize);
    Outcome spread = outcome(in, out, () -> sorter.sort(CONTEXT, names(in), out.toString()));
    assertThat(spread).isEqualTo(local);
    assertThat(namesIn(out.getParent())).noneMatch(each -> each.startsWith("."));
    return spread;
  }

  /** The API merges only sorted files, so this asks for {@code merge --sort} behind its back. */
  static Report sortLocally(SparkSorter.Factory factory, List<Path> in, Path out)
      throws XmlSortException {
    if (in.size() == 1) {
      return factory.create().sort(in.get(0), out);
    }
    Processor processor = Internals.processorOf(factory.create());
    return new Merger(processor.rules(), processor.settings(), true)
        .merge(in.stream().map(Input::of).toList(), out, false);
  }

  static List<String> names(List<Path> files) {
    return files.stream().map(Path::toString).toList();
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** Returns a list of {@code p} elements, a line each, with keys {@code k} below the bound. */
  static String list(int records, int bound, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("<l>");
    for (int i = 0; i < records; i++) {
      text.append("\n  <p k='").append(random.nextInt(bound)).append("'>é");
      text.append(seed).append('.').append(i).append("</p>");
    }
    return text.append("\n</l>\n").toString();
  }

  /** Returns how many tasks each stage has had, in order, as {@code sorting 12}. */
  static List<String> stagesOf(SparkSorter.Factory factory, long splitSize, Path in)
      throws Exception {
    List<String> stages = new ArrayList<>();
    SparkListener counter =
        new SparkListener() {
          @Override
          public void onStageSubmitted(SparkListenerStageSubmitted event) {
            StageInfo stage = event.stageInfo();
            stages.add(stage.rddInfos().head().name() + " " + stage.numTasks());
          }
        };
    listening(
        counter, () -> assertThat(assertSame(factory, splitSize, in).error().isEmpty()).isTrue());
    return stages;
  }

  static void listening(SparkListener listener, Callable<?> run) throws Exception {
    CONTEXT.sc().listenerBus().waitUntilEmpty();
    CONTEXT.sc().addSparkListener(listener);
    try {
      run.call();
      CONTEXT.sc().listenerBus().waitUntilEmpty();
    } finally {
      CONTEXT.sc().removeSparkListener(listener);
    }
  }

  private interface Run {
    Report run() throws XmlSortException;
  }

  private static Outcome outcome(List<Path> in, Path out, Run run) throws IOException {
    Files.writeString(out, OLD);
    try {
      Report report = run.run();
      List<String> messages =
          report.warnings().stream()
              .map(Message::toString)
              .filter(message -> !message.matches(".*one task (reads|writes).*"))
              .toList();
      String output = Files.readString(out, ISO_8859_1);
      // A merge on one machine does not notice that it has sorted the list of its first file.
      boolean changed = in.size() > 1 || report.changed();
      return new Outcome(
          output, report.records() + " " + report.lists() + " " + changed, messages, "");
    } catch (XmlSortException e) {
      assertThat(out).hasContent(OLD);
      return new Outcome("", "", List.of(), e.getMessage());
    }
  }
}
