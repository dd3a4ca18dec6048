package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeepAndAttributeOrderTest {
  @TempDir Path folder;

  @Test
  void recordsThatCannotBeDroppedKeepTheirPlacesAroundTheLast() {
    // An unreadable number ties with 0, but neither repeats it nor is repeated.
    var random = new Random(1);
    var input = new StringBuilder("<l>");
    var expected = new StringBuilder("<l>");
    for (int i = 0; i < 6_000; i++) {
      boolean isZero = i == 3_000 || (i < 1_000 && random.nextBoolean());
      String record = "<p k='" + (isZero ? "0" : "n/a") + "'>" + i + "</p>";
      input.append(record);
      expected.append(isZero && i != 3_000 ? "" : record);
    }
    for (String memory : new String[] {"1K", "64M"}) {
      Cli call =
          Cli.run(input + "</l>", "-r", "p", "-k", "@k,num", "-u", "--keep", "last", "-m", memory);
      assertThat(call.out()).isEqualTo(expected + "</l>");
    }
  }

  @Test
  void keepLastNeedsUniqueExceptInUniq() {
    String list = "<l><p k='a'>1</p><p k='a'>2</p><p k='a'>3</p></l>";
    Cli refused = Cli.run(list, "-r", "p", "-k", "@k", "--keep", "last");
    assertThat(refused.err()).contains("--keep last says which repeat stays, so it needs -u");
    assertThat(refused.out()).isEmpty();
    assertThat(Cli.run(list, "uniq", "-r", "p", "-k", "@k", "--keep", "last").out())
        .isEqualTo("<l><p k='a'>3</p></l>");
    assertThat(Cli.run(list, "uniq", "-r", "p", "-k", "@k", "--keep", "both").out())
        .isEqualTo("<l><p k='a'>1</p><p k='a'>3</p></l>");
  }

  @Test
  void mergeKeepsTheLastAndRemovesInputsOnlyIfNothingIsLost() throws IOException {
    MergeCall merge = new MergeCall(folder);
    String one = "<l><p k='a'>1</p></l>";
    String two = "<l><p k='a'>2</p></l>";
    assertThat(merge.merged("-k @k -u --keep last", one, two)).isEqualTo(two);
    String removing = "-k @k -u --keep last --remove-inputs -o out.xml";
    assertThat(merge.warning(removing, one, two, one, one))
        .contains("b.xml", "no input is removed");
    merge.merged(removing, one, one, "<l><p k='b'/></l>", "<l><p k='b'/></l>");
    assertThat(merge.names()).containsExactly("out.xml");
  }

  @Test
  void patternsOrderDeclarationsAmongThemselvesAlsoWhereMergeAddsThem() throws IOException {
    String other = "<l xmlns:a='A' xmlns:z='Z'><p a:x='' z:x='' id='' xmlns:m='M'>2</p></l>";
    assertThat(
            new MergeCall(folder)
                .merged("--attribute-order xmlns:z|z:*|*|id", "<l><p>1</p></l>", other))
        .isEqualTo(
            "<l><p>1</p><p xmlns:z=\"Z\" xmlns:a=\"A\" xmlns:m='M' z:x='' a:x='' id=''>2</p></l>");
  }

  @Test
  void anOrderThatCannotWorkIsRefused() {
    for (String patterns : new String[] {"", "*|a|*", "@id", "id name", "a)"}) {
      Cli call = Cli.run("<l/>", "-r", "p", "--attribute-order", patterns);
      assertThat(call.status()).as(patterns).isEqualTo(Command.ERROR);
      assertThat(call.out()).as(patterns).isEmpty();
    }
    assertThatThrownBy(() -> Rule.of("p").withAttributeOrder("id").withSortAttributes(false))
        .hasMessageContaining("cannot be switched off");
  }
}
