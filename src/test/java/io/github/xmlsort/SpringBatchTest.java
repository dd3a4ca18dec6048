package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Manual;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.xml.StaxEventItemWriter;
import org.springframework.core.io.FileSystemResource;
import org.springframework.oxm.Marshaller;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;

/** Runs the manual's two recipes for Spring Batch, each with a restart. */
class SpringBatchTest {
  private static final XmlSorter SORTER = XmlSorter.of("p", "@k");
  private static final String SORTED = "<root><p k=\"a\"/><p k=\"b\"/><p k=\"c\"/></root>";

  @XmlRootElement(name = "p")
  static class Item {
    @XmlAttribute String k = "";
  }

  @TempDir Path folder;
  private final ExecutionContext saved = new ExecutionContext();

  @Test
  void aLaterStepSortsWhatARestartHasCompleted() throws Exception {
    runStep(new StaxEventItemWriter<>(marshaller()), "c");
    Path file = runStep(new StaxEventItemWriter<>(marshaller()), "a", "b");
    SORTER.sort(file, file);
    assertThat(file).content().endsWith("?>" + SORTED);
  }

  @Test
  void theSortingWriterEndsItsListFirstAndRestartsFromNothing() throws Exception {
    String recipe = Manual.block("java", "class SortedItemWriter");
    Path source = Files.writeString(folder.resolve("SortedItemWriter.java"), recipe);
    assertThat(
            ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + source))
        .isZero();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      @SuppressWarnings("unchecked")
      var writer =
          (StaxEventItemWriter<Item>)
              loader
                  .loadClass("SortedItemWriter")
                  .getConstructor(Marshaller.class, XmlSorter.class)
                  .newInstance(marshaller(), SORTER);
      assertThat(runStep(writer, "c")).content().endsWith("?><root><p k=\"c\"/></root>");
      assertThat(runStep(writer, "c", "a", "b")).content().endsWith("?>" + SORTED);
    }
  }

  /** Calls the writer as a step does, with a chunk for each key. */
  private Path runStep(StaxEventItemWriter<Item> writer, String... keys) throws Exception {
    Path file = folder.resolve("out.xml");
    writer.setResource(new FileSystemResource(file));
    writer.open(saved);
    for (String key : keys) {
      var item = new Item();
      item.k = key;
      writer.write(Chunk.of(item));
      writer.update(saved);
    }
    writer.close();
    return file;
  }

  private static Marshaller marshaller() {
    var marshaller = new Jaxb2Marshaller();
    marshaller.setClassesToBeBound(Item.class);
    return marshaller;
  }
}
