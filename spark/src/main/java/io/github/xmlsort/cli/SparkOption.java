package io.github.xmlsort.cli;

import io.github.xmlsort.internal.project.Argument;
import io.github.xmlsort.internal.project.CommandOption;
import java.util.List;

/** The options that only the command line on Spark has. */
@SuppressWarnings("ImmutableEnumChecker") // a usage is immutable
enum SparkOption implements CommandOption {
  MASTER("--master", Argument.text("URL"), "the cluster (default: local[*])"),
  CONF("--conf", Argument.text("KEY=VALUE"), "a property of Spark; repeat it for several"),
  SPLIT_SIZE("--split-size", Argument.text("SIZE"), "how much one task reads (default: 128M)"),
  PARTS("--parts", Argument.NONE, "make OUT a folder of documents, which many tasks write");

  private final Usage usage;

  SparkOption(String name, Argument argument, String description) {
    usage = new Usage(Group.COMMAND, List.of(name), argument, description);
  }

  @Override
  public Usage usage() {
    return usage;
  }
}
