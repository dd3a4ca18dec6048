package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.command.OutlineNode.Role;
import io.github.xmlsort.internal.command.OutlineNode.ValueStatistics;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the report that {@code inspect} prints from an {@link Outline}: the likely records, a
 * table of possible keys for each, and a command to start from.
 */
final class Overview {
  private static final int RECORDS_IN_FULL = 4;
  private static final int RECORDS_IN_BRIEF = 20;
  private static final int KEYS_SHOWN = 12;

  /** As many as the user could want who has named the records. */
  private static final int KEYS_SHOWN_ON_REQUEST = 200;

  private static final int SAMPLE_LENGTH = 36;
  private static final int WIDEST_KEY_COLUMN = 40;

  private final Outline outline;
  private final RecordPaths paths;
  private final Hazards hazards;
  private final @Nullable String recordPath;
  private final List<OutlineNode> records;
  private final StringBuilder text = new StringBuilder();

  /** {@code recordPath} is the user's, if there is one. */
  Overview(Outline outline, @Nullable String recordPath) {
    this.outline = outline;
    this.paths = new RecordPaths(outline.nodes);
    this.recordPath = recordPath;
    this.hazards = new Hazards(outline.nodes);
    this.records = Candidates.records(outline.nodes, recordPath != null, hazards);
  }

  /** {@code inputWords} is what a command needs to read the same document. */
  String write(String name, String storage, List<String> inputWords) {
    line(name + ": " + counted(outline.elements, "element") + ", " + storage);
    if (outline.isIncomplete) {
      line(
          "Some were left out: only the first "
              + number(Outline.MAX_NODES)
              + " different paths are remembered, and no name and namespace of over "
              + Outline.MAX_NAME_LENGTH
              + " characters.");
    }
    int inFull = Math.min(RECORDS_IN_FULL, records.size());
    records.subList(0, inFull).forEach(this::describe);
    mention(records.subList(inFull, records.size()));
    line("");
    Format format = Format.of(outline.head, name);
    if (format != null) {
      advise(format, inputWords);
    } else if (records.isEmpty()) {
      line(
          recordPath == null
              ? "No element repeats within its parent, so there is no list to sort."
              : "No element matches " + recordPath + "; leave out -r to see what there is.");
    } else {
      advise(records.get(0), name, inputWords);
    }
    return text.toString();
  }

  private void advise(Format format, List<String> inputWords) {
    String start = "This is " + format.description();
    String meaning = format.orderMeaning();
    line(meaning == null ? start + "." : start + ", where the order of elements has a meaning:");
    if (meaning != null) {
      line(meaning + ".");
    }
    String preset = format.preset();
    if (preset != null) {
      line("Its preset sorts what is safe to sort. This prints the result and changes no file:");
      boolean pins = outline.hasCommentAboveElement && Preset.named(preset).movesRecords();
      command(
          pins ? List.of("--preset", preset, "--comments", "pin") : List.of("--preset", preset),
          inputWords);
    }
  }

  private void advise(OutlineNode likeliest, String name, List<String> inputWords) {
    OutlineNode opener = recordPath == null ? Hazards.opener(likeliest) : null;
    OutlineNode record = opener == null ? likeliest : opener;
    // The user's path may match in several places, and the command would sort them all.
    for (OutlineNode each : recordPath == null ? List.of(record) : records) {
      String hazard = hazards.of(each);
      if (hazard != null) {
        line("No command is suggested, since the order may have a meaning:");
        line(paths.ofRecord(each) + " " + hazard + ".");
        return;
      }
    }
    line(
        "This format is not known, so the order may have a meaning here, as where the first match wins.");
    List<String> words = ruleWords(record);
    line("If it has none, this in " + RuleFile.NAME + " keeps the file sorted:");
    line("  <files include=\"" + Escaper.ATTRIBUTE.escape(globOf(name)) + "\">");
    line("    <rule" + asAttributes(words) + "/>");
    line("  </files>");
    line("A command to start from, which prints the sorted document and changes no file:");
    command(words, inputWords);
  }

  /** Only the last part of the name is sure to hold from the rule file's folder too. */
  private static String globOf(String name) {
    String file = name.startsWith("(") ? "FILE" : name.substring(name.lastIndexOf('/') + 1);
    return "**/" + file.replaceAll("[*?\\[{},\\\\]", "[$0]");
  }

  /** Takes pairs of an option and its value. */
  private static String asAttributes(List<String> words) {
    StringBuilder attributes = new StringBuilder();
    for (int i = 0; i < words.size(); i += 2) {
      String name =
          Map.of("-r", "record", "-k", "keys")
              .getOrDefault(words.get(i), words.get(i).substring(2));
      attributes.append(" " + name + "=\"" + Escaper.ATTRIBUTE.escape(words.get(i + 1)) + '"');
    }
    return attributes.toString();
  }

