package io.github.xmlsort.maven;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.BatchSeries;
import io.github.xmlsort.report.XmlSortException;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Sorts the module's XML files in place. A file that is sorted already is not touched. */
@Mojo(name = "sort", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class SortMojo extends ModuleMojo {
  /** One JVM may run many builds, as an IDE or a daemon does. */
  private static final Map<MavenExecutionRequest, BatchSeries> BUILDS =
      Collections.synchronizedMap(new WeakHashMap<>());

  @Override
  List<String> process(List<Batch.Task> tasks, Settings settings) throws XmlSortException {
    Outcome outcome = new Outcome();
    BUILDS.computeIfAbsent(build(), build -> new BatchSeries()).rewrite(tasks, settings, outcome);
    Set<Input> changed = new LinkedHashSet<>(outcome.changed);
    for (Input input : changed) {
      getLog().info("Sorted " + Quoting.escaped(input.name()));
    }
    // A file of an earlier module that is like one here may have changed too.
    long own = tasks.stream().map(Batch.Task::input).filter(changed::contains).count();
    getLog().info("Changed " + own + " of " + Outcome.files(tasks.size()));
    return outcome.errors;
  }
}
