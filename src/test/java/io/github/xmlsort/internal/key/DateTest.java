package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.rule.Key;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTest {
  private final Encoded date = new Encoded(".,date");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2024                                  | 2024-01-01T00:00:00Z
      2024-02                               | 2024-02-01T00:00:00Z
      ' 2024-02-29 '                        | 2024-02-29T00:00:00Z
      2024-01-31+01:00                      | 2024-01-30T23:00:00Z
      2024-01-31-05:00                      | 2024-01-31T05:00:00Z
      2024-01-31Z                           | 2024-01-31T00:00:00Z
      2024-060                              | 2024-02-29T00:00:00Z
      2025-W01-1                            | 2024-12-30T00:00:00Z
      2025W012T10                           | 2024-12-31T10:00:00Z
      2024-01-31t10:15z                     | 2024-01-31T10:15:00Z
      2024-01-31 10:15:30,2500 UTC          | 2024-01-31T10:15:30.25Z
      2024-01-31 10:15:30.000+01            | 2024-01-31T09:15:30Z
      2024-01-31T24:00:00                   | 2024-02-01T00:00:00Z
      2024-01-31T10:00+01:00[Europe/Paris]  | 2024-01-31T09:00:00Z
      20240131                              | 2024-01-31T00:00:00Z
      20240131T235900Z                      | 2024-01-31T23:59:00Z
      20240131 235900 +0100                 | 2024-01-31T22:59:00Z
      20240131235900 +0100                  | 2024-01-31T22:59:00Z
      202401312359                          | 2024-01-31T23:59:00Z
      Wed, 31 Jan 2018 16:00:00 EST         | 2018-01-31T21:00:00Z
      Mon, 31 Jan 2018 16:00:00 pdt         | 2018-01-31T23:00:00Z
      Wednesday, 31-Jan-18 16:00:00 GMT     | 2018-01-31T16:00:00Z
      1 feb 99 0:30 -0130                   | 1999-02-01T02:00:00Z
      Tues,5 Sept 2023 10:00 GMT+0200 (CEST) | 2023-09-05T08:00:00Z
      5 September 2023 10:00 CEST           | 2023-09-05T08:00:00Z
      5 Sep 2023 10:00 A                    | 2023-09-05T10:00:00Z
      Mon Jun 01 06:00:00 CEST 2020         | 2020-06-01T04:00:00Z
      Mon Jun 01 06:00:00 GMT+05:30 2020    | 2020-06-01T00:30:00Z
      Mon Jun  1 06:00:00 +03 2020          | 2020-06-01T03:00:00Z
      Mon Jun  1 06:00:00 PM UTC 2020       | 2020-06-01T18:00:00Z
      Fri Jun 01 06:00:00 MSK 2012          | 2012-06-01T02:00:00Z
      Mon Jun 01 06:00:00 MSK 2020          | 2020-06-01T03:00:00Z
      Sat Feb  1 10:00:00 2020              | 2020-02-01T10:00:00Z
      Sat Feb 1 10:00:00 2020 -0800         | 2020-02-01T18:00:00Z
      Mon Jun 01 2020 09:00:57 GMT+0200 (été (Paris)) | 2020-06-01T07:00:57Z
      Mon Jun 01 2020                       | 2020-06-01T00:00:00Z
      Jun 1, 2020, 12:05:00\u202FAM        | 2020-06-01T00:05:00Z
      June 1, 2020 12:05 pm                 | 2020-06-01T12:05:00Z
      1 Jun 2020 10:00 CST                  | 2020-06-01T16:00:00Z
      2020-05:00                            | 2020-01-01T05:00:00Z
      2020+05:00                            | 2019-12-31T19:00:00Z
      -0044Z                                | -0044-01-01T00:00:00Z
      2020-05-05:00                         | 2020-05-01T05:00:00Z
      2020-05Z                              | 2020-05-01T00:00:00Z
      12020-01-01T10:00:00Z                 | +12020-01-01T10:00:00Z
      12020-05-05:00                        | +12020-05-01T05:00:00Z
      120200-01-01                          | +120200-01-01T00:00:00Z
      Wed, 01 Jan 12020 00:00:00 GMT        | +12020-01-01T00:00:00Z
      Wed Jan 01 00:00:00 UTC 12020         | +12020-01-01T00:00:00Z
      5 Sep 2023                            | 2023-09-05T00:00:00Z
      """)
  void readsSpellings(String value, String instant) {
    assertThat(date.reads(value)).isTrue();
    assertThat(date.bytes(value)).isEqualTo(date.bytes(instant));
    assertThat(new ValueProbe().isDate(Encoded.utf8(value))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/04/2020",
        "03-04-2020",
        "1.2.2020",
        "2023-02-29",
        "2024-13-01",
        "2024-01-31T",
        "2024-01-31T25:00",
        "2024-01-31T24:01",
        "2024-01-31T10:60",
        "2024-01-31T10:00+1:5",
        "2024-01-31-2",
        "2024-01-31b",
        "2024-01-31 (draft)",
        "2024-W53",
        "2024 01",
        "-2024",
        "202401",
        "1701120000",
        "12",
        "31 Jan 2018 10:00 XYZ",
        "43831",
        "202401-05",
        "Jun 1 10:00:00",
        "Jun 31 10:00:00 2020",
        "Jun 1 2020 13:00 PM",
        "Jun 1 2020 10:00 2020",
        "31 Jan 2018 10:00 PM",
        "31 Foo 2018",
        "Jan 2018",
        "soon"
      })
  void guessesNothing(String value) {
    assertThat(date.reads(value)).isFalse();
    assertThat(date.bytes(value)).isEqualTo(date.bytes(""));
    assertThat(date.order.cure(0, value)).contains("date('");
  }

  @Test
  void aTimestampIsPointedToNum() {
    assertThat(date.order.cure(0, "1600000000000")).endsWith("since 1970, use num");
    assertThat(date.order.cure(0, "31/12/2019")).doesNotContain("use num");
  }

  @Test
  void ordersTheEdges() {
    date.assertRising(
        "",
        "-999999-01-01",
        "-0044-03-15",
        "0001",
        "2016-12-31T23:59:59.9999999999998Z",
        "2016-12-31T23:59:59.9999999999999Z",
        "2016-12-31T23:59:60Z",
        "2016-12-31T23:59:60.5Z",
        "2017",
        "+999999-01-01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      dd/MM/yyyy             | " 01/02/2020 "            | 2020-02-01
      MMMM d, yyyy           | MARCH 5, 2020             | 2020-03-05
      MMM yyyy               | Sep 2020                  | 2020-09-01
      yy                     | 20                        | 2020-01-01
      dd.MM.                 | 29.02.                    | 2024-02-29
      HH:mm                  | 13:05                     | 2024-01-01T13:05
      mm:ss.SS               | 13:05.07                  | 2024-01-01T00:13:05.07
      h a                    | 1 pm                      | 2024-01-01T13:00
      M/d/yyyy[ h:mm a]      | 3/4/2020                  | 2020-03-04
      yyyy[/MM[/dd]]         | 2020/03                   | 2020-03-01
      yyyy-MM-dd'T'HHmmXX    | 2020-03-04T1000+0200      | 2020-03-04T08:00
      yyyy-MM-dd XXX         | 2020-03-04 +02:00         | 2020-03-03T22:00
      yyyy-MM-dd HH:mm VV    | 2020-07-04 10:00 Europe/Paris | 2020-07-04T08:00
      EEE MMM d HH:mm:ss z yyyy | Mon Mar 4 10:00:00 PST 2020 | 2020-03-04T18:00
      yyyy-MM-dd HH:mm z     | 2020-07-04 10:00 EST      | 2020-07-04T15:00
      yyyy-MM-dd HH:mm z     | 2020-01-04 10:00 cest     | 2020-01-04T08:00
      yyyy-MM-dd HH:mm z     | 2020-01-04 10:00 NPT      | 2020-01-04T04:15
      yyyy-MM-dd HH:mm z     | 2020-07-04 10:00 ET       | 2020-07-04T14:00
      yyyy-MM-dd HH:mm z     | 2020-07-04 10:00 EST5EDT  | 2020-07-04T14:00
      yyyy-MM-dd HH:mm z     | 2020-07-04 10:00 GMT+02:00 | 2020-07-04T08:00
      yyyy-MM-dd HH:mm z     | 2020-07-04 10:00 Brazil/West | 2020-07-04T14:00
      yyyy-MM-dd z:HH        | 2020-07-04 EST:10         | 2020-07-04T15:00
      yyyy-MM-dd HH:mm Z z   | 2020-07-04 10:00 +0800 CST | 2020-07-04T02:00
      yyyy-MM-dd HH:mm zzzz  | 2020-07-04 10:00 British Summer Time | 2020-07-04T09:00
      yyyy-MM-dd HH:mm zzzz  | 2020-07-04 10:00 Central Standard Time | 2020-07-04T16:00
      yyyy-MM-dd HH:mm zzzz  | 2020-07-04 10:00 Australian Eastern Standard Time | 2020-07-04T00:00
      yyyy-MM-dd HH:mm zzzz  | 2020-07-04 10:00 Central European Time | 2020-07-04T08:00
      EEEE                   | Wednesday                 | 2024-01-03
      yyyy/DDD               | 2020/060                  | 2020-02-29
      QQQ yyyy               | Q3 2020                   | 2020-07-01
      YYYY/ww                | 2021/01                   | 2021-01-04
      yyyy G                 | 0044 BC                   | -0043-01-01
      [dd.MM.yyyy][yyyy/MM/dd] | 2020/03/04              | 2020-03-04
      """)
  void readsPatterns(String pattern, String value, String instant) {
    Encoded encoded = new Encoded(Key.of(".").date(pattern));
    assertThat(encoded.reads(value)).isTrue();
    assertThat(encoded.bytes(value)).isEqualTo(date.bytes(instant));
    assertThat(encoded.encoder.ambiguous()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"BST, 09:00", "IST, 04:30", "CST, 16:00"})
  void anAmbiguousZoneNameIsAGuess(String name, String utc) {
    String value = "Jul 31 10:00 " + name + " 2024";
    byte[] instant = date.bytes("2024-07-31T" + utc);
    for (Encoded encoded : List.of(date, new Encoded(".,date('MMM dd HH:mm z yyyy')"))) {
      assertThat(encoded.bytes(value)).isEqualTo(instant);
      assertThat(encoded.encoder.ambiguous()).isOne();
      assertThat(encoded.encoder.droppable()).isFalse();
      assertThat(encoded.order.cure(0, value)).contains("ambiguous zone name " + name);
    }
  }

  @Test
  void rfc822SettlesCstButNotIst() {
    date.bytes("31 Jan 2018 10:00 IST");
    assertThat(date.encoder.ambiguous()).isOne();
    date.bytes("31 Jan 2018 10:00 CST");
    assertThat(date.encoder.ambiguous()).isZero();
  }

  @Test
  void aPatternDoesNotRoundAnImpossibleDay() {
    assertThat(new Encoded(".,date('dd/MM/yyyy')").reads("31/02/2020")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      YYYY-MM-dd | the calendar year is yyyy
      yyyy-MM-DD | the day of the month is dd
      dd/mm/yyyy | the month is MM
      hh:mm      | is HH
      yyyy-ww    | YYYY-ww
      yyyyTHH    | plain letters go in quotes
      --         | no field
      """)
  void refusesSlipsInPatterns(String pattern, String cure) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(Key.of(".").date(pattern)))
        .withMessageContaining(pattern)
        .withMessageContaining(cure);
  }

  @Test
  void aPatternThatTheJdkTripsOverIsRefused() {
    assertThatThrownBy(() -> new Encoded(".,date('pHmm')"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("separator");
  }
}
