package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.init.LeftOut.Candidate;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.FileSet;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleFile;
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
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Drafts the rule file for {@code xmlsort init}. It surveys the project, and takes a file if both
 * its name and its content fit a preset's format. Each file is then checked with the rules that it
 * would get, and excluded if that fails, so that the first {@code xmlsort -w} succeeds. {@link
 * LeftOut} has the other reasons not to take a file.
 */
public final class Init {
  /**
   * What is asked for.
   *
   * @param all whether to take test data and what other programs write
   * @param existing the rule file to add to
   */
  public record Request(List<String> presets, boolean all, @Nullable Path existing) {}

  /**
   * A rule file that is not written yet.
   *
   * @param files how many each preset gains; empty if nothing new was recognised
   * @param unsorted how many of them sorting would change
   * @param pinned how many of their records stay below a comment
   * @param leftOut how many files each reason keeps out
   * @param ignored the globs that an existing rule file gains for what Git ignores
   * @param notes on each file that was excluded because it would have failed, and the like
   */
  @SuppressWarnings("ArrayRecordComponent") // drafts are never compared
  public record Draft(
      byte[] bytes,
      Map<String, Integer> files,
      int unsorted,
      long pinned,
      Map<LeftOut, Integer> leftOut,
      Set<String> ignored,
      List<String> notes) {}

  private static final String HEADER =
      """
      <!-- Rules for xmlsort: "xmlsort -w" sorts these files, and "xmlsort -c" checks them. -->
      <xmlsort>
      """;

  private final Globs globs;
  private final Request request;
  private final Settings settings;
  private final List<FileSet> existing;
  private final List<String> notes = new ArrayList<>();
  private final Set<Path> failed = new HashSet<>();
  private final Map<LeftOut, Integer> leftOut = new EnumMap<>(LeftOut.class);
  private final Set<String> ignored = new LinkedHashSet<>();

  /** The files that are not to be taken, each with globs for it and its like. */
  private final Map<Path, List<String>> unwanted = new LinkedHashMap<>();

  private int unsorted;
  private long pinned;

  private Init(Path root, Request request, Settings settings) throws XmlSortException {
    this.globs = new Globs(root);
    this.request = request;
    this.settings = settings.withListener(Settings.DEAF);
    Path file = request.existing();
    this.existing = file == null ? List.of() : RuleFile.read(file, OptionValues.NONE).sets();
  }

  /** Reads the folder, and changes nothing. */
  public static Draft draft(Path folder, Request request, Settings settings) throws IOException {
    return new Init(folder.toRealPath(), request, settings).draft();
  }

  /** Returns the presets that are safe unasked, which are those that some format names. */
  public static List<String> presets() {
    List<String> ofFormats = Arrays.stream(Format.values()).map(Format::preset).toList();
    return Preset.names().stream().filter(ofFormats::contains).toList();
  }

  private Draft draft() throws IOException {
    // An existing rule file may have any names, and none of its files must come to be excluded.
    List<Glob> names =
        new ArrayList<>(
            globs.parse(presets().stream().map(name -> Preset.named(name).include()).toList()));
    existing.forEach(set -> names.addAll(set.includes()));
    ProjectSurvey survey = new ProjectSurvey(globs, names);
    survey.unreadable.forEach(this::noteExcluded);
    List<Preset> presets =
        presets().stream().filter(request.presets()::contains).map(Preset::named).toList();
    List<Glob> usual = globs.parse(presets.stream().map(Preset::include).toList());
    survey.candidates.forEach(this::leaveToExistingRules);
    List<Probe> probes =
        probe(
            survey.candidates.stream()
                .filter(file -> !unwanted.containsKey(file) && Glob.anyMatches(usual, file))
                .toList());
    Map<Path, Contents> contents = new HashMap<>();
    probes.forEach(probe -> contents.put(probe.file, probe.contents));
    LeftOut.Project project =
        new LeftOut.Project(
            contents,
            globs.parse(LeftOut.TEST_FOLDERS),
            ServiceSetup.readAll(survey.serviceFiles, notes));
    probes.forEach(probe -> judge(probe, project));
    List<Section> sections = new ArrayList<>();
    for (Preset preset : presets) {
      sections.addAll(sections(preset, probes, contents));
    }
    check(sections);
    return draft(sections, survey);
  }

  /** A file that the rule file includes or excludes has been decided on. */
  private void leaveToExistingRules(Path file) {
    List<Glob> deciding = new ArrayList<>();
    for (FileSet set : existing) {
      set.includes().stream().filter(glob -> glob.matches(file)).forEach(deciding::add);
      set.excludes().stream().filter(glob -> glob.covers(file)).forEach(deciding::add);
    }
    if (!deciding.isEmpty()) {
      unwanted.put(file, Glob.texts(deciding));
    }
  }

