package io.github.xmlsort.cli;

import picocli.CommandLine.Model.OptionSpec;

/**
 * Every option of every command: the one table behind parsing and {@code --help}. It replaces
 * picocli's annotations, whose reflection would double the time that a small file takes.
 */
enum Option {
  RECORD(Group.RULES, "-r --record", "PATH", "the elements to sort; repeat it for several rules"),
  KEYS(Group.RULES, "-k --keys", "KEYS", "the keys of the -r before it (default: all its text)"),
  IGNORE_CASE(Group.RULES, "-i --ignore-case", "", "compare keys in lower case"),
  NORMALIZE_SPACE(
      Group.RULES, "-s --normalize-space", "", "trim keys and collapse their white space"),
  UNIQUE(Group.RULES, "-u --unique", "", "keep only the first of records with equal keys"),
  CONFIG(Group.RULES, "--config", "FILE", "for -c and -w: the rule file (default: .xmlsort.xml)"),
  EXPLAIN(Group.RULES, "--explain", "", "say how the rules were understood, and stop"),

  COMMENTS(
      Group.LISTS,
      "--comments",
      "HOW",
      "split: a comment ends a list (default); attach: it moves with its record"),
  BLANK_LINES(
      Group.LISTS,
      "--blank-lines",
      "HOW",
      "stay (default); split: one ends a list; move: white space moves with the record after it"),
  GATHER(Group.LISTS, "--gather", "", "make one list of all of a parent's records"),
  RECURSIVE(Group.LISTS, "--recursive", "", "also sort records inside records"),
  SORT_ATTRIBUTES(Group.LISTS, "--sort-attributes", "", "sort the attributes in records by name"),

  OUTPUT(Group.FILES, "-o --output", "FILE", "write to FILE, which may be the input"),
  WRITE(Group.FILES, "-w --write", "", "sort each FILE in place"),
  CHECK(Group.FILES, "-c --check", "", "change nothing; name each FILE that is not sorted"),
  ENCODING(Group.FILES, "--encoding", "NAME", "override the encoding that the input declares"),
  DTD(Group.FILES, "--dtd", "FILE", "read entities and defaults from this local DTD"),

  MEMORY(Group.RESOURCES, "-m --memory", "SIZE", "memory for records, such as 64M (default: 256M)"),
  TEMP_DIR(
      Group.RESOURCES,
      "-t --temp-dir",
      "DIR",
      "where to spill what does not fit (default: $TMPDIR)"),
  THREADS(Group.RESOURCES, "-j --threads", "N", "processors to use (default: all)"),

  STRICT(Group.MESSAGES, "--strict", "", "make every warning an error"),
  QUIET(Group.MESSAGES, "-q --quiet", "", "print no notes, warnings or progress"),
  PROGRESS(Group.MESSAGES, "--progress", "", "show progress even if not on a terminal"),
  NO_PROGRESS(Group.MESSAGES, "--no-progress", "", "show no progress"),
  HELP(Group.MESSAGES, "-h --help", "", "show this help"),
  VERSION(Group.MESSAGES, "-V --version", "", "show the version"),

  SORT(Group.COMMAND, "--sort", "", "accept files that are not sorted, and sort them"),
  FILES_FROM(Group.COMMAND, "--files-from", "FILE", "also merge the files named in FILE"),
  REMOVE_INPUTS(Group.COMMAND, "--remove-inputs", "", "with -o: remove the files once all is safe"),

  KEEP(Group.COMMAND, "--keep", "WHICH", "first (default), last or both of a run of equal records"),
  COUNT(Group.COMMAND, "--count", "", "add count=\"N\", the length of the run"),
  INCREMENTAL(Group.COMMAND, "--incremental", "", "like --count, but add up the counts there are"),
  DROP_EMPTY(Group.COMMAND, "--drop-empty", "", "drop records whose keys are all empty"),
  VALUE(Group.COMMAND, "--value", "PATH", "where each record has its number, written like a key"),
  BY(Group.COMMAND, "--by", "KEYS", "give a row for each group of records with equal keys"),
  WINDOW(Group.COMMAND, "--window", "N", "how many values to look at (default: 10)"),
  MEDIAN(Group.COMMAND, "--median", "", "add the median"),
  QUANTILES(Group.COMMAND, "--quantiles", "N", "add q1, q2, ..., which cut the values in N parts"),
  CONFIDENCE(Group.COMMAND, "--confidence", "F", "the level of the interval (default: 0.95)"),
  POPULATION(Group.COMMAND, "--population", "", "divide the variance by n, not by n - 1"),
  MODE(Group.COMMAND, "--mode", "MODE", "percentile (default), rank or weighted"),
  WEIGHT(Group.COMMAND, "--weight", "PATH", "the weight for --mode weighted (default: the value)"),
  EMPTY(Group.COMMAND, "--empty", "TEXT", "write TEXT until the window is full"),
  NAME(Group.COMMAND, "--name", "NAME", "what to call the new attribute"),
  INCLUDE_NON_NUMERIC(
      Group.COMMAND, "--include-non-numeric", "", "count what is not a number as 0"),
  FORMAT(
      Group.COMMAND,
      "--format",
      "FORMAT",
      "%g, %f or %e as in C's printf (default: %.5g or exact)"),
  AS(Group.COMMAND, "--as", "FORM", "tsv (default), json or csv");

  /** A heading in {@code --help}. */
  enum Group {
    COMMAND("Options of this command"),
    RULES("Records and keys"),
    LISTS("What forms a list"),
    FILES("Input and output"),
    RESOURCES("Memory and threads"),
    MESSAGES("Messages");

    final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }

  final Group group;

  /** What the value is called, or empty for a switch. */
  final String valueLabel;

  final String description;

  private final String names;

  Option(Group group, String names, String valueLabel, String description) {
    this.group = group;
    this.names = names;
    this.valueLabel = valueLabel;
    this.description = description;
  }

  /** Returns the short name, if there is one, and the long name. */
  String[] names() {
    return names.split(" ", -1);
  }

  String longName() {
    return names.substring(names.indexOf("--"));
  }

  OptionSpec spec() {
    OptionSpec.Builder spec = OptionSpec.builder(names());
    return valueLabel.isEmpty()
        ? spec.type(boolean.class).arity("0").build()
        : spec.type(String.class).paramLabel(valueLabel).build();
  }
}
