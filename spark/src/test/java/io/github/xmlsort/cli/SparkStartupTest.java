package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import scala.concurrent.ExecutionContext;
import scala.concurrent.Future;

class SparkStartupTest {
  @Test
  void onlyARefusedTaskIsKeptOffTheTerminal() {
    assertThat(printed(false)).contains("RejectedExecutionException");
    assertThat(printed(true))
        .startsWith("java.lang.IllegalStateException: real\n\tat ")
        .endsWith("a plain line\n")
        .doesNotContain("RejectedExecutionException", "ThreadPoolExecutor");
  }

  private static String printed(boolean isFiltered) {
    var bytes = new ByteArrayOutputStream();
    PrintStream real = System.err;
    System.setErr(
        isFiltered ? new SparkStartup.WithoutRefusals(bytes) : new PrintStream(bytes, true, UTF_8));
    try {
      ExecutorService stopped = Executors.newSingleThreadExecutor();
      stopped.shutdown();
      ExecutionContext pool = ExecutionContext.fromExecutorService(stopped);
      Future.successful("late").onComplete(result -> result, pool);
      pool.reportFailure(new IllegalStateException("real"));
      System.err.println("a plain line");
    } finally {
      System.setErr(real);
    }
    return bytes.toString(UTF_8);
  }
}
