package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.command.init.CommentCensus.CommentStyle;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.internal.xml.Escaper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One {@code <files>} element of the rule file that is being drafted.
 *
 * @param excludes known from the start; {@link Excludes} finds the rest
 * @param files those that it is to cover, and no others
 */
record Section(
    Preset preset,
    CommentStyle style,
    List<String> includes,
    List<String> excludes,
    List<Path> files) {
  private static final int WIDTH = 110;

  /** Leaves out files, and the includes that would get a warning for finding none. */
  Section without(Set<Path> unwanted, Globs globs) {
    List<Path> kept = files.stream().filter(file -> !unwanted.contains(file)).toList();
    List<String> useful = new ArrayList<>();
    for (Glob include : globs.parse(includes)) {
      if (kept.stream().anyMatch(include::matches)) {
        useful.add(include.text());
      }
    }
    return new Section(preset, style, useful, excludes, kept);
  }

  String toXml(List<String> allExcludes, boolean lenient) {
    StringBuilder xml = new StringBuilder();
    if (style != CommentStyle.AS_IN_PRESET) {
      xml.append("  <!-- ").append(style.reason).append(" -->\n");
    }
    xml.append(attribute("  <files include=\"", includes));
    if (!allExcludes.isEmpty()) {
      xml.append('\n').append(attribute("         exclude=\"", allExcludes));
    }
    if (lenient) {
      xml.append("\n         lenient=\"true\"");
    }
    xml.append(">\n    <rule preset=\"").append(preset.name()).append('"');
    for (Map.Entry<RuleOption, String> option : style.options().entrySet()) {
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
