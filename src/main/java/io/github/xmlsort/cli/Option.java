package io.github.xmlsort.cli;

import static io.github.xmlsort.internal.project.Argument.oneOf;
import static io.github.xmlsort.internal.project.CommandOption.Group.COMMAND;
import static io.github.xmlsort.internal.project.CommandOption.Group.FILES;
import static io.github.xmlsort.internal.project.CommandOption.Group.MESSAGES;
import static io.github.xmlsort.internal.project.CommandOption.Group.RESOURCES;
import static io.github.xmlsort.internal.project.CommandOption.Group.RULES;

import io.github.xmlsort.internal.command.edit.RankJob;
import io.github.xmlsort.internal.command.edit.UniqJob;
import io.github.xmlsort.internal.command.table.TableJob.TableForm;
import io.github.xmlsort.internal.command.versions.ChangePrinter;
import io.github.xmlsort.internal.project.Argument;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleOption;
import java.util.List;

/** The options that only the command line has. Those of a rule are in {@link RuleOption}. */
@SuppressWarnings("ImmutableEnumChecker") // a usage is immutable
enum Option implements CommandOption {
  RECORD(RULES, "-r --record PATH", "the elements to sort; repeat it for several rules"),
  KEYS(RULES, "-k --keys KEYS", "the keys of the -r before it (default: all its text)"),
  PRESET(
      RULES,
      "--preset",
      new Argument("NAME", List.of(Preset.NAMES.split(" ", -1))),
      "in place of -r and -k, the rules for a format: " + Preset.NAMES.replace(" ", ", ")),
  SCHEMA(RULES, "--schema FILE", "in place of rules, the order that this XSD requires"),
  CONFIG(RULES, "--config FILE", "the rule file (default for -c and -w: .xmlsort.xml)"),
  HEAD(RULES, "--head N", "keep only the first N records of each sorted list"),
  EXPLAIN(RULES, "--explain", "say how the rules were understood, and stop"),

  OUTPUT(FILES, "-o --output FILE", "write to FILE, which may be the input"),
  WRITE(FILES, "-w --write", "sort each FILE in place"),
  CHECK(FILES, "-c --check", "change nothing; name each FILE that is not sorted"),
  DIFF(FILES, "--diff", "as -c, and print a patch for git apply"),
  STDIN_FILENAME(
      FILES, "--stdin-filename PATH", "sort standard input by the rules that PATH would get"),
  TEXTCONV(FILES, "--textconv", "for git diff: print FILE sorted as suits its format, or as it is"),
  ENCODING(FILES, "--encoding NAME", "override the encoding that the input declares"),
  ENTRY(FILES, "--entry NAME", "read this file of a zip or 7z archive"),
  DTD(FILES, "--dtd FILE", "read entities and defaults from this local DTD"),

  LENIENT(FILES, "--lenient", "accept five common faults, such as several roots"),
  MEMORY(RESOURCES, "-m --memory SIZE", "memory for records, such as 64M (default: 256M)"),
  TEMP_DIR(RESOURCES, "-t --temp-dir DIR", "where to spill what does not fit (default: $TMPDIR)"),
  THREADS(RESOURCES, "-j --threads N", "processors to use (default: all)"),

  STRICT(MESSAGES, "--strict", "make every warning an error"),
  QUIET(MESSAGES, "-q --quiet", "print no notes, warnings or progress"),
  PROGRESS(MESSAGES, "--progress", "show progress even if not on a terminal"),
  NO_PROGRESS(MESSAGES, "--no-progress", "show no progress"),
  HELP(MESSAGES, "-h --help", "show this help"),
  VERSION(MESSAGES, "-V --version", "show the version"),

  ALL("--all", "also take test data, and files that other programs write"),

  /** That of init, which picks files and takes the place of no rule. */
  ONLY_PRESET("--preset NAME", "take only this format; may be repeated"),
  UPDATE("--update", "add what is new to the rule file, and keep the rest"),