  private void judge(Probe probe, LeftOut.Project project) {
    if (probe.failure == null && request.presets().stream().noneMatch(probe::mayBeFor)) {
      return;
    }
    Candidate file = new Candidate(probe.file, probe.contents);
    for (LeftOut reason : LeftOut.values()) {
      if ((reason.isFinal() || !request.all()) && reason.applies(file, project)) {
        unwanted.put(probe.file, reason.globs(file, globs));
        leftOut.merge(reason, 1, Integer::sum);
        return;
      }
    }
    if (probe.failure != null) {
      noteExcluded(probe.failure);
    }
  }

  private void noteExcluded(XmlSortException e) {
    notes.add(e.place() + ": excluded: " + e.reason());
  }

  private Draft draft(List<Section> sections, ProjectSurvey survey) throws IOException {
    List<String> parts = new ArrayList<>();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Section planned : sections) {
      Section section = planned.without(failed, globs);
      if (!section.files().isEmpty()) {
        parts.add(section.toXml(Excludes.of(section, survey, unwanted, globs), settings.lenient()));
        counts.merge(section.preset().name(), section.files().size(), Integer::sum);
      }
    }
    String added = String.join("\n", parts);
    Path file = request.existing();
    byte[] bytes =
        file == null
            ? (HEADER + reasons(line -> true) + added + "</xmlsort>\n").getBytes(UTF_8)
            : updated(new RuleFileText(Files.readAllBytes(file)), added, survey);
    return new Draft(bytes, counts, unsorted, pinned, leftOut, ignored, notes);
  }

  private String reasons(Predicate<String> isNew) {
    return leftOut.keySet().stream()
        .map(reason -> "<!-- Left out: " + reason.what() + ". -->")
        .filter(isNew)
        .map(comment -> "  " + comment + "\n")
        .collect(Collectors.joining());
  }

  private byte[] updated(RuleFileText text, String added, ProjectSurvey survey) {
    for (int i = 0; i < existing.size(); i++) {
      List<String> missing = Excludes.missingFrom(existing.get(i), survey, globs);
      if (!missing.isEmpty()) {
        text.exclude(i, missing);
        ignored.addAll(missing);
      }
    }
    if (!added.isEmpty()) {
      text.append(reasons(line -> !text.contains(line)) + added);
    }
    return text.toBytes();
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
    return probes;
  }

  private List<Section> sections(Preset preset, List<Probe> probes, Map<Path, Contents> contents) {
    List<String> includes = Globs.merged(Glob.texts(globs.parse(preset.include())));
    List<Glob> usual = globs.parse(includes);
    String exclude = preset.exclude();
    List<Glob> exceptions = exclude == null ? List.of() : globs.parse(exclude);
    List<Path> files = new ArrayList<>();
    boolean recognised = false;
    for (Probe probe : probes) {
      if (probe.mayBeFor(preset.name())
          && !unwanted.containsKey(probe.file)
          && Glob.anyMatches(usual, probe.file)
          && exceptions.stream().noneMatch(exception -> exception.covers(probe.file))) {
        files.add(probe.file);
        recognised |= probe.isFor(preset.name());
      }
    }
    if (!recognised) {
      return List.of();
    }
    Section all =
        new Section(preset, /* notesOnAll= */ false, includes, Glob.texts(exceptions), files);
    return preset.name().equals("android") ? all.dividedByNotes(contents, globs) : List.of(all);
  }

  private void check(List<Section> sections) throws XmlSortException {
    List<Batch.Task> tasks = new ArrayList<>();
    for (Section section : sections) {
      List<CompiledRule> rules = section.rules();
      for (Path file : section.files()) {
        tasks.add(new Batch.Task(Input.of(file, WorkingDirectory.nameOf(file)), rules));
      }
    }
    Batch.check(tasks, settings, new Results());
  }

  private final class Results implements Batch.Observer {
    @Override
    public void done(Input input, Report report) {
      pinned += report instanceof Diagnostics found ? found.pinned() : 0;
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
      noteExcluded(e);
    }
  }

  /**
   * Reads the start of a file to detect its format. Some formats are read to the end, for their
   * {@link Contents}.
   */
  private static final class Probe implements TaskQueue.Task {
    private static final List<String> READ_WHOLE = List.of("android", "resx", "xliff");

    final Path file;
    final Contents contents = new Contents();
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
      contents.read(tape);
      return !soFar.isComplete()
          || READ_WHOLE.stream().anyMatch(preset -> Format.suits(preset, soFar));
    }
  }
}
