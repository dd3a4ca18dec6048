package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.rule.KeyType;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.TaskContext;

/**
 * The key type {@code fatal(FILE)}, which orders by the text. It kills the executor that takes up a
 * late split to distribute it, and so holds shuffle files by then. FILE says that it has done so.
 */
public final class FatalKeyType implements KeyType {
  private static final int LATE_SPLIT = 8;

  @Override
  public String word() {
    return "fatal";
  }

  @Override
  public Encoder newEncoder(List<String> arguments) {
    boolean distributes =
        StackWalker.getInstance()
            .walk(
                frames -> frames.anyMatch(frame -> frame.getClassName().endsWith(".Distributor")));
    try {
      if (distributes
          && TaskContext.getPartitionId() >= LATE_SPLIT
          && new File(arguments.get(0)).createNewFile()) {
        Runtime.getRuntime().halt(137);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return value -> value.getBytes(UTF_8);
  }
}