  private void describe(OutlineNode record) {
    line("");
    line(heading(record) + ", at " + RecordPaths.absolute(record));
    List<OutlineNode> keys = Candidates.keys(outline.nodes, record);
    if (keys.isEmpty()) {
      line("  no attribute or text near it could be a key");
      return;
    }
    int most = recordPath == null ? KEYS_SHOWN : KEYS_SHOWN_ON_REQUEST;
    List<OutlineNode> shown = new ArrayList<>(keys.subList(0, Math.min(most, keys.size())));
    shown.sort(Comparator.comparingInt(outline.nodes::indexOf));
    List<String> names = shown.stream().map(key -> paths.ofKey(key, record)).toList();
    int longest = names.stream().mapToInt(String::length).max().orElseThrow();
    int width = Math.max("key".length(), Math.min(WIDEST_KEY_COLUMN, longest));
    String layout = "  %-" + width + "s  %-6s  %6s  %s";
    line(String.format(Locale.ROOT, layout, "key", "type", "filled", "sample"));
    for (int i = 0; i < shown.size(); i++) {
      ValueStatistics values = shown.get(i).values;
      String type = values.type().name().toLowerCase(Locale.ROOT);
      String filled = percent(shown.get(i).fillRate(record));
      boolean fits = names.get(i).length() <= width;
      if (!fits) {
        line("  " + names.get(i));
      }
      String name = fits ? names.get(i) : "";
      line(String.format(Locale.ROOT, layout, name, type, filled, sample(values)));
    }
    if (keys.size() > most) {
      String cure = recordPath == null ? "; inspect with -r shows them" : "";
      line("  and " + number(keys.size() - most) + " more" + cure);
    }
  }

  private void mention(List<OutlineNode> others) {
    if (others.isEmpty()) {
      return;
    }
    line("");
    line(recordPath == null ? "Also repeated (inspect with -r shows their keys):" : "Also at:");
    for (OutlineNode record : others.subList(0, Math.min(RECORDS_IN_BRIEF, others.size()))) {
      line("  " + heading(record));
    }
    if (others.size() > RECORDS_IN_BRIEF) {
      line("  and " + number(others.size() - RECORDS_IN_BRIEF) + " more");
    }
  }

  private List<String> ruleWords(OutlineNode record) {
    List<String> words = new ArrayList<>(List.of("-r"));
    words.add(recordPath == null ? paths.ofRecord(record) : recordPath);
    List<OutlineNode> keys = Candidates.keys(outline.nodes, record);
    if (!keys.isEmpty()) {
      words.add("-k");
      words.add(paths.ofKey(keys.get(0), record) + keys.get(0).values.type().keyWords);
    }
    if (record.equals(Hazards.opener(record))) {
      words.addAll(List.of("--siblings", "attach"));
    }
    if (outline.hasCommentAboveElement) {
      words.addAll(List.of("--comments", "pin"));
    }
    return words;
  }

  private void command(List<String> ruleWords, List<String> inputWords) {
    List<String> words = new ArrayList<>(ruleWords);
    words.addAll(inputWords);
    line("  xmlsort " + String.join(" ", words.stream().map(Quoting::forShell).toList()));
  }

  private String heading(OutlineNode record) {
    String times = paths.ofRecord(record) + ": " + counted(record.count, "record");
    return record.parents() == 1 ? times : times + " in " + counted(record.parents(), "parent");
  }

  private static String sample(ValueStatistics values) {
    String sample = values.sample().replaceAll("\\s+", " ").replace(Tape.UNKNOWN_ENTITY, '&');
    return sample.codePointCount(0, sample.length()) <= SAMPLE_LENGTH
        ? sample
        : sample.substring(0, sample.offsetByCodePoints(0, SAMPLE_LENGTH - 3)) + "...";
  }

  /** Rounds down, so that 100% means all. */
  private static String percent(double share) {
    int percent = (int) Math.nextUp(share * 100); // 0.29 * 100 is just below 29
    return percent == 0 ? "<1%" : percent + "%";
  }

  private static String counted(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private void line(String line) {
    text.append(Quoting.escaped(line)).append('\n');
  }

  /**
   * Ranks the elements that could be records, and the values that could be their keys, by heuristic
   * scores. The best of each go into the command that {@code inspect} suggests.
   */
  private static final class Candidates {
    /** How the names of keys tend to end. */
    private static final List<String> TELLING_NAMES = List.of("name", "id", "key", "title");

    /** A longer value is prose, rather than a label. */
    private static final int LONGEST_LABEL = 100;

    /** What a key's score is multiplied by for each sign against it. */
    private static final double DOUBT = 0.8;

    private Candidates() {}

    /** Returns those that the user chose, or else those that repeat in a parent, the best first. */
    static List<OutlineNode> records(List<OutlineNode> nodes, boolean chosen, Hazards hazards) {
      return nodes.stream()
          .filter(node -> chosen ? node.role == Role.RECORD : node.count > node.parents())
          .sorted(
              Comparator.comparing(hazards::isEmbedded)
                  .thenComparing(Comparator.comparingDouble(Candidates::recordScore).reversed()))
          .toList();
    }

    /** Returns the nodes with values that are within reach of a record, the best first. */
    static List<OutlineNode> keys(List<OutlineNode> nodes, OutlineNode record) {
      return nodes.stream()
          .filter(node -> !node.values.isEmpty() && node.depth <= record.depth + OutlineNode.REACH)
          .filter(node -> RecordPaths.isIn(node, record))
          .sorted(Comparator.comparingDouble((OutlineNode key) -> keyScore(key, record)).reversed())
          .toList();
    }

    /** Records are the bulk of a document, and two sections around them are not. */
    private static double recordScore(OutlineNode node) {
      return node.size * (1 - (double) node.parents() / node.count);
    }

    /** A good key is always there, tells records apart, and is short and near. */
    private static double keyScore(OutlineNode key, OutlineNode record) {
      String name = key.local.toLowerCase(Locale.ROOT);
      boolean telling =
          key.values.type() == ValueStatistics.Type.DATE
              || TELLING_NAMES.stream().anyMatch(name::endsWith);
      int doubts = Math.max(0, key.depth - record.depth - 1);
      doubts += telling ? 0 : 1;
      doubts += key.values.meanLength() > LONGEST_LABEL ? 2 : 0;
      double fill = key.fillRate(record);
      return fill * fill * (0.01 + key.values.variety()) * Math.pow(DOUBT, doubts);
    }
  }
}
