package io.github.xmlsort.internal.split;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.engine.Settings;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final int MB = 1 << 20;

  private final Settings automatic = Settings.defaults().withShare(256 * MB, 8);
  private final Settings chosen = new Settings(256 * MB, null, 8, null, null, false, Settings.DEAF);

  @Test
  void halfOfTheProcessorsReadUntilFortyMegabytesAreDone() {
    var warmUp = new WarmUp(8);
    assertThat(warmUp.threadsAfter(39 * MB, automatic)).isEqualTo(4);
    assertThat(warmUp.threadsAfter(MB, automatic)).isEqualTo(8);
    assertThat(new WarmUp(1).threadsAfter(MB, automatic)).isEqualTo(1);
  }

  @Test
  void aModerateFileGetsOneThreadOnlyAsLongAsJavaIsCold() {
    var warmUp = new WarmUp(2);
    assertThat(warmUp.prefersOneThread(128 * MB, automatic)).isFalse();
    assertThat(warmUp.prefersOneThread(30 * MB, automatic)).isTrue();
    assertThat(warmUp.prefersOneThread(30 * MB, automatic)).isTrue();
    assertThat(warmUp.prefersOneThread(30 * MB, automatic)).isFalse();
    assertThat(new WarmUp(8).prefersOneThread(32 * MB, automatic)).isFalse();
  }

  @Test
  void aChosenNumberOfThreadsHoldsFromTheStart() {
    var warmUp = new WarmUp(2);
    assertThat(warmUp.prefersOneThread(MB, chosen)).isFalse();
    assertThat(warmUp.threadsAfter(MB, chosen)).isEqualTo(8);
  }
}
