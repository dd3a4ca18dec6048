package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.KeyType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the bytes of each type to a plainly written comparator, on random values. */
class TypeOrderTest {
  private static final int SEEDS = 3;
  private static final int VALUES = 120;
  private static final Key KEY = Key.of(".");

  private static final Comparator<String> ALPHA =
      (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());
  private static final Pattern TOKEN = Pattern.compile("[0-9]+|.", Pattern.DOTALL);

  @Test
  void alpha() {
    check(KEY, TypeOrderTest::text, ALPHA);
  }

  @Test
  void alphaWithoutCaseOrSpace() {
    check(
        KEY.ignoringCase().trimmed(),
        random ->
            pieces(random, "a", "A", "É", "é", "İ", "I", " ", "\t", "\u00A0", "\u3000", "\u2010"),
        Comparator.comparing(
            s -> s.replaceAll("(?U)\\s+", " ").trim().toLowerCase(Locale.ROOT), ALPHA));
  }

  @Test
  void num() {
    check(KEY.numeric(), TypeOrderTest::number, Comparator.comparing(BigDecimal::new));
  }

  @Test
  void numInALocale() {
    check(
        KEY.numeric(Locale.GERMAN),
        random ->
            String.format(
                Locale.GERMAN,
                random.nextBoolean() ? "%,.2f" : "%.1f",
                random.nextGaussian() * Math.pow(10, random.nextInt(9))),
        Comparator.comparing(s -> new BigDecimal(s.replace(".", "").replace(',', '.'))));
  }

  @Test
  void natural() {
    check(
        KEY.natural(),
        random ->
            pieces(random, "0", "0", "00", "1", "9", "12345678", "7".repeat(260), "a", "-", "é"),
        TypeOrderTest::naturally);
  }

  @Test
  void auto() {
    Function<String, BigDecimal> asNumber =
        s -> s.matches("[-+]?[0-9.].*") ? new BigDecimal(s) : null;
    check(
        KEY.auto(),
        random -> random.nextBoolean() ? number(random) : text(random),
        Comparator.comparing(asNumber, Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(s -> asNumber.apply(s) == null ? s : "", ALPHA));
  }

  @Test
  void isoDate() {
    check(
        KEY.date(),
        random -> moment(random).toString(),
        Comparator.comparing(s -> OffsetDateTime.parse(s).toInstant()));
  }

  @Test
  void feedDate() {
    DateTimeFormatter format = DateTimeFormatter.RFC_1123_DATE_TIME;
    check(
        KEY.date(),
        random -> format.format(moment(random).withYear(1960 + random.nextInt(20))),
        Comparator.comparing(s -> OffsetDateTime.parse(s, format).toInstant()));
  }

  @Test
  void datePattern() {
    String pattern = "dd/MM/uuuu HH:mm:ss.SSSSSS xxx";
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    check(
        KEY.date(pattern),
        random -> format.format(moment(random)),
        Comparator.comparing(s -> OffsetDateTime.parse(s, format).toInstant()));
  }

  @Test
  void collation() {
    Collator swedish = Collator.getInstance(new ULocale("sv"));
    check(
        KEY.collated(Locale.forLanguageTag("sv")),
        random -> pieces(random, "a", "A", "å", "ä", "z", "é", "-", " ", "\u0001"),
        swedish::compare);
  }

  @Test
  void listedOrder() {
    List<String> listed = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      listed.add("v" + (i * 7 % 300));
    }
    check(
        KEY.inOrder(listed.toArray(String[]::new)),
        random -> "v" + random.nextInt(350),
        Comparator.comparing(s -> listed.contains(s) ? listed.indexOf(s) : listed.size()));
  }

  @Test
  void length() {
    check(
        KEY.length(),
        random -> text(random) + "x".repeat(random.nextInt(3) * 125),
        Comparator.comparing(s -> s.codePoints().count()));
  }

  @Test
  void plugInWithAnyBytes() {
    KeyType hex =
        new KeyType() {
          @Override
          public String word() {
            return "hex";
          }

          @Override
          public KeyType.Encoder newEncoder(List<String> arguments) {
            return HexFormat.of()::parseHex;
          }
        };
    check(KEY.type(hex), random -> pieces(random, "00", "01", "02", "fe", "ff"), ALPHA);
  }

