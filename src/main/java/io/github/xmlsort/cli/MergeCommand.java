package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.command.merge.Merger;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Merges sorted documents into one. */
final class MergeCommand implements Command {
  @Override
  public String name() {
    return "merge";
  }

  @Override
  public String introduction() {
    return """
        Merge the sorted lists of several XML documents into one, in a single pass.

          xmlsort merge -r person -k lastname a.xml b.xml > all.xml
          xmlsort merge -r url -k loc --sort -u -o sitemap.xml part-*.xml
          xmlsort merge --wrap testsuites -r testsuite -k @name TEST-*.xml
          find logs -name '*.gz' | xmlsort merge -r event -k @time,date --files-from -

        Usage: xmlsort merge -r PATH [-k KEYS] [OPTION...] FILE...
        A FILE of - is standard input. Ties keep the order of the files.
        """;
  }

  @Override
  public String postscript() {
    return """
        Each file must hold one list at most. The first file with records gives all that
        stands around the list, and the encoding. What the others hold besides records
        is left out, with a warning unless the first has the same. A record that cannot
        be merged, such as the root of another file without --wrap, is an error.

        'xmlsort --help' describes paths and keys.
        """;
  }

  @Override
  public List<CommandOption> options() {
    return SortCommand.sortingOptionsAnd(
        Option.HEAD,
        Option.EXPLAIN,
        Option.OUTPUT,
        Option.SORT,
        Option.WRAP,
        Option.DELETES,
        Option.FILES_FROM,
        Option.REMOVE_INPUTS);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Settings settings = RunOptions.settings(arguments, console);
    List<CompiledRule> rules = RuleOptions.compiled(withRootsAsRecords(arguments));
    if (arguments.has(Option.EXPLAIN)) {
      console.print(Explanation.ofCompiled(rules));
      return DONE;
    }
    Path out = RunOptions.outputFile(arguments);
    if (arguments.has(Option.REMOVE_INPUTS) && out == null) {
      throw new UsageException("--remove-inputs needs -o FILE, to be sure that the output is kept");
    }
    arguments.refuseTogether(Option.HEAD, Option.REMOVE_INPUTS);
    arguments.refuseTogether(Option.DELETES, Option.WRAP);
    Merger merger =
        new Merger(
            rules,
            settings,
            arguments.has(Option.SORT),
            arguments.value(Option.WRAP),
            arguments.values(Option.DELETES));
    List<Input> inputs = inputs(arguments, console);
    if (out == null) {
      merger.merge(inputs, console.out());
    } else {
      merger.merge(inputs, out, arguments.has(Option.REMOVE_INPUTS));
    }
    return DONE;
  }

  /** {@code --wrap} says what the records are, so it needs no {@code -r}. */
  private static Arguments withRootsAsRecords(Arguments arguments) {
    if (!arguments.has(Option.WRAP)
        || arguments.has(Option.RECORD)
        || arguments.has(Option.PRESET)) {
      return arguments;
    }
    List<Arguments.Given> given = new ArrayList<>(arguments.given());
    given.add(0, new Arguments.Given(Option.RECORD, "/*"));
    return new Arguments(given, arguments.files());
  }

  private static List<Input> inputs(Arguments arguments, Console console) throws IOException {
    List<String> names = new ArrayList<>(arguments.files());
    List<String> lists = arguments.values(Option.FILES_FROM);
    for (String list : lists) {
      names.addAll(namesIn(list, console));
    }
    if (Collections.frequency(lists, "-") + Collections.frequency(names, "-") > 1) {
      throw new UsageException("standard input can be read only once; name - only once");
    }
    if (names.isEmpty() && arguments.has(Option.FILES_FROM)) {
      throw new UsageException("--files-from names no files, so there is nothing to merge");
    }
    return RunOptions.inputs(names, console);
  }

  /** Names end in line ends or, as {@code find -print0} writes them, in zero bytes. */
  private static List<String> namesIn(String list, Console console) throws XmlSortException {
    String text;
    try {
      boolean piped = list.equals("-");
      // The buffer keeps FileInputStream.readAllBytes from seeking, which fails on a pipe.
      byte[] bytes =
          piped
              ? new BufferedInputStream(console.in()).readAllBytes()
              : Files.readAllBytes(Arguments.toPath(list));
      text = new String(bytes, UTF_8);
    } catch (IOException e) {
      throw new XmlSortException(new Place(list, 0, 0), "cannot read: " + Failures.reason(e), e);
    }
    Stream<String> names = text.contains("\0") ? Stream.of(text.split("\0", -1)) : text.lines();
    return names.filter(name -> !name.isEmpty()).toList();
  }
}
