package io.github.xmlsort.cli;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Encodings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.CommandOption;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link Settings}, the inputs and the output of a run from the options that all
 * commands share, such as {@code -m}, {@code -j} and {@code -o}.
 */
final class RunOptions {
  private static final String UNITS = "KMGT";
  private static final int BITS_PER_UNIT = 10;

  private RunOptions() {}

  static Settings settings(Arguments arguments, Console console) {
    return new Settings(
            size(arguments, Option.MEMORY, Settings.AUTOMATIC_MEMORY),
            arguments.path(Option.TEMP_DIR),
            arguments.positiveNumber(Option.THREADS, Settings.AUTOMATIC_THREADS),
            encoding(arguments.value(Option.ENCODING)),
            arguments.path(Option.DTD),
            arguments.has(Option.STRICT),
            console)
        .withEntry(arguments.value(Option.ENTRY))
        .withHead(
            arguments.has(Option.HEAD) ? arguments.positiveNumber(Option.HEAD, 1) : Settings.ALL)
        .withLenient(arguments.has(Option.LENIENT))
        .withFrontEnd(FrontEnd.COMMAND_LINE);
  }

  /** Returns an input for each file, or standard input if there is none. */
  static List<Input> inputs(Arguments arguments, Console console) {
    String name = arguments.value(Option.STDIN_FILENAME);
    return name == null
        ? inputs(arguments.files(), console)
        : List.of(Input.of(console.in(), name));
  }

  static List<Input> inputs(List<String> names, Console console) {
    List<Input> inputs = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("-") : names) {
      inputs.add(
          name.equals("-")
              ? Input.of(console.in(), Console.STANDARD_INPUT)
              : Input.of(Arguments.toPath(name), name));
    }
    return inputs;
  }

  static List<Batch.Task> tasks(List<Input> inputs, List<CompiledRule> rules) {
    List<Batch.Task> tasks = new ArrayList<>();
    for (Input input : inputs) {
      tasks.add(new Batch.Task(input, rules));
    }
    return tasks;
  }

  /** Returns where the one document of a run goes. */
  static Output output(Arguments arguments, Console console) {
    Path file = outputFile(arguments);
    return file == null ? Output.to(console.out(), Console.STANDARD_OUTPUT) : Output.to(file);
  }

  /** Returns null for standard output. */
  static @Nullable Path outputFile(Arguments arguments) {
    return "-".equals(arguments.value(Option.OUTPUT)) ? null : arguments.path(Option.OUTPUT);
  }

  /** Returns the bytes that an option gives as a size, such as 64M. */
  static long size(Arguments arguments, CommandOption option, long fallback) {
    String size = arguments.value(option);
    if (size == null) {
      return fallback;
    }
    int digits = 0;
    while (digits < size.length() && "0123456789.".indexOf(size.charAt(digits)) >= 0) {
      digits++;
    }
    try {
      long unit = unit(size.substring(digits));
      long bytes =
          new BigDecimal(size.substring(0, digits))
              .multiply(BigDecimal.valueOf(unit))
              .toBigInteger()
              .longValueExact();
      if (bytes > 0) {
        return bytes;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // reported below, like any other wrong size
    }
    throw Arguments.wrong(option, size, "a size such as 500K, 64M or 2G");
  }

  /** Returns 0 for an unknown one. */
  private static long unit(String suffix) {
    if (suffix.isEmpty()) {
      return 1;
    }
    int power = UNITS.indexOf(Character.toUpperCase(suffix.charAt(0))) + 1;
    String rest = suffix.substring(1);
    boolean known =
        power > 0 && (rest.isEmpty() || rest.equalsIgnoreCase("B") || rest.equalsIgnoreCase("iB"));
    return known ? 1L << (BITS_PER_UNIT * power) : 0;
  }

  private static @Nullable Charset encoding(@Nullable String name) {
    Charset charset = name == null ? null : Encodings.named(name);
    if (name != null && charset == null) {
      throw Arguments.wrong(Option.ENCODING, name, "an encoding such as UTF-8 or windows-1252");
    }
    return charset;
  }
}