  @Test
  void callersComparator() {
    Comparator<String> byLength =
        (a, b) -> a.length() < b.length() ? Integer.MIN_VALUE : a.length() - b.length();
    check(KEY.comparing(byLength), TypeOrderTest::text, byLength);
  }

  /** Tries both directions and both places for empty values, each followed by a second key. */
  private static void check(Key key, Function<Random, String> values, Comparator<String> plain) {
    Comparator<String> emptyLast = Comparator.comparing(s -> isEmpty(key, s));
    Comparator<String> up = (a, b) -> a.isEmpty() || b.isEmpty() ? 0 : plain.compare(a, b);
    for (long seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<String> sample = new ArrayList<>();
      for (int i = 0; i < VALUES; i++) {
        sample.add(i % 10 == 9 ? sample.get(random.nextInt(i)) : values.apply(random));
      }
      checkPairs(key, sample, plain, seed);
      checkPairs(key.descending(), sample, plain.reversed(), seed);
      List<String> withEmpty = new ArrayList<>(sample.subList(0, 20));
      withEmpty.addAll(List.of("", ""));
      checkPairs(key.missingLast(), withEmpty, emptyLast.thenComparing(up), seed);
      checkPairs(
          key.descending().missingFirst(), withEmpty, emptyLast.thenComparing(up).reversed(), seed);
    }
  }

  private static boolean isEmpty(Key key, String value) {
    return key.equals(key.trimmed()) ? value.matches("(?U)\\s*") : value.isEmpty();
  }

  private static void checkPairs(
      Key key, List<String> sample, Comparator<String> plain, long seed) {
    Encoded encoded = new Encoded(key, Key.of("@second").descending());
    List<String> seconds = List.of("", "\0", "b", "\uDBFF\uDFFF");
    byte[][] bytes = new byte[sample.size()][];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = encoded.bytes(sample.get(i), seconds.get(i % 4));
      assertThat(encoded.encoder.unreadable())
          .as("%s reads %s, seed %d", key, sample.get(i), seed)
          .isZero();
    }
    for (int i = 0; i < bytes.length; i++) {
      for (int j = 0; j < i; j++) {
        int first = Integer.signum(plain.compare(sample.get(i), sample.get(j)));
        int expected = first != 0 ? first : Integer.compare(j % 4, i % 4);
        if (encoded.compare(bytes[i], bytes[j]) != expected) {
          throw new AssertionError(
              key + " misorders '" + sample.get(i) + "' and '" + sample.get(j) + "', seed " + seed);
        }
      }
    }
  }

  private static int naturally(String a, String b) {
    Matcher x = TOKEN.matcher(a);
    Matcher y = TOKEN.matcher(b);
    while (true) {
      boolean more = x.find();
      if (more != y.find()) {
        return more ? 1 : -1;
      }
      if (!more) {
        return ALPHA.compare(a, b);
      }
      boolean numbers =
          Character.isDigit(x.group().charAt(0)) && Character.isDigit(y.group().charAt(0));
      int order =
          numbers
              ? new BigInteger(x.group()).compareTo(new BigInteger(y.group()))
              : ALPHA.compare(x.group(), y.group());
      if (order != 0) {
        return order;
      }
    }
  }

  private static String text(Random random) {
    return pieces(random, "a", "b", "B", "\0", "\u0001", "é", "\uFFFD", "😀", "\uDBFF\uDFFF");
  }

  private static String number(Random random) {
    String digits =
        pieces(random, "0", "0", "1", "5", "99")
            + (random.nextBoolean() ? "." + pieces(random, "0", "1", "9") : "");
    String exponent =
        oneOf(random, "", "", "", "e1", "E-2", "e+58", "e60", "e-61", "e-63", "e0400", "e-1000");
    return oneOf(random, "", "-", "+") + (digits.length() < 2 ? "0" : "") + digits + exponent;
  }

  private static OffsetDateTime moment(Random random) {
    long span = random.nextBoolean() ? 2 : 1L << random.nextInt(42);
    int nanos = random.nextInt(3) * (random.nextBoolean() ? 250_000_000 : 1000);
    return Instant.ofEpochSecond(random.nextLong(-span, span), nanos)
        .atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-24, 25)));
  }

  private static String pieces(Random random, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(oneOf(random, pieces));
    }
    return text.toString();
  }

  private static String oneOf(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
