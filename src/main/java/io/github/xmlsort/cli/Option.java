package io.github.xmlsort.cli;

import static io.github.xmlsort.internal.project.Argument.NONE;
import static io.github.xmlsort.internal.project.Argument.oneOf;
import static io.github.xmlsort.internal.project.Argument.text;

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
  RECORD(
      Group.RULES,
      "-r --record",
      text("PATH"),
      "the elements to sort; repeat it for several rules"),
  KEYS(
      Group.RULES,
      "-k --keys",
      text("KEYS"),
      "the keys of the -r before it (default: all its text)"),
  PRESET(
      Group.RULES,
      "--preset",
      new Argument("NAME", List.of(Preset.NAMES.split(" ", -1))),
      "in place of -r and -k, the rules for a format: " + Preset.NAMES.replace(" ", ", ")),
  SCHEMA(
      Group.RULES, "--schema", text("FILE"), "in place of rules, the order that this XSD requires"),
  CONFIG(
      Group.RULES, "--config", text("FILE"), "the rule file (default for -c and -w: .xmlsort.xml)"),
  HEAD(Group.RULES, "--head", text("N"), "keep only the first N records of each sorted list"),
  EXPLAIN(Group.RULES, "--explain", NONE, "say how the rules were understood, and stop"),

  OUTPUT(Group.FILES, "-o --output", text("FILE"), "write to FILE, which may be the input"),
  WRITE(Group.FILES, "-w --write", NONE, "sort each FILE in place"),
  CHECK(Group.FILES, "-c --check", NONE, "change nothing; name each FILE that is not sorted"),
  DIFF(Group.FILES, "--diff", NONE, "as -c, and print a patch for git apply"),
  STDIN_FILENAME(
      Group.FILES,
      "--stdin-filename",
      text("PATH"),
      "sort standard input by the rules that PATH would get"),
  TEXTCONV(
      Group.FILES,
      "--textconv",
      NONE,
      "for git diff: print FILE sorted as suits its format, or as it is"),
  ENCODING(
      Group.FILES, "--encoding", text("NAME"), "override the encoding that the input declares"),
  ENTRY(Group.FILES, "--entry", text("NAME"), "read this file of a zip or 7z archive"),
  DTD(Group.FILES, "--dtd", text("FILE"), "read entities and defaults from this local DTD"),

  LENIENT(Group.FILES, "--lenient", NONE, "accept five common faults, such as several roots"),
  MEMORY(
      Group.RESOURCES,
      "-m --memory",
      text("SIZE"),
      "memory for records, such as 64M (default: 256M)"),
  TEMP_DIR(
      Group.RESOURCES,
      "-t --temp-dir",
      text("DIR"),
      "where to spill what does not fit (default: $TMPDIR)"),
  THREADS(Group.RESOURCES, "-j --threads", text("N"), "processors to use (default: all)"),

  STRICT(Group.MESSAGES, "--strict", NONE, "make every warning an error"),
  QUIET(Group.MESSAGES, "-q --quiet", NONE, "print no notes, warnings or progress"),
  PROGRESS(Group.MESSAGES, "--progress", NONE, "show progress even if not on a terminal"),
  NO_PROGRESS(Group.MESSAGES, "--no-progress", NONE, "show no progress"),
  HELP(Group.MESSAGES, "-h --help", NONE, "show this help"),
  VERSION(Group.MESSAGES, "-V --version", NONE, "show the version"),

  ALL(Group.COMMAND, "--all", NONE, "also take test data, and files that other programs write"),

  /** That of init, which picks files and takes the place of no rule. */
  ONLY_PRESET(Group.COMMAND, "--preset", text("NAME"), "take only this format; may be repeated"),
  UPDATE(Group.COMMAND, "--update", NONE, "add what is new to the rule file, and keep the rest"),

  SORT(Group.COMMAND, "--sort", NONE, "accept files that are not sorted, and sort them"),
  WRAP(
      Group.COMMAND,
      "--wrap",
      text("NAME"),
      "take each root as a record, and put them in a new root NAME"),
  DELETES(
      Group.COMMAND,
      "--deletes",
      text("PATH"),
      "these elements hold keys to drop from earlier files"),
  FILES_FROM(Group.COMMAND, "--files-from", text("FILE"), "also merge the files named in FILE"),
  REMOVE_INPUTS(
      Group.COMMAND, "--remove-inputs", NONE, "with -o: remove the files once all is safe"),

  /**
   * That of uniq, which has a third choice and needs no -u. Sorting has {@link RuleOption#KEEP}.
   */
  KEEP(
      Group.COMMAND,
      "--keep",
      oneOf("WHICH", UniqJob.Keep.values()),
      "first (default), last or both of a run of equal records"),
  COUNT(Group.COMMAND, "--count", NONE, "add count=\"N\", the length of the run"),
  INCREMENTAL(
      Group.COMMAND, "--incremental", NONE, "like --count, but add up the counts there are"),
  DROP_EMPTY(Group.COMMAND, "--drop-empty", NONE, "drop records whose keys are all empty"),
  VALUE(
      Group.COMMAND,
      "--value",
      text("PATH"),
      "where each record has its number, written like a key"),
  BY(Group.COMMAND, "--by", text("KEYS"), "give a row for each group of records with equal keys"),
  WINDOW(Group.COMMAND, "--window", text("N"), "how many values to look at (default: 10)"),
  MEDIAN(Group.COMMAND, "--median", NONE, "add the median"),
  QUANTILES(
      Group.COMMAND, "--quantiles", text("N"), "add q1, q2, ..., which cut the values in N parts"),
  CONFIDENCE(Group.COMMAND, "--confidence", text("F"), "the level of the interval (default: 0.95)"),
  POPULATION(Group.COMMAND, "--population", NONE, "divide the variance by n, not by n - 1"),
  MODE(
      Group.COMMAND,
      "--mode",
      oneOf("MODE", RankJob.Mode.values()),
      "percentile (default), rank or weighted"),
  WEIGHT(
      Group.COMMAND,
      "--weight",
      text("PATH"),
      "the weight for --mode weighted (default: the value)"),
  EMPTY(Group.COMMAND, "--empty", text("TEXT"), "write TEXT until the window is full"),
  NAME(Group.COMMAND, "--name", text("NAME"), "what to call the new attribute"),
  INCLUDE_NON_NUMERIC(
      Group.COMMAND, "--include-non-numeric", NONE, "count what is not a number as 0"),
  FORMAT(
      Group.COMMAND,
      "--format",
      text("FORMAT"),
      "%g, %f or %e as in C's printf (default: %.5g or exact)"),
  AS(Group.COMMAND, "--as", oneOf("FORM", TableForm.values()), "tsv (default), json, csv or jsonl"),
  RAW(Group.COMMAND, "--raw", NONE, "write CSV without the ' that guards spreadsheets"),
  CHANGES_AS(
      Group.COMMAND,
      "--as",
      oneOf("FORM", ChangePrinter.Form.values()),
      "text (default), tsv, csv, json, jsonl, or xml for NEW with only its added and changed records"),
  ONLY(Group.COMMAND, "--only", text("KINDS"), "count only these: added,removed,changed,outside"),
  IGNORE(Group.COMMAND, "--ignore", text("PATH"), "leave out all that this key path matches"),
  GIT(Group.COMMAND, "--git", NONE, "set up xmlsort as the merge driver of this clone"),
  PRINT(Group.COMMAND, "-p --stdout", NONE, "print the result, and leave OURS as it is"),
  LABEL(
      Group.COMMAND,
      "-L --label",
      text("LABEL"),
      "name a side in the conflict markers: first OURS, then BASE, then THEIRS"),
  MARKER_SIZE(
      Group.COMMAND, "--marker-size", text("N"), "the length of a conflict marker (default: 7)"),
  RULES_OF(Group.RULES, "--name", text("PATH"), "take the rules that the rule file gives to PATH");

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

  Option(Group group, String names, Argument argument, String description) {
    usage = new Usage(group, List.of(names.split(" ", -1)), argument, description);
  }

  @Override
  public Usage usage() {
    return usage;
  }
}
