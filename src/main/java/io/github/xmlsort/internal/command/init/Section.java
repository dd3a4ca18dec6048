package io.github.xmlsort.internal.command.init;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.internal.xml.Escaper;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One {@code <files>} element of the rule file that is being drafted.
 *
 * @param notesOnAll whether comments are known to be notes, which move with their records
 * @param excludes known from the start; {@link Excludes} finds the rest
 * @param files those that it is to cover, and no others
 */
record Section(
    Preset preset,
    boolean notesOnAll,
    List<String> includes,
    List<String> excludes,
    List<Path> files) {
  private static final int WIDTH = 110;

  /** Leaves out files, and the includes that would get a warning for finding none. */
  Section without(Set<Path> unwanted, Globs globs) {
    List<Path> kept = files.stream().filter(file -> !unwanted.contains(file)).toList();
    List<Glob> useful =
        globs.parse(includes).stream()
            .filter(glob -> kept.stream().anyMatch(glob::matches))
            .toList();
    return new Section(preset, notesOnAll, Glob.texts(useful), excludes, kept);
  }

  /** Returns what it lays over the preset. */
  private Map<RuleOption, String> options() {
    Map<RuleOption, String> options = new LinkedHashMap<>();
    if (preset.movesRecords()) {
      options.put(RuleOption.COMMENTS, notesOnAll ? "attach" : "pin");
      if (notesOnAll) {
        options.put(RuleOption.BLANK_LINES, "stay");
      }
      options.put(RuleOption.WARN_REPEATS, "true");
    }
    return options;
  }

  /** Returns the rules for the trial. Repeats are for the first real run to warn of. */
  List<CompiledRule> rules() {
    OptionValues values = OptionValues.NONE;
    Map<RuleOption, String> options = options();
    options.remove(RuleOption.WARN_REPEATS);
    for (Map.Entry<RuleOption, String> option : options.entrySet()) {
      values = values.with(option.getKey(), new OptionValue(option.getValue(), Path.of(""), null));
    }
    return preset.rules(values);
  }

  /**
   * Gives a section of their own to the Android files in which nearly every string has a note, and
   * to the translations of those, also to later ones.
   */
  List<Section> dividedByNotes(Map<Path, Contents> contents, Globs globs) {
    Set<String> own = new LinkedHashSet<>();
    for (Path file : files) {
      Path folder = requireNonNull(file.getParent());
      if (requireNonNull(contents.get(file)).hasNoteOnNearlyAll()) {
        Path resources = folder.endsWith("values") ? folder.getParent() : null;
        String name = Globs.quote(String.valueOf(file.getFileName()));
        if (resources != null && resources.startsWith(globs.root())) {
          own.add(globs.inside(resources, "{values,values-*}/" + name));
        } else if (!Glob.anyMatches(globs.parse(own), file)) {
          own.add(globs.literal(file));
        }
      }
    }
    List<Glob> noted = globs.parse(own);
    List<Path> taken = files.stream().filter(file -> Glob.anyMatches(noted, file)).toList();
    List<Path> rest = files.stream().filter(file -> !Glob.anyMatches(noted, file)).toList();
    if (rest.isEmpty()) {
      return List.of(new Section(preset, /* notesOnAll= */ true, includes, excludes, files));
    }
    List<String> restExcludes = Stream.concat(excludes.stream(), own.stream()).toList();
    return List.of(
        new Section(preset, /* notesOnAll= */ false, includes, restExcludes, rest),
        new Section(preset, /* notesOnAll= */ true, Globs.merged(own), excludes, taken));
  }

  String toXml(List<String> allExcludes, boolean lenient) {
    StringBuilder xml = new StringBuilder();
    if (notesOnAll) {
      xml.append("  <!-- Nearly every string here has a note, which moves with it. -->\n");
    }
    xml.append(attribute("  <files include=\"", includes));
    if (!allExcludes.isEmpty()) {
      xml.append('\n').append(attribute("         exclude=\"", allExcludes));
    }
    if (lenient) {
      xml.append("\n         lenient=\"true\"");
    }
    xml.append(">\n    <rule preset=\"").append(preset.name()).append('"');
    for (Map.Entry<RuleOption, String> option : options().entrySet()) {
      xml.append(' ').append(option.getKey().attributeName());
      xml.append("=\"").append(option.getValue()).append('"');
    }
    return xml.append("/>\n  </files>\n").toString();
  }

  private static String attribute(String start, List<String> globs) {
    StringBuilder xml = new StringBuilder(start);
    String separator = "";
    for (String glob : globs) {
      boolean fits = xml.length() - xml.lastIndexOf("\n") + glob.length() < WIDTH;
      xml.append(fits || separator.isEmpty() ? separator : ",\n" + " ".repeat(start.length()));
      xml.append(Escaper.ATTRIBUTE.escape(glob));
      separator = ", ";
    }
    return xml.append('"').toString();
  }
}
