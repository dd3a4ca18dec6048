package io.github.xmlsort.cli;

import java.util.List;

/** The entry point of the command line on Spark, and the main class for {@code spark-submit}. */
public final class SparkMain {
  private SparkMain() {}

  /**
   * Runs the command line, and exits with its status.
   *
   * @param arguments as docs/spark.md describes them
   */
  public static void main(String[] arguments) {
    SparkCommand command = new SparkCommand(List.of(arguments));
    if ("cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      runOnCluster(command, arguments);
    } else {
      SparkStartup.silenceLog();
      Main.runAndExit(command, arguments);
    }
  }

  /** YARN takes a driver that exits by itself for a failed one, so only a failure does. */
  private static void runOnCluster(SparkCommand command, String[] arguments) {
    Console console = new Console(System.in, System.out, System.err, false);
    int status = Main.run(command, console, arguments);
    if (status != Command.DONE) {
      System.exit(status);
    }
  }
}
