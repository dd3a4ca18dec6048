package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.command.table.TableJob.TableForm;
import io.github.xmlsort.internal.command.table.TableJob.TableStyle;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The base of the subcommands that read the records of one document, such as {@code stats}, {@code
 * keys} and {@code uniq}. It holds their shared options, and reads the options that several of them
 * take.
 */
abstract class Subcommand implements Command {
  private final String name;
  private final String introduction;
  private final List<CommandOption> options =
      new ArrayList<>(List.of(Option.RECORD, Option.OUTPUT));

  /** The command takes its {@code own} options besides those that all subcommands take. */
  Subcommand(String name, String introduction, List<CommandOption> own) {
    this.name = name;
    this.introduction = introduction;
    options.addAll(own);
    options.addAll(Option.COMMON);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String introduction() {
    return introduction;
  }

  @Override
  public final List<CommandOption> options() {
    return options;
  }

  /** Rewords the options whose usual description speaks of sorting. */
  @Override
  public String describe(CommandOption option) {
    return Map.<CommandOption, String>of(
            Option.RECORD, "the elements that are records",
            Option.OUTPUT, "write to FILE, which is replaced only if all goes well",
            Option.WRITE, "change each FILE in place",
            RuleOption.SKIP, "take no records inside these elements",
            RuleOption.RECURSIVE, "also take records inside records")
        .getOrDefault(option, option.usage().description());
  }

  final void requireRecords(Arguments arguments) {
    if (!arguments.has(Option.RECORD)) {
      throw new UsageException(
          "name the records with -r; 'xmlsort inspect FILE' suggests some, and 'xmlsort "
              + name()
              + " --help' has examples");
    }
  }

  final Rule onlyRule(Arguments arguments) {
    requireRecords(arguments);
    List<Rule> rules = RuleOptions.rules(arguments);
    if (rules.size() > 1) {
      throw new UsageException(
          name() + " takes one -r; for several kinds of record write -r 'a|b'");
    }
    return rules.get(0);
  }

  static Rule withKeys(Rule rule, List<Key> keys, Arguments arguments) {
    return RuleOptions.values(arguments).applyTo(Rule.of(rule.record(), keys.toArray(new Key[0])));
  }

  final Input onlyInput(Arguments arguments, Console console) {
    List<Input> inputs = RunOptions.inputs(arguments, console);
    if (inputs.size() > 1) {
      throw new UsageException(
          name()
              + " reads one document"
              + (options().contains(Option.WRITE) ? ", unless -w changes each in place" : "")
              + "; 'xmlsort merge --sort' makes one of several");
    }
    return inputs.get(0);
  }

  /** Reads {@code --as}, which {@code --raw} makes CSV. The name after {@code -o} has no say. */
  static <E extends Enum<E>> E form(
      Option as, E usual, E csv, Arguments arguments, Console console) {
    boolean raw = arguments.has(Option.RAW);
    E form = arguments.choice(as, raw ? csv : usual);
    if (raw && form != csv) {
      throw new UsageException("--raw is only for --as csv; the other forms have no guard to drop");
    }
    String file = Objects.requireNonNullElse(arguments.value(Option.OUTPUT), "");
    Matcher suffix =
        Pattern.compile("\\.(csv|jsonl?)(\\.(gz|bz2|xz|zst))?$")
            .matcher(file.toLowerCase(Locale.ROOT));
    if (!arguments.has(as) && !raw && suffix.find()) {
      console.note(
          "note: "
              + Quoting.shown(file)
              + " is written as "
              + form.name().toLowerCase(Locale.ROOT)
              + ", whatever its name; add --as "
              + suffix.group(1));
    }
    return form;
  }

  static TableStyle tableStyle(Arguments arguments, Console console) {
    TableForm form = form(Option.AS, TableForm.TSV, TableForm.CSV, arguments, console);
    return new TableStyle(form, arguments.has(Option.RAW));
  }

  /** Returns where a table or report goes. */
  static Output textOutput(Arguments arguments, Console console) {
    Path file = RunOptions.outputFile(arguments);
    return file == null
        ? Output.textTo(console.out(), Console.STANDARD_OUTPUT)
        : Output.textTo(file);
  }

  /**
   * Reads {@code --value} or {@code --weight}. Only a number that {@code sorts} has a direction.
   */
  static NumberKey numberKey(Option option, boolean sorts, Arguments arguments) {
    String text = arguments.value(option);
    if (text == null) {
      throw new UsageException(
          "say where each record has its number, as in "
              + option.longName()
              + " price; . is the record's own text, and @n an attribute");
    }
    return NumberKey.parse(
        option.longName(), text, sorts, arguments.has(Option.INCLUDE_NON_NUMERIC));
  }

  /** Reads {@code --format}, or returns null if it is not given. */
  static @Nullable FigureFormat format(Arguments arguments) {
    String text = arguments.value(Option.FORMAT);
    if (text == null) {
      return null;
    }
    FigureFormat format = FigureFormat.parse(text);
    if (format == null) {
      throw Arguments.wrong(
          Option.FORMAT,
          text,
          "just one %g, %f or %e, as in %.2f, with any width and precision up to "
              + FigureFormat.MAX_SIZE);
    }
    return format;
  }
}
