package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.report.Listener.Phase;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private long millis;
  private final ProgressBar bar =
      new ProgressBar(new PrintStream(screen, true, UTF_8), true, false, () -> millis * 1_000_000);

  @Test
  void aShortJobShowsNothing() {
    assertThat(shownAt(999, Phase.READING, 5, 10)).isEmpty();
    bar.clear();
    assertThat(screen.size()).isZero();
  }

  @Test
  void aLongJobShowsPhaseRateAndTimeLeftAndThenClearsTheLine() {
    String reading = "reading [#####...............]  25%  200 MB  100 MB/s  0:06 left";
    assertThat(shownAt(2_000, Phase.READING, 200_000_000, 800_000_000)).isEqualTo("\r" + reading);
    assertThat(shownAt(2_010, Phase.WRITING, 0, 800_000_000)).isEmpty();
    assertThat(shownAt(3_010, Phase.WRITING, 400_000_000, 800_000_000))
        .contains("writing", "50%", "400 MB/s", "0:01 left");
    screen.reset();
    bar.clear();
    assertThat(screen.toString(UTF_8)).isEqualTo("\r" + " ".repeat(reading.length()) + "\r");
  }

  @Test
  void aPipeHasNoEndToShow() {
    assertThat(shownAt(2_000, Phase.READING, 200_000_000, -1))
        .isEqualTo("\rreading 200 MB  100 MB/s");
  }

  private String shownAt(long time, Phase phase, long done, long total) {
    millis = time;
    screen.reset();
    bar.update(phase, done, total);
    return screen.toString(UTF_8);
  }
}
