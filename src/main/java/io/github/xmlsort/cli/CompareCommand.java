package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.versions.ChangePrinter;
import io.github.xmlsort.internal.command.versions.ChangePrinter.Form;
import io.github.xmlsort.internal.command.versions.Comparison;
import io.github.xmlsort.internal.command.versions.IdentityRules;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.report.Change;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code xmlsort compare}: what has changed between two documents, by key. */
final class CompareCommand extends Subcommand {
  static final String NAME = "compare";

  private static final int DIFFERENT = 1;
  private static final String INTRODUCTION =
      """
      Say which records were added, removed or changed, whatever their order.
        xmlsort compare -r product -k @sku monday.xml.gz tuesday.xml.gz
        xmlsort compare old/strings.xml new/strings.xml
      Usage: xmlsort compare [-r PATH -k KEYS | --preset NAME] [OPTION...] OLD NEW
      Without rules, it takes those of .xmlsort.xml for NEW, or of a known format.
      Exit status: 0 nothing differs, 1 something does, 2 error.
      """;

  CompareCommand() {
    super(
        NAME,
        INTRODUCTION,
        VersionRules.optionsAnd(Option.CHANGES_AS, Option.RAW, Option.ONLY, Option.IGNORE));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.files().size() != 2 || arguments.files().equals(List.of("-", "-"))) {
      throw new UsageException(
          "compare takes two files, OLD and NEW; one may be - for standard input");
    }
    Settings settings = RunOptions.settings(arguments, console);
    List<Input> inputs = RunOptions.inputs(arguments, console);
    IdentityRules given = VersionRules.given(arguments, inputs.get(1));
    if (!given.isEmpty() || inputs.stream().anyMatch(VersionRules::canBeReadTwice)) {
      return compare(given, inputs.get(0), inputs.get(1), arguments, settings, console);
    }
    // The format must be known before the reading starts, and a pipe can be read only once.
    settings.requireTempDir();
    Input old = inputs.get(0);
    Path copy = Files.createTempFile(settings.spillFolder(), "xmlsort", null);
    copy.toFile().deleteOnExit();
    try (InputStream in = old.file() == null ? old.stream() : Files.newInputStream(old.file());
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      return compare(
          given, Input.of(copy, old.name()), inputs.get(1), arguments, settings, console);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static int compare(
      IdentityRules given,
      Input old,
      Input now,
      Arguments arguments,
      Settings settings,
      Console console)
      throws IOException {
    IdentityRules rules =
        given.isEmpty() ? VersionRules.ofFormat(arguments, List.of(now, old), settings) : given;
    boolean goesByContent = rules.isEmpty();
    if (goesByContent) {
      Rule children = RuleOptions.values(arguments).applyTo(Rule.of("/*/*", "content()"));
      rules =
          IdentityRules.of(
              List.of(CompiledRule.of(children).with(CompiledRule.Flag.IDENTIFIES_ONLY)));
    }
    Comparison.Request request =
        new Comparison.Request(rules, kinds(arguments), ignored(arguments), old, now);
    Form form = form(Option.CHANGES_AS, Form.TEXT, Form.CSV, arguments, console);
    boolean hasColour =
        console.outIsTerminal()
            && !arguments.has(Option.OUTPUT)
            && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    try (ChangePrinter printer =
        new ChangePrinter(
            form, arguments.has(Option.RAW), textOutput(arguments, console), hasColour)) {
      Output delta = form == Form.XML ? RunOptions.output(arguments, console) : null;
      boolean differs = Comparison.run(request, settings, printer, delta).changed();
      console.endProgress();
      printer.finish();
      if (goesByContent) {
        console.note(
            "note: the format is not known, so the children of the root were compared whole; with -r and -k, as 'xmlsort inspect' suggests, it shows what has changed in each");
      }
      return differs ? DIFFERENT : DONE;
    }
  }

  private static Set<Change.Kind> kinds(Arguments arguments) {
    Set<Change.Kind> kinds = EnumSet.noneOf(Change.Kind.class);
    for (String list : arguments.values(Option.ONLY)) {
      for (String word : list.split(",", -1)) {
        kinds.add(
            Stream.of(Change.Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(word.strip()))
                .findFirst()
                .orElseThrow(
                    () ->
                        Arguments.wrong(Option.ONLY, word, "added, removed, changed or outside")));
      }
    }
    return kinds.isEmpty() ? EnumSet.allOf(Change.Kind.class) : kinds;
  }

  private static List<KeyPath> ignored(Arguments arguments) {
    List<KeyPath> paths = new ArrayList<>();
    for (String text : arguments.values(Option.IGNORE)) {
      KeyPath path = KeyPath.parse(text);
      if (!path.branches().stream().allMatch(KeyPath.Branch::namesItems)) {
        throw Arguments.wrong(
            Option.IGNORE, text, "the path of an element or an attribute, such as @modified");
      }
      if (path.testsChildren()) {
        throw Arguments.wrong(Option.IGNORE, text, "a path without a test on a child element");
      }
      paths.add(path);
    }
    return paths;
  }
}
