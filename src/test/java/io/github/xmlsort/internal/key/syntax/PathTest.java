package io.github.xmlsort.internal.key.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.xmlsort.internal.key.syntax.KeyPath.Target;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathTest {
  private static final NameTest A = new NameTest(null, null, "a");
  private static final Step STEP_A = new Step(A, List.of(), 0, 0, List.of());

  @Test
  void readsEachKindOfName() {
    RecordPath.Branch branch =
        RecordPath.parse("/a/p:b/{http://x/y,z}c/{}名.d-1/*/p:*/{u}*").branches().get(0);
    assertThat(branch.absolute()).isTrue();
    assertThat(branch.steps())
        .extracting(Step::name)
        .containsExactly(
            A,
            new NameTest(null, "p", "b"),
            new NameTest("http://x/y,z", null, "c"),
            new NameTest("", null, "名.d-1"),
            new NameTest(null, null, null),
            new NameTest(null, "p", null),
            new NameTest("u", null, null));
  }

  @Test
  void readsEachKindOfKey() {
    assertThat(KeyPath.parse(". | name()|@a|./@a|a|./a|a/@a|a/name()").branches())
        .containsExactly(
            new KeyPath.Branch(true, List.of(), Target.TEXT, null),
            new KeyPath.Branch(true, List.of(), Target.NAME, null),
            new KeyPath.Branch(false, List.of(), Target.ATTRIBUTE, A),
            new KeyPath.Branch(true, List.of(), Target.ATTRIBUTE, A),
            new KeyPath.Branch(false, List.of(STEP_A), Target.TEXT, null),
            new KeyPath.Branch(true, List.of(STEP_A), Target.TEXT, null),
            new KeyPath.Branch(false, List.of(STEP_A), Target.ATTRIBUTE, A),
            new KeyPath.Branch(false, List.of(STEP_A), Target.NAME, null));
  }

  @Test
  void remembersWhichTestsComeBeforeThePosition() {
    assertThat(KeyPath.parse("a[@a][ 3 ][@a = 'it''s ]|; ']").branches().get(0).steps())
        .containsExactly(
            new Step(
                A,
                List.of(
                    new AttributeTest(A, null, false, false),
                    new AttributeTest(A, "it's ]|; ", false, false)),
                3,
                1,
                List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      //a          # 0 # // is not supported
      .//a         # 1 # // is not supported
      a//b         # 1 # // is not supported
      ../a         # 0 # .. is not supported
      /a           # 0 # inside its record
      child::a     # 0 # axis child::
      a/string()   # 2 # an element stands for its text
      count(a      # 7 # needs its )
      count(.)     # 6 # counts elements or attributes
      count(a)|b   # 0 # keys of their own
      a/position() # 2 # keys of their own
      concat(a,b)  # 0 # give several keys
      date(x)      # 0 # starts with its path
      a[b=c]       # 4 # needs quotes
      a[b!='c']    # 3 # test is not supported
      a[last()]    # 2 # test is not supported
      a[@b!='c']   # 4 # test is not supported
      a[not(2)]    # 6 # test is not supported
      a[not(@b]    # 8 # test is not supported
      a[not(@*)]   # 7 # name the attribute
      a[contains(.,'c')] # 11 # test is not supported
      a[contains(@b)]    # 13 # test is not supported
      a[contains(@b,c)]  # 14 # needs quotes
      a[]          # 2 # test is not supported
      a[@b and @c] # 5 # a[@b][@c]
      a[@b=c]      # 5 # needs quotes
      a[@b='c]     # 5 # never closed
      a[@b         # 1 # never closed
      {u           # 0 # never closed
      a[0]         # 2 # from 1
      a[99999999999] # 2 # from 1
      a[1][2]      # 5 # only one position
      @*           # 1 # name the attribute
      *:a          # 0 # any namespace
      @a/b         # 2 # nothing can follow
      @a = 'b'     # 3 # operators are not supported
      a/           # 2 # name is missing
      a|           # 2 # name is missing
      2            # 0 # digit
      a*           # 1 # unexpected '*'
      a,num        # 1 # only a path
      """)
  void refusesKeyPathsAtThePlace(String path, int place, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyPath.parse(path))
        .withMessageContaining(reason)
        .withMessageEndingWith("\n  " + path + "\n  " + " ".repeat(place) + "^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      ''     # name is missing
      //a    # // is not supported
      ./a    # does not start from
      a/@b   # a record is an element
      a[2]   # only in keys
      a[b]   # only a key can test a child
      name() # not supported in a record path
      a,b    # join several with |
      <a>    # without < and >
      """)
  void refusesRecordPaths(String path, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RecordPath.parse(path))
        .withMessageContaining(reason);
  }

  @Test
  void takesUpToSixtySteps() {
    String sixty = "a/b|".repeat(29) + "a/b";
    assertThat(RecordPath.parse(sixty).branches()).hasSize(30);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RecordPath.parse(sixty + "|c"))
        .withMessageContaining("at most 60");
  }
}
