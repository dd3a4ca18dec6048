package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.report.Listener;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;

/**
 * What all stages share during one pass over one document: the rules, the settings, the workspace
 * for memory and spill files, and the diagnostics.
 */
public final class SortContext implements Closeable {
  private final List<CompiledRule> rules;
  private final Settings settings;
  private final Workspace workspace;
  private final Diagnostics diagnostics;
  private DocumentHead head = DocumentHead.UNSEEN;

  public SortContext(List<CompiledRule> rules, Settings settings, Diagnostics diagnostics)
      throws IOException {
    this(rules, settings, diagnostics, checked(settings).newWorkspace());
  }

  /** Closing the run closes the workspace. */
  public SortContext(
      List<CompiledRule> rules, Settings settings, Diagnostics diagnostics, Workspace workspace) {
    this.rules = rules;
    this.settings = settings;
    this.diagnostics = diagnostics;
    this.workspace = workspace;
    diagnostics.addReferenceWarnings(rules);
  }

  public List<CompiledRule> rules() {
    return rules;
  }

  public Settings settings() {
    return settings;
  }

  /** Tells whether the document may hold what real programs write although XML forbids it. */
  public boolean isLenient() {
    for (CompiledRule rule : rules) {
      if (rule.is(CompiledRule.Flag.LENIENT)) {
        return true;
      }
    }
    return settings.lenient();
  }

  public Workspace workspace() {
    return workspace;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Returns what the reader has seen so far of the document's first tags. */
  public DocumentHead head() {
    return head;
  }

  public void setHead(DocumentHead head) {
    this.head = head;
  }

  /** Every long loop calls this now and then, which makes it the place to notice interruption. */
  public void progress(Listener.Phase phase, long done, long total) throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    settings.listener().progress(phase, done, total);
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }

  private static Settings checked(Settings settings) throws IOException {
    settings.requireTempDir();
    return settings;
  }
}
