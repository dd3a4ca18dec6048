package io.github.xmlsort.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      age,n,d                       # age,num,desc
      age  DESC Number              # age,num,desc
      x,a,d                         # x,desc
      x,n,a                         # x,num
      x,alphanum,ascend             # x
      x,str,string                  # x
      x,uint                        # x,num
      x,numdescending               # x,num,desc
      x,numasc,                     # x,num
      x,num( de )                   # x,num(de)
      x,nocase,missing(LAST),trim   # x,trim,nocase,missing(last)
      x,field(2)                    # x,field(2,';')
      x,field(2, ',')               # x,field(2,',')
      x,field(2,|)                  # x,field(2,'|')
      x,field(2,()                  # x,field(2,'(')
      x,field(2,"'")                # x,field(2,'''')
      x,match((\\d{1,3});)          # x,match('(\\d{1,3});')
      x,match(\\()                  # x,match('\\(')
      x,date(d MMM, yyyy)           # x,date('d MMM, yyyy')
      x,date('yyyy'T'HH')           # x,date('yyyy''T''HH')
      x,order( a b |'c|d'|)         # x,order('a b'|'c|d'|'')
      x,order('a,b|c')              # x,order('a,b'|c)
      x,order(a,b)                  # x,order(a|b)
      {u;v,w}x[@k='a; b'] natural   # {u;v,w}x[@k='a; b'],natural
      """)
  void readsEverySpelling(String text, String usual) {
    assertThat(Key.parseAll(text)).singleElement().hasToString(usual);
    assertThat(Key.parseAll(usual)).isEqualTo(Key.parseAll(text));
  }

  @Test
  void splitsKeysAtSemicolonsAndLineBreaks() {
    assertThat(Key.parseAll("\n a ; b,num\r\n  c;;"))
        .containsExactly(Key.of("a"), Key.of("b").numeric(), Key.of("c"));
  }

  @Test
  void typedKeysSayTheSameAsText() {
    Key x = Key.of("x");
    assertThat(
            Key.parseAll(
                "x,num(de-CH);x,natural,desc;x,auto,nocase,trim;x,date,missing(first);x,date(yyyy);x,locale(de);x,order(a|b);x,length,missing(last);x,field(2,-),match(a)"))
        .containsExactly(
            x.numeric(Locale.forLanguageTag("de-CH")),
            x.natural().descending(),
            x.auto().ignoringCase().trimmed(),
            x.date().missingFirst(),
            x.date("yyyy"),
            x.collated(Locale.GERMAN),
            x.inOrder("a", "b"),
            x.numeric().length().missingLast(),
            x.matching("a").field(2, "-"));
  }

  @Test
  void anUnknownWordListsTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Key.parseAll("age,nmu"))
        .withMessage(
            """
        unknown word 'nmu'; did you mean num?
          age,nmu
              ^
        The types are alpha, num, natural, auto, date, locale, order, length, glob, version.
        The modifiers are asc, desc, nocase, trim, match, field, missing, default, upper.""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      ``                # starts with a path
      ,num              # starts with a path
      last,firstname    # put ; before it
      x,num,date        # one type, but this has num and date
      x,asc,desc        # one direction
      x,match('[a')     # bad regular expression '[a'
      x,match('a)       # quote is not closed
      x,num(de          # ( is never closed
      x,num (de)        # no space
      x,desc(1)         # takes no arguments
      x,locale          # write locale(sv)
      x,order()         # write order(a|b|c)
      x,field(0)        # from 1
      x,field(2, )      # separator is empty
      x,field(2,,)      # in quotes
      x,missing(middle) # first or last
      """)
  void refusesWithTheCure(String text, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Key.parseAll(text))
        .withMessageContaining(reason)
        .withMessageContaining("^");
  }

  @Test
  void anyTextIsRefusedClearlyOrWrittenBackFaithfully() {
    String[] pieces = {
      "a",
      "@b",
      ".",
      "/",
      "|",
      ",",
      ";",
      " ",
      "\n",
      "(",
      ")",
      "[",
      "]",
      "{",
      "}",
      "'",
      "\"",
      "\\",
      "2",
      "=",
      "*",
      ":",
      "😀",
      ",num",
      ",order(",
      ",match(",
      ",date(",
      ",field(2,",
      "name()"
    };
    int accepted = 0;
    for (int seed = 0; seed < 30_000; seed++) {
      Random random = new Random(seed * 7919L);
      StringBuilder text = new StringBuilder("a");
      for (int i = random.nextInt(7); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      for (Key key : parseOrRefuse(text + (random.nextBoolean() ? ")" : ""), seed)) {
        assertThat(Key.parseAll(key.toString())).as("seed %d", seed).containsExactly(key);
        accepted++;
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }

  private static List<Key> parseOrRefuse(String text, int seed) {
    try {
      return Key.parseAll(text);
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).as("seed %d", seed).contains(" ^");
      return List.of();
    }
  }
}
