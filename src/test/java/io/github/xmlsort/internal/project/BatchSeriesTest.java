package io.github.xmlsort.internal.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchSeriesTest implements Batch.Observer {
  private final BatchSeries series = new BatchSeries();
  @TempDir Path folder;

  @Test
  void earlierFilesFollowOneThatALaterBatchSorts() throws IOException {
    Path first = Files.writeString(folder.resolve("a.xml"), "<l><p>y</p><p>x</p></l>");
    Path second = Files.copy(first, folder.resolve("b.xml"));
    Path third = Files.copy(first, folder.resolve("c.xml"));
    rewrite(first, Rule.of("p").withLike(second));
    rewrite(second, Rule.of("p").withLike(third));
    assertThat(first).hasContent("<l><p>y</p><p>x</p></l>");
    rewrite(third, Rule.of("p"));
    assertThat(first).hasContent("<l><p>x</p><p>y</p></l>").hasSameTextualContentAs(second);
  }

  private void rewrite(Path file, Rule rule) throws XmlSortException {
    var task = new Batch.Task(Input.of(file), CompiledRule.of(List.of(rule)));
    series.rewrite(List.of(task), Settings.defaults(), this);
  }

  @Override
  public void done(Input input, Report report) {}

  @Override
  public void failed(Input input, XmlSortException e) {
    throw new AssertionError(e);
  }
}
