package io.github.xmlsort.maven;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.FileSet;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.project.Selection;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What both goals share: the parameters, and finding a module's files and their rules. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields
abstract class ModuleMojo extends AbstractMojo {
  /** The rule file. By default it is the nearest .xmlsort.xml from the module's folder upward. */
  @Parameter(property = "xmlsort.config")
  private @Nullable File configFile;

  /**
   * Rules to use instead of a rule file. Each has an element for each attribute that a rule file
   * would give it, named in camel case: preset, record, keys, ignoreCase, blankLines and so on.
   */
  @Parameter private List<PomRule> rules = new ArrayList<>();

  /** Globs for the files that the rules in the POM apply to, relative to the module's folder. */
  @Parameter private List<String> includes = new ArrayList<>();

  /** Globs for the files and folders to leave out of the includes. */
  @Parameter private List<String> excludes = new ArrayList<>();

  /**
   * Whether to accept, with a warning, surrogate references, control characters, undeclared
   * prefixes and entities, and several root elements.
   */
  @Parameter(property = "xmlsort.lenient", defaultValue = "false")
  private boolean lenient;

  /** Whether every warning is an error. */
  @Parameter(property = "xmlsort.strict", defaultValue = "false")
  private boolean strict;

  /** Whether to do nothing. */
  @Parameter(property = "xmlsort.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  /** Does the goal's work on the files, and returns the lines of its failure, if any. */
  abstract List<String> process(List<Batch.Task> tasks, Settings settings) throws IOException;

  /** Returns what is the same for all modules of a build. With -T, each has its own session. */
  MavenExecutionRequest build() {
    return session.getRequest();
  }

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    List<String> failure;
    try {
      failure = processModule(new ModuleBounds(project, session.getAllProjects()));
    } catch (UsageException e) {
      throw new MojoFailureException(e.text().in(FrontEnd.MAVEN_WITH_POM), e);
    } catch (XmlSortException e) {
      throw new MojoFailureException(e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoFailureException("cannot read the module's folder: " + Failures.reason(e), e);
    }
    if (!failure.isEmpty()) {
      throw new MojoFailureException("\n" + String.join("\n", failure) + "\n");
    }
  }

  private List<String> processModule(ModuleBounds module) throws IOException {
    if (!rules.isEmpty() || !includes.isEmpty() || !excludes.isEmpty()) {
      Selection selection = new Selection(List.of(fileSetInPom(module)), module::isForeign);
      return processSelection(selection, module, module.alone);
    }
    Path file = configFile == null ? RuleFile.nearest(module.folder) : configFile.toPath();
    if (file == null) {
      String text =
          "there is no .xmlsort.xml in the module's folder or above it, and the POM has no <rules>";
      if (module.alone || strict) {
        throw new UsageException(text + "; write one of them");
      }
      getLog().warn("Skipped: " + text);
      return List.of();
    }
    RuleFile found = RuleFile.read(file, OptionValues.NONE);
    Selection selection =
        new Selection(found.sets(), path -> path.equals(found.path()) || module.isForeign(path));
    boolean complete = module.alone && found.path().startsWith(module.folder);
    return processSelection(selection, module, complete);
  }

  /** The selection is {@code complete} if no other module can hold files that the globs cover. */
  private List<String> processSelection(Selection selection, ModuleBounds module, boolean complete)
      throws IOException {

    FrontEnd frontEnd = rules.isEmpty() ? FrontEnd.MAVEN_WITH_RULE_FILE : FrontEnd.MAVEN_WITH_POM;
    Settings settings =
        new Settings(
                Settings.AUTOMATIC_MEMORY,
                null,
                Settings.AUTOMATIC_THREADS,
                null,
                null,
                strict,
                this::log)
            .withLenient(lenient)
            .withFrontEnd(frontEnd);
    selection.add(module.folder, module.folder.toString());
    selection.checkGlobs(complete, settings);
    return process(selection.tasks(), settings);
  }

  private FileSet fileSetInPom(ModuleBounds module) {
    if (configFile != null || rules.isEmpty() || includes.isEmpty()) {
      throw new UsageException(
          "give either <rules> and <includes> in the POM, or a rule file, which has its own"
              + " includes and excludes");
    }
    return new FileSet(
        globs(includes, module),
        globs(excludes, module),
        rules.stream().flatMap(rule -> rule.toRules(module.folder).stream()).toList());
  }

  private List<Glob> globs(List<String> texts, ModuleBounds module) {
    Place pom =
        new Place(WorkingDirectory.nameOf(project.getFile().toPath().toAbsolutePath()), 0, 0);
    List<Glob> globs = new ArrayList<>();
    for (String text : texts) {
      // Maven gives null for an empty element.
      globs.addAll(Glob.parseAll(text == null ? "" : text, module.folder, pom));
    }
    return globs;
  }

  private void log(Message message) {
    String line = Quoting.escaped(message.toString());
    if (message.kind() == Message.Kind.NOTE) {
      getLog().info(line);
    } else {
      getLog().warn(line);
    }
  }

  /**
   * Decides which files belong to one Maven module: those in its folder, except in other modules
   * and in build output. Each file of a build thus has one owner, and modules that run in parallel
   * never write the same file.
   */
  private static final class ModuleBounds {
    final Path folder;
    private final Set<Path> foreign = new HashSet<>();

    /** Whether it is the only module of the build. */
    final boolean alone;

    ModuleBounds(MavenProject module, List<MavenProject> build) throws IOException {
      folder = module.getBasedir().toPath().toRealPath();
      alone = build.size() == 1 && module.getModules().isEmpty();
      for (MavenProject project : build) {
        addForeign(project.getBasedir());
        addForeign(new File(project.getBuild().getDirectory()));
      }
      // With -N, Maven does not load the modules.
      for (String name : module.getModules()) {
        File child = new File(module.getBasedir(), name);
        addForeign(child.isFile() ? child.getParentFile() : child);
      }
    }

    /** Tells whether a real path in the module's folder is another module or build output. */
    boolean isForeign(Path path) {
      // A module that only a profile names is unknown to this build, but has build output too.
      return foreign.contains(path)
          || (path.endsWith("target") && Files.exists(path.resolveSibling("pom.xml")));
    }

    private void addForeign(File other) throws IOException {
      if (other.exists()) {
        foreign.add(other.toPath().toRealPath());
      }
    }
  }
}
