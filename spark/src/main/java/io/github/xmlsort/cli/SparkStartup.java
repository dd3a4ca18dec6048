package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.util.concurrent.RejectedExecutionException;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark for the command line, whether or not {@code spark-submit} has prepared the way. */
final class SparkStartup {
  private static final String LOG_PROPERTY = "log4j2.configurationFile";

  private static volatile boolean logIsOff;

  private SparkStartup() {}

  /** Keeps Spark's log off the terminal, unless the user has a configuration for it. */
  static void silenceLog() {
    if (System.getProperty(LOG_PROPERTY) == null) {
      String file = String.valueOf(SparkStartup.class.getResource("spark-log.properties"));
      System.setProperty(LOG_PROPERTY, file);
      // Under spark-submit the property comes too late, and Spark would load its defaults again
      // with its first message. So let it do that now, silently.
      new SparkConf().initializeLogIfNecessary(false, true);
      LoggerContext.getContext(false).setConfigLocation(URI.create(file));
      logIsOff = System.getenv("XMLSORT_SPARK_LOG") == null;
    }
  }

  /** While Spark stops, its pools refuse late tasks, and Scala prints that past the log. */
  static void silenceStop() {
    if (logIsOff) {
      System.setErr(new WithoutRefusals(System.err));
    }
  }

  /** Passes on all but the stack traces of refused tasks. */
  static final class WithoutRefusals extends PrintStream {
    private boolean isInRefusal;

    WithoutRefusals(OutputStream out) {
      super(out, true, UTF_8);
    }

    /** A stack trace comes through here: first the exception itself, and then its lines. */
    @Override
    public synchronized void println(@Nullable Object line) {
      boolean goesOn =
          line instanceof String text && (text.startsWith("\t") || text.startsWith("Caused by: "));
      isInRefusal = line instanceof RejectedExecutionException || (isInRefusal && goesOn);
      if (!isInRefusal) {
        super.println(line);
      }
    }
  }

  static JavaSparkContext start(Arguments arguments) throws IOException {
    SparkConf conf = configuration(arguments);
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      throw new IOException("Spark cannot start: " + Failures.reason(e), e);
    }
  }

  private static SparkConf configuration(Arguments arguments) {
    SparkConf conf = new SparkConf();
    for (Arguments.Given given : arguments.given()) {
      if (given.option() == SparkOption.CONF) {
        String[] pair = given.value().split("=", 2);
        if (pair.length < 2) {
          throw Arguments.wrong(SparkOption.CONF, given.value(), "KEY=VALUE");
        }
        conf.set(pair[0], pair[1]);
      }
    }
    String master = arguments.value(SparkOption.MASTER);
    master = master != null ? master : conf.get("spark.master", "local[*]");
    if (master.equals("local[*]") && arguments.has(Option.THREADS)) {
      master = "local[" + arguments.positiveNumber(Option.THREADS, 1) + "]";
    }
    conf.setMaster(master).setIfMissing("spark.app.name", "xmlsort");
    conf.set("spark.ui.showConsoleProgress", "false");
    if (master.startsWith("local")) {
      // All is on this machine, so nothing need listen to the network, or be packed for it.
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.shuffle.compress", "false");
    }
    if (!master.equals("local")
        && !master.startsWith("local[")
        && !conf.contains("spark.submit.deployMode")) {
      // spark-submit would send the jar to the executors.
      String[] own = JavaSparkContext.jarOfClass(SparkStartup.class);
      conf.set("spark.jars", String.join(",", own) + "," + conf.get("spark.jars", ""));
    }
    return conf;
  }
}
