package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTest {
  private final Encoded num = new Encoded(".,num");

  @Test
  void plainDigitsGiveTheSameKeyAsAnyOtherSpelling() {
    var random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      var digits = new StringBuilder();
      for (int i = random.nextInt(10); i >= 0; i--) {
        digits.append(random.nextBoolean() ? 0 : random.nextInt(10));
      }
      assertThat(num.bytes(digits.toString())).isEqualTo(num.bytes("+" + digits + ".0"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      num        | '\u00A0 +007.50\t' | 7.5     | true
      num        | .5          | 0.5     | true
      num        | 5.          | 5       | true
      num        | 1E3         | 1000    | true
      num        | -0.0e9      | 0       | true
      num        | ''          | 0       | true
      num        | ' '         | 0       | true
      num,nocase | -INF        | -INF    | true
      num        | 2kg         | 2       | false
      num        | 3e          | 3       | false
      num        | 1.2.3       | 1.2     | false
      num        | 99,8        | 99      | false
      num        | 0x10        | 0       | false
      num        | -           | 0       | false
      num        | .           | 0       | false
      num        | NaN         | 0       | false
      num        | INFO        | 0       | false
      num(de)    | -1.234.567,5 | -1234567.5 | true
      num(de)    | 1234,5e1    | 12345   | true
      num(de)    | ,5          | 0.5     | true
      num(de)    | ''          | 0       | true
      num(de)    | INF         | INF     | true
      num(de)    | 1.5         | 1       | false
      num(de)    | 0.500       | 0       | false
      num(de)    | 1234.567    | 1234    | false
      num(de)    | 1.234.5     | 1234    | false
      num(de)    | 1,234.5     | 1.234   | false
      num(de)    | 12,50 €     | 12.5    | false
      num(en_US) | 1,234.5     | 1234.5  | true
      num(en-IN) | 12,34,567.5 | 1234567.5 | true
      num(fr)    | 1 234\u00A0567,5 | 1234567.5 | true
      num(sv)    | \u22123,5   | -3.5    | true
      num(de-CH) | 1'234’567.5 | 1234567.5 | true
      num(ar-EG) | ١٬٢٣٤٫٥     | 1234.5  | true
      """)
  void readsSpellings(String type, String value, String countsAs, boolean readable) {
    Encoded encoded = new Encoded(".," + type);
    assertThat(encoded.bytes(value)).isEqualTo(num.bytes(countsAs));
    assertThat(encoded.reads(value)).isEqualTo(readable);
  }

  @Test
  void ordersExponentsOfAnyLength() {
    String nines = "9".repeat(40);
    num.assertRising(
        "-INF",
        "-1e" + nines,
        "-1e99",
        "-1",
        "-1e-" + nines,
        "0",
        "1e-" + nines,
        "2e-" + nines,
        "1e-999",
        "1",
        "1e999",
        "1e" + nines,
        "11e" + nines,
        "INF");
  }

  @Test
  void movesThePointAcrossLongExponents() {
    for (int digits : new int[] {17, 18, 19, 40}) {
      String nines = "9".repeat(digits);
      String next = "1" + "0".repeat(digits);
      assertThat(num.bytes("10e" + nines)).isEqualTo(num.bytes("1e" + next));
      assertThat(num.bytes("0.001e" + next)).isEqualTo(num.bytes("0.01e" + nines));
      assertThat(num.bytes("0.1e-" + nines)).isEqualTo(num.bytes("1e-" + next));
    }
  }

  @Test
  void tellsMillionDigitNumbersApart() {
    String digits = "7".repeat(1_000_000);
    num.assertRising(
        digits + "1", digits + "2", digits + "2.01", "1e" + digits + "1", "1e" + digits + "2");
  }

  @Test
  void smallIntegersAreShort() {
    assertThat(num.bytes("42")).hasSize(2);
    assertThat(num.bytes("-12345678")).hasSize(5);
  }

  @Test
  void theCureNamesALocale() {
    assertThat(num.order.cure(0, "99,8")).contains("num(de)");
    assertThat(new Encoded(".,num(de)").order.cure(0, "1.5")).contains("1.234,5");
  }

  @Test
  void theProbeGivesTheNearestDouble() {
    ValueProbe probe = new ValueProbe();
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(-3, 18))
              .toString();
      assertThat(probe.number(Encoded.utf8(" " + text)))
          .as("%s, seed 1", text)
          .isEqualTo(Double.parseDouble(text));
    }
    assertThat(probe.number(Encoded.utf8("-INF"))).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(probe.number(Encoded.utf8("2kg"))).isNaN();
    assertThat(probe.isNumber(Encoded.utf8(""))).isFalse();
    assertThat(probe.isNumber(Encoded.utf8("1e3"))).isTrue();
  }
}
