package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.cli.Arguments.Given;
import io.github.xmlsort.internal.project.RuleOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArgumentParserTest {
  private static final List<String> OTHER_WORDS =
      List.of(
          "a.xml",
          "@id",
          "",
          " ",
          " -r",
          "-",
          "--",
          "-1",
          "-iu",
          "-rp",
          "--keys=@a",
          "a=b",
          "=",
          "true",
          "false",
          "null",
          "_NULL_",
          "${sys:user.home}",
          "\"q\"",
          "a,b",
          "keys",
          "\u2013r");

  @Test
  void theUsualFormMeansWhatItMeansToPicocli() {
    Random random = new Random(1);
    int compared = 0;
    for (Command command : Main.COMMANDS) {
      List<String> names = new ArrayList<>();
      command.options().forEach(option -> names.addAll(option.usage().names()));
      for (int call = 0; call < 400; call++) {
        String[] words = new String[random.nextInt(7)];
        for (int i = 0; i < words.length; i++) {
          List<String> pool = random.nextInt(5) < 2 ? names : OTHER_WORDS;
          words[i] = pool.get(random.nextInt(pool.size()));
        }
        Arguments usual = ArgumentParser.parseUsualForm(command, words);
        if (usual != null) {
          Arguments expected = ArgumentParser.parseWithPicocli(command, words);
          assertThat(usual.given()).as(Arrays.toString(words)).isEqualTo(expected.given());
          assertThat(usual.files()).as(Arrays.toString(words)).isEqualTo(expected.files());
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  @Test
  void otherFormsAreReadToo() {
    Arguments arguments = ArgumentParser.parse(new SortCommand(), "-irp", "--keys=@a", "--", "-w");
    assertThat(arguments.given())
        .containsExactly(
            Given.on(RuleOption.IGNORE_CASE),
            new Given(Option.RECORD, "p"),
            new Given(Option.KEYS, "@a"));
    assertThat(arguments.files()).containsExactly("-w");
  }
}
