package io.github.xmlsort.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TermTest {
  @ParameterizedTest
  @EnumSource(
      names = {"MAX_HEAP", "INSPECT", "PRESET_END"},
      mode = EnumSource.Mode.EXCLUDE)
  void namesAFlagOfTheManualAndAMethodOfTheLibrary(Term term) throws IOException {
    String flag = String.valueOf(term.in(FrontEnd.COMMAND_LINE)).split(" ", -1)[0];
    String manual = Files.readString(Path.of("man/xmlsort.1"));
    assertThat(manual).containsPattern("Fl " + flag.substring(1) + "\\s");
    String java = term.in(FrontEnd.JAVA);
    if (java != null) {
      assertThat(
              Stream.of(Rule.class, XmlSorter.Builder.class)
                  .flatMap(type -> Stream.of(type.getMethods())))
          .extracting(Method::getName)
          .contains(java.replaceAll("^Rule\\.|\\(.*", ""));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRuleOptionIsSpelledAsInTheTable(Term term) {
    Matcher attribute =
        Pattern.compile("(.*)=\"([a-z]+)\"")
            .matcher(String.valueOf(term.in(FrontEnd.MAVEN_WITH_RULE_FILE)));
    assertThat(attribute.matches())
        .isEqualTo(String.valueOf(term.in(FrontEnd.JAVA)).startsWith("with"));
    if (attribute.matches()) {
      RuleOption option =
          Stream.of(RuleOption.values())
              .filter(each -> each.attributeName().equals(attribute.group(1)))
              .findFirst()
              .orElseThrow();
      List<String> choices = option.usage().argument().choices();
      assertThat(choices).contains(attribute.group(2));
      assertThat(term.in(FrontEnd.MAVEN_WITH_POM))
          .isEqualTo("<%1$s>%2$s</%1$s>", option.pomName(), attribute.group(2));
    }
  }

  @Test
  void onlyThePartWithALackingTermIsLeftOut() {
    Hint hint = Hint.of("create it", Hint.of(", or name another with ", Term.TEMP_DIR));
    assertThat(hint.in(FrontEnd.COMMAND_LINE_WITH_RULE_FILE))
        .isEqualTo("create it, or name another with -t");
    assertThat(hint.in(FrontEnd.MAVEN_WITH_POM)).isEqualTo("create it");
    assertThat(
            Hint.of("use ", Term.ENCODING).orElse("declare it").in(FrontEnd.MAVEN_WITH_RULE_FILE))
        .isEqualTo("declare it");
  }
}
