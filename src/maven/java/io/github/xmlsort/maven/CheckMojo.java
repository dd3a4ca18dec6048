package io.github.xmlsort.maven;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.Differ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Fails the build if sorting would change one of the module's XML files. It changes nothing. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the field
public final class CheckMojo extends ModuleMojo {
  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Override
  List<String> process(List<Batch.Task> tasks, Settings settings) throws IOException {
    Outcome outcome = new Outcome();
    try (Differ differ = new Differ(tasks, Path.of(""), settings)) {
      Batch.check(differ.tasks(), settings, outcome);
      getLog().info("Checked " + Outcome.files(tasks.size()));
      List<String> failure = new ArrayList<>(outcome.errors);
      if (!outcome.changed.isEmpty()) {
        failure.addAll(outcome.misplaced);
        failure.addAll(DiffExcerpt.of(differ, outcome.changed));
        failure.add(
            "To sort " + Outcome.files(outcome.changed.size()) + ", run: mvn " + sortGoal());
      }
      return failure;
    }
  }

  /** A goal on the command line sees the configuration of an execution only if it names it. */
  private String sortGoal() {
    Plugin plugin = execution.getPlugin();
    for (PluginExecution declared : plugin.getExecutions()) {
      if (declared.getId().equals(execution.getExecutionId())
          && !Objects.equals(declared.getConfiguration(), plugin.getConfiguration())) {
        return Quoting.forShell("xmlsort:sort@" + declared.getId());
      }
    }
    return "xmlsort:sort";
  }
}
