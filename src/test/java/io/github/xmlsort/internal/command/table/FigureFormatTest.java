package io.github.xmlsort.internal.command.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FigureFormatTest {
  @ParameterizedTest
  @CsvSource({
    "%.5g, 147190, 1.4719e+05",
    "%.5g, 99999.5, 1e+05",
    "%.5g, 0.0001, 0.0001",
    "%.5g, 0.00001234, 1.234e-05",
    "%.5g, 100, 100",
    "%g, 0, 0",
    "%.0g, 25, 2e+01",
    "%G, 1e-100, 1E-100",
    "%#g, 1.5, 1.50000",
    "%f, 1e22, 10000000000000000000000.000000",
    "%.0f, 2.5, 2",
    "%#.f, 3.5, 4.",
    "%.2lf, 1.005, 1.00",
    "%.2f, -0.001, -0.00",
    "%e, 0, 0.000000e+00",
    "%.15e, 999.9999999999999, 9.999999999999999e+02",
    "%.1e, 4.9e-324, 4.9e-324",
    "%+08.2f, 3.14159, +0003.14",
    "%8.2f, -3.14159, '   -3.14'",
    "%- 08.2f, 3.14159, ' 3.14   '"
  })
  void writesWhatCWrites(String format, double value, String expected) {
    assertThat(FigureFormat.parse(format).format(value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "%", "g", "%d", "%s", "%n", "x%g", "%g%g", "%*g", "%.-1f", "%1000f", "%1.2.f"})
  void refusesAnythingElse(String format) {
    assertThat(FigureFormat.parse(format)).isNull();
  }

  @Test
  void roundsTheExactValueEvenNearTies() {
    long seed = 7;
    var random = new Random(seed);
    for (int i = 0; i < 10_000; i++) {
      double value = Double.parseDouble(random.nextInt(100_000) + "5e" + random.nextInt(-30, 20));
      int precision = random.nextInt(1, i % 2 == 0 ? 7 : 20);
      var exact = new BigDecimal(value);
      assertThat(new BigDecimal(FigureFormat.parse("%." + precision + "g").format(value)))
          .as("seed %d: %s to %d digits", seed, value, precision)
          .isEqualByComparingTo(exact.round(new MathContext(precision, RoundingMode.HALF_EVEN)));
      assertThat(FigureFormat.parse("%." + precision + "f").format(value))
          .as("seed %d: %s to %d places", seed, value, precision)
          .isEqualTo(exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString());
    }
  }
}
