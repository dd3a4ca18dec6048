package io.github.xmlsort.maven;

import io.github.xmlsort.internal.batch.Batch;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.document.Input;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.report.XmlSortException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Sorts the module's XML files in place. A file that is sorted already is not touched. */
@Mojo(name = "sort", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class SortMojo extends ModuleMojo {
  @Override
  List<String> process(List<Batch.Task> tasks, Settings settings) throws XmlSortException {
    Outcome outcome = new Outcome();
    Batch.rewrite(tasks, settings, outcome);
    for (Input input : outcome.changed) {
      getLog().info("Sorted " + Quoting.escaped(input.name()));
    }
    getLog().info("Changed " + outcome.changed.size() + " of " + Outcome.files(tasks.size()));
    return outcome.errors;
  }
}
