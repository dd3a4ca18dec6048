package io.github.xmlsort.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class RuleTest {
  private final Rule rule = Rule.of("p", "@id");

  @Test
  void theDefaultKeyIsTheRecordsText() {
    assertThat(Rule.of("p").keys()).containsExactly(Key.of("."));
  }

  @Test
  void aCopyChangesOneSetting() {
    Rule changed = rule.withGather(true).withIgnoreCase(true);
    assertThat(changed.gather()).isTrue();
    assertThat(changed.recursive()).isFalse();
    assertThat(rule.gather()).isFalse();
    assertThat(changed).isNotEqualTo(rule);
    assertThat(changed.withGather(false).withIgnoreCase(false))
        .isEqualTo(rule)
        .hasSameHashCodeAs(rule);
  }

  @Test
  void uniqueNeedsKeysThatWereAskedFor() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rule.of("p").withUnique(true))
        .withMessageContaining("Rule.of(record, keys)");
    assertThat(Rule.of("p", ".").withUnique(true).unique()).isTrue();
  }

  @Test
  void movingWhiteSpaceConflictsInEitherOrder() {
    Rule moving = rule.withBlankLines(Rule.BlankLines.MOVE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> moving.withGather(true))
        .withMessageContaining("withGather(true)");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> rule.withComments(Rule.Comments.ATTACH).withBlankLines(Rule.BlankLines.MOVE))
        .withMessageContaining("withComments(Rule.Comments.ATTACH)");
  }

  @Test
  void aBadPathIsRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rule.of("//p"))
        .withMessageContaining("not supported");
  }
}
