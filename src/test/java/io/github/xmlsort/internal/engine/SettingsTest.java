package io.github.xmlsort.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource({
    "256, 0, 256",
    "256, 512, 256",
    "256, 600, 64",
    "256, 1600, 100",
    "256, 9000, 256",
    "200, 1200, 200"
  })
  void onlyTheDefaultMemoryShrinksAndOnlyForAFileThatMustSpill(long memory, long file, long used) {
    var settings = Settings.defaults().withShare(memory << 20, 1);
    assertThat(settings.forFileOf(file << 20).memory()).isEqualTo(used << 20);
  }

  @ParameterizedTest
  @CsvSource({"256, 1", "512, 2"})
  void chosenMemoryIsNotCutEvenIfItEqualsTheDefault(long memory, int runs) {
    var settings = new Settings(memory << 20, null, 2, null, null, false, Settings.DEAF);
    Settings share = settings.shared(runs).withListener(Settings.DEAF);
    assertThat(share.forFileOf(600 << 20).memory()).isEqualTo(256 << 20);
  }
}
