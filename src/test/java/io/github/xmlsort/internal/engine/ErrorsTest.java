package io.github.xmlsort.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes.TooLargeError;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.report.Place;
import org.junit.jupiter.api.Test;

class ErrorsTest {
  @Test
  void theKindDecidesWhetherMoreHeapWouldHelp() {
    assertThat(reason(new TooLargeError("a text"), FrontEnd.MAVEN_WITH_POM, 1))
        .endsWith("choose smaller records with <record>");
    assertThat(reason(new OutOfMemoryError("in one piece"), FrontEnd.JAVA, 1))
        .contains("for example with -Xmx");
  }

  @Test
  void theHeapIsRaisedInTheFrontEndsOwnWay() {
    OutOfMemoryError full = new OutOfMemoryError();
    assertThat(reason(full, FrontEnd.COMMAND_LINE, Long.MAX_VALUE))
        .contains("too small for -m; lower -m, or raise", "JAVA_OPTS=-Xmx");
    assertThat(reason(full, FrontEnd.MAVEN_WITH_RULE_FILE, Long.MAX_VALUE))
        .contains("too small; raise", "MAVEN_OPTS=-Xmx");
  }

  private static String reason(OutOfMemoryError e, FrontEnd frontEnd, long memory) {
    Settings settings = Settings.defaults().withShare(memory, 1).withFrontEnd(frontEnd);
    return Errors.outOfMemory(e, new Place("", 0, 0), settings).reason();
  }
}
