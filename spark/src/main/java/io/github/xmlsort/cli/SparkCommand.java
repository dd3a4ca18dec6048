package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.cluster.ClusterSort.Request;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.internal.spark.SparkCluster;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Sorts on Spark.
 *
 * @param words the whole command line, which each executor parses again
 */
record SparkCommand(List<String> words) implements Command, Request.Recipe {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String introduction() {
    return """
        Sort the records of XML documents on Apache Spark, as xmlsort does on one machine.
          xmlsort-spark -r page -k title -o sorted.xml 'dump/*.xml.bz2'
          xmlsort-spark --master yarn --parts -r node -k @id,num -o hdfs:///out planet.osm

        Usage: xmlsort-spark -r PATH [-k KEYS] [OPTION...] -o OUT FILE...
        FILE and OUT are Hadoop paths, and FILE may be a glob.
        """;
  }

  @Override
  public String postscript() {
    return """
        Several files become one document, as with 'xmlsort merge --sort'.
        'xmlsort --help' describes paths and keys.
        Exit status: 0 done, 2 error; after an error OUT is as it was.
        """;
  }

  @Override
  public List<CommandOption> options() {
    List<CommandOption> options =
        SortCommand.sortingOptionsAnd(Option.HEAD, Option.EXPLAIN, Option.OUTPUT);
    options.addAll(List.of(SparkOption.values()));
    return options;
  }

  @Override
  public String describe(CommandOption option) {
    return Map.<CommandOption, String>of(
            Option.OUTPUT, "write to FILE, which is replaced only if all goes well",
            Option.HEAD, "is refused here; xmlsort takes it on one machine",
            Option.MEMORY, "memory for the records of each task (default: up to 256M)",
            Option.TEMP_DIR, "where each task spills (default: where Spark does)",
            Option.THREADS, "processors to use without --master (default: all)")
        .getOrDefault(option, option.usage().description());
  }

  @Override
  public Processor processor() {
    Arguments arguments = ArgumentParser.parse(this, words.toArray(new String[0]));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console unused = new Console(InputStream.nullInputStream(), nowhere, System.err, false);
    return new Processor(RuleOptions.compiled(arguments), RunOptions.settings(arguments, unused));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.has(Option.HEAD)) {
      throw new UsageException(
          "--head does not work on Spark; xmlsort does it on one machine, in a single pass");
    }
    Processor processor = processor();
    if (arguments.has(Option.EXPLAIN)) {
      console.print(Explanation.ofCompiled(processor.rules()));
      return DONE;
    }
    String out = arguments.value(Option.OUTPUT);
    if (out == null || out.equals("-")) {
      throw new UsageException("name the output with -o; tasks cannot write to standard output");
    }
    if (arguments.files().isEmpty() || arguments.files().contains("-")) {
      throw new UsageException("name at least one FILE; tasks cannot read standard input");
    }
    long splitSize = RunOptions.size(arguments, SparkOption.SPLIT_SIZE, Request.DEFAULT_SPLIT_SIZE);
    Request request =
        new Request(this, arguments.files(), out, splitSize, arguments.has(SparkOption.PARTS));
    try (JavaSparkContext spark = SparkStartup.start(arguments)) {
      try {
        SparkCluster.sort(spark, request, console::progress).tell(console);
      } finally {
        SparkStartup.silenceStop();
      }
    } catch (IOException | RuntimeException e) {
      if (!ShutdownHookManager.get().isShutdownInProgress()) {
        throw e;
      }
      return ERROR; // a signal has stopped Spark, and that is being reported
    }
    return DONE;
  }
}
