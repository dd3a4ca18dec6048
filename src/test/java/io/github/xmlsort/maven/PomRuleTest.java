package io.github.xmlsort.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PomRuleTest {
  @Test
  void hasAFieldForEachOptionOfTheTable() {
    List<String> names = new ArrayList<>(List.of("record", "keys", "preset", "schema"));
    Stream.of(RuleOption.values()).forEach(option -> names.add(option.pomName()));
    assertThat(Stream.of(PomRule.class.getDeclaredFields()).filter(field -> !field.isSynthetic()))
        .extracting(Field::getName)
        .containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void makesARuleOfItsFields() throws Exception {
    assertThat(
            rule(
                Map.of(
                    "record",
                    "p",
                    "keys",
                    "@a",
                    "ignoreCase",
                    "true",
                    "gather",
                    "false",
                    "blankLines",
                    "move")))
        .isEqualTo(Rule.of("p", "@a").withIgnoreCase(true).withBlankLines(Rule.BlankLines.MOVE));
    assertThatThrownBy(() -> rule(Map.of("record", "p", "gather", "ture")))
        .hasMessageContaining("gather cannot be 'ture'");
  }

  @Test
  void aFileStartsInTheModulesFolder() throws Exception {
    assertThat(rule(Map.of("record", "p", "like", "en.xml")).like())
        .isEqualTo(Path.of("module", "en.xml"));
  }

  @Test
  void takesAPresetWithOptionsButWithoutARecord() throws Exception {
    assertThat(rule(Map.of("preset", "canonical", "comments", "split")))
        .isEqualTo(rule(Map.of("preset", "canonical")).withComments(Rule.Comments.SPLIT))
        .matches(Rule::recursive);
    assertThatThrownBy(() -> rule(Map.of("preset", "canonical", "keys", "@a")))
        .hasMessageContaining("a preset has its own records and keys");
  }

  @Test
  void aRefusedMixCanBeWordedForThePom() {
    assertThatThrownBy(() -> rule(Map.of("record", "p", "gather", "true", "blankLines", "move")))
        .isInstanceOfSatisfying(
            UsageException.class,
            e ->
                assertThat(e.text().in(FrontEnd.MAVEN_WITH_POM))
                    .startsWith(
                        "<blankLines>move</blankLines> cannot be combined with <gather>true</gather>"));
  }

  /** Fills the fields as Maven does. */
  private static Rule rule(Map<String, String> elements) throws ReflectiveOperationException {
    PomRule rule = new PomRule();
    for (Map.Entry<String, String> element : elements.entrySet()) {
      Field field = PomRule.class.getDeclaredField(element.getKey());
      field.setAccessible(true);
      field.set(rule, element.getValue());
    }
    return rule.toRules(Path.of("module")).get(0).rule();
  }
}
