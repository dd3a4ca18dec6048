package io.github.xmlsort.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.xmlsort.report.XmlSortException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class FailuresTest {
  @Test
  void givesPlainWords() {
    assertThat(Failures.reason(new UncheckedIOException(new NoSuchFileException("a"))))
        .isEqualTo("no such file or folder");
    assertThat(Failures.reason(new AccessDeniedException("a"))).isEqualTo("permission denied");
    assertThat(Failures.reason(new FileNotFoundException("a (2).xml (Is a directory)")))
        .isEqualTo("it is a folder, not a file");
    assertThat(Failures.reason(new FileSystemException("a", null, "Too many open files")))
        .contains("ulimit -n");
    assertThat(Failures.reason(new ClosedByInterruptException())).isEqualTo("interrupted");
    assertThat(Failures.reason(new IOException())).isEqualTo("the system gave no reason");
    assertThat(Failures.reason(new IOException("ours", new EOFException()))).isEqualTo("ours");
  }

  @Test
  void namesTheTargetOnce() {
    XmlSortException failure = Failures.writing("a.xml", new IOException("Disk quota exceeded"));
    assertThat(failure).hasMessage("a.xml: cannot write: Disk quota exceeded");
    assertThat(Failures.writing("b.xml", failure)).isSameAs(failure);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void recognisesAClosedPipeThroughCauses() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel sink = pipe.sink()) {
      Throwable broken = catchThrowable(() -> sink.write(ByteBuffer.allocate(1)));
      assertThat(Failures.kind(Failures.writing("-", (IOException) broken)))
          .isEqualTo(ErrorKind.CLOSED_PIPE);
    }
    assertThat(Failures.kind(new IOException("No space left on device")))
        .isEqualTo(ErrorKind.OTHER);
    assertThat(Failures.kind(new NoSuchFileException("Broken pipe"))).isEqualTo(ErrorKind.OTHER);
  }
}