  SORT("--sort", "accept files that are not sorted, and sort them"),
  WRAP("--wrap NAME", "take each root as a record, and put them in a new root NAME"),
  DELETES("--deletes PATH", "these elements hold keys to drop from earlier files"),
  FILES_FROM("--files-from FILE", "also merge the files named in FILE"),
  REMOVE_INPUTS("--remove-inputs", "with -o: remove the files once all is safe"),

  /**
   * That of uniq, which has a third choice and needs no -u. Sorting has {@link RuleOption#KEEP}.
   */
  KEEP(
      COMMAND,
      "--keep",
      oneOf("WHICH", UniqJob.Keep.values()),
      "first (default), last or both of a run of equal records"),
  COUNT("--count", "add count=\"N\", the length of the run"),
  INCREMENTAL("--incremental", "like --count, but add up the counts there are"),
  DROP_EMPTY("--drop-empty", "drop records whose keys are all empty"),
  VALUE("--value PATH", "where each record has its number, written like a key"),
  BY("--by KEYS", "give a row for each group of records with equal keys"),
  WINDOW("--window N", "how many values to look at (default: 10)"),
  MEDIAN("--median", "add the median"),
  QUANTILES("--quantiles N", "add q1, q2, ..., which cut the values in N parts"),
  CONFIDENCE("--confidence F", "the level of the interval (default: 0.95)"),
  POPULATION("--population", "divide the variance by n, not by n - 1"),
  MODE(
      COMMAND,
      "--mode",
      oneOf("MODE", RankJob.Mode.values()),
      "percentile (default), rank or weighted"),
  WEIGHT("--weight PATH", "the weight for --mode weighted (default: the value)"),
  EMPTY("--empty TEXT", "write TEXT until the window is full"),
  NAME("--name NAME", "what to call the new attribute"),
  INCLUDE_NON_NUMERIC("--include-non-numeric", "count what is not a number as 0"),
  FORMAT("--format FORMAT", "%g, %f or %e as in C's printf (default: %.5g or exact)"),
  AS(COMMAND, "--as", oneOf("FORM", TableForm.values()), "tsv (default), json, csv or jsonl"),
  RAW("--raw", "write CSV without the ' that guards spreadsheets"),
  CHANGES_AS(
      COMMAND,
      "--as",
      oneOf("FORM", ChangePrinter.Form.values()),
      "text (default), tsv, csv, json, jsonl, or xml for NEW with only its added and changed records"),
  ONLY("--only KINDS", "count only these: added,removed,changed,outside"),
  IGNORE("--ignore PATH", "leave out all that this key path matches"),
  GIT("--git", "set up xmlsort as the merge driver of this clone"),
  PRINT("-p --stdout", "print the result, and leave OURS as it is"),
  LABEL(
      "-L --label LABEL",
      "name a side in the conflict markers: first OURS, then BASE, then THEIRS"),
  MARKER_SIZE("--marker-size N", "the length of a conflict marker (default: 7)"),
  RULES_OF(RULES, "--name PATH", "take the rules that the rule file gives to PATH");

  /** Those that every command takes. */
  static final List<Option> COMMON =
      List.of(
          ENCODING,
          ENTRY,
          DTD,
          LENIENT,
          MEMORY,
          TEMP_DIR,
          THREADS,
          STRICT,
          QUIET,
          PROGRESS,
          NO_PROGRESS,
          HELP,
          VERSION);

  private final Usage usage;

  /** Makes an option that {@code --help} lists as one of its command's own. */
  Option(String synopsis, String description) {
    this(COMMAND, synopsis, description);
  }

  /** The synopsis has the names and, unless it is a switch, the label of the value. */
  Option(Group group, String synopsis, String description) {
    int last = synopsis.lastIndexOf(' ') + 1;
    boolean isSwitch = synopsis.startsWith("-", last);
    String names = isSwitch ? synopsis : synopsis.substring(0, last - 1);
    Argument argument = isSwitch ? Argument.NONE : Argument.text(synopsis.substring(last));
    usage = new Usage(group, List.of(names.split(" ", -1)), argument, description);
  }

  Option(Group group, String name, Argument argument, String description) {
    usage = new Usage(group, List.of(name), argument, description);
  }

  @Override
  public Usage usage() {
    return usage;
  }
}
