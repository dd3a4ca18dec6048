package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.command.init.CommentCensus.CommentStyle;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Drafts the rule file for {@code xmlsort init}. It surveys the project, and takes a file if both
 * its name and its content fit a preset's format. Each file is then checked with the rules that it
 * would get, and excluded if that fails, so that the first {@code xmlsort -w} succeeds.
 */
public final class Init {
  /**
   * A rule file that is not written yet.
   *
   * @param files how many each preset gets; empty if nothing was recognised
   * @param unsorted how many of them sorting would change
   * @param excluded why each file was excluded that would have failed
   */
  public record Draft(
      String text, Map<String, Integer> files, int unsorted, List<XmlSortException> excluded) {}

  private static final String HEADER =
      """
      <!-- Rules for xmlsort: "xmlsort -w" sorts these files, and "xmlsort -c" checks them. -->
      <xmlsort>
      """;

  private final Globs globs;
  private final Settings settings;
  private final List<XmlSortException> excluded = new ArrayList<>();
  private final Set<Path> failed = new HashSet<>();
  private int unsorted;

  private Init(Path root, Settings settings) {
    this.globs = new Globs(root);
    this.settings = settings.withListener(Settings.DEAF);
  }

  /** Reads the folder, and changes nothing. */
  public static Draft draft(Path folder, Settings settings) throws IOException {
    return new Init(folder.toRealPath(), settings).draft();
  }

  /** Returns the presets that are safe unasked, which are those that some format names. */
  public static List<String> presets() {
    List<String> ofFormats = Arrays.stream(Format.values()).map(Format::preset).toList();
    return Preset.names().stream().filter(ofFormats::contains).toList();
  }

  private Draft draft() throws IOException {
    List<Preset> presets = presets().stream().map(Preset::named).toList();
    ProjectSurvey survey =
        new ProjectSurvey(globs, globs.parse(presets.stream().map(Preset::include).toList()));
    excluded.addAll(survey.unreadable);
    List<Probe> probes = probe(survey.candidates);
    List<Section> sections = new ArrayList<>();
    for (Preset preset : presets) {
      sections.addAll(sections(preset, probes));
    }
    check(sections);
    return draft(sections, survey);
  }

  private Draft draft(List<Section> sections, ProjectSurvey survey) {
    List<String> parts = new ArrayList<>();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Section planned : sections) {
      Section section = planned.without(failed, globs);
      if (!section.files().isEmpty()) {
        parts.add(section.toXml(Excludes.of(section, survey, globs), settings.lenient()));
        counts.merge(section.preset().name(), section.files().size(), Integer::sum);
      }
    }
    return new Draft(
        HEADER + String.join("\n", parts) + "</xmlsort>\n", counts, unsorted, excluded);
  }

  private List<Probe> probe(List<Path> files) throws IOException {
    List<Probe> probes = files.stream().map(file -> new Probe(file, settings)).toList();
    try (TaskQueue<Probe> queue = new TaskQueue<>("xmlsort-probe", settings.threads())) {
      for (Probe probe : probes) {
        if (settings.threads() > 1) {
          queue.submit(probe);
        } else {
          probe.run();
        }
      }
      queue.takeAll();
    }
    probes.stream().map(probe -> probe.failure).filter(Objects::nonNull).forEach(excluded::add);
    return probes;
  }

  private List<Section> sections(Preset preset, List<Probe> probes) {
    List<String> includes = Globs.merged(texts(globs.parse(preset.include())));
    List<Glob> usual = globs.parse(includes);
    String exclude = preset.exclude();
    List<Glob> exceptions = exclude == null ? List.of() : globs.parse(exclude);
    Map<Path, CommentCensus> files = new LinkedHashMap<>();
    boolean recognised = false;
    for (Probe probe : probes) {
      if (probe.mayBeFor(preset.name())
          && Globs.anyMatches(usual, probe.file)
          && exceptions.stream().noneMatch(exception -> exception.covers(probe.file))) {
        files.put(probe.file, probe.comments);
        recognised |= probe.isFor(preset.name());
      }
    }
    if (!recognised) {
      return List.of();
    }
    Section all =
        new Section(
            preset,
            CommentStyle.AS_IN_PRESET,
            includes,
            texts(exceptions),
            List.copyOf(files.keySet()));
    return preset.name().equals(Probe.ANDROID)
        ? AndroidSections.divide(all, files, globs)
        : List.of(all);
  }

  private static List<String> texts(List<Glob> globs) {
    return globs.stream().map(Glob::text).toList();
  }

  private void check(List<Section> sections) throws XmlSortException {
    List<Batch.Task> tasks = new ArrayList<>();
    for (Section section : sections) {
      List<CompiledRule> rules = section.preset().rules(section.style().overrides());
      for (Path file : section.files()) {
        tasks.add(new Batch.Task(Input.of(file, WorkingDirectory.nameOf(file)), rules));
      }
    }
    Batch.check(tasks, settings, new Results());
  }

  private final class Results implements Batch.Observer {
    @Override
    public void done(Input input, Report report) {
      if (report.changed()) {
        Path file = Objects.requireNonNull(input.file());
        if (Files.isWritable(file) && Files.isWritable(Objects.requireNonNull(file.getParent()))) {
          unsorted++;
        } else {
          failed(input, new XmlSortException(input.place(), "it or its folder is read-only"));
        }
      }
    }

    @Override
    public void failed(Input input, XmlSortException e) {
      failed.add(Objects.requireNonNull(input.file()));
      excluded.add(e);
    }
  }

  /**
   * Reads the start of a file to detect its format. An Android resource file is read to its end,
   * for a {@link CommentCensus}.
   */
  private static final class Probe implements TaskQueue.Task {
    static final String ANDROID = "android";

    final Path file;
    final CommentCensus comments = new CommentCensus();
    @Nullable XmlSortException failure;

    private final Settings settings;
    private DocumentHead head = DocumentHead.UNSEEN;
    private @Nullable Format format;

    Probe(Path file, Settings settings) {
      this.file = file;
      this.settings = settings;
    }

    /** Tells whether the file surely has the preset's format. */
    boolean isFor(String preset) {
      return failure == null && format != null && preset.equals(format.preset());
    }

    /** Tells whether it may have, as one with an empty root may. */
    boolean mayBeFor(String preset) {
      return isFor(preset) || (failure == null && format == null && Format.suits(preset, head));
    }

    @Override
    public void run() {
      String name = WorkingDirectory.nameOf(file);
      try {
        head = FormatProbe.read(file, name, settings, this::wantsMore);
        format = Format.of(head, file.toString());
      } catch (IOException e) {
        failure = Errors.placed(e, new Place(name, 0, 0), settings);
      }
    }

    private boolean wantsMore(DocumentHead soFar, Tape tape) {
      comments.read(tape);
      return !soFar.isComplete() || Format.suits(ANDROID, soFar);
    }
  }
}
