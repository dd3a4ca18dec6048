package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher, and what only a process of its own can show. */
class LauncherIT {
  private static final String SORT = "echo '<l><p>b</p><p>a</p></l>' | xmlsort -r p";
  private static final String SORTED = "<l><p>a</p><p>b</p></l>\n";

  /** A Java that notes its calls, and rewrites its arguments with the sed script in $EDIT. */
  private static final String OTHER_JAVA =
      """
      mkdir -p jdk/bin && cat >jdk/bin/java <<EOF && chmod +x jdk/bin/java
      #!/bin/bash
      echo "\\$1" >>calls
      mapfile -t words < <(printf '%%s\\n' "\\$@" | sed "\\$EDIT")
      exec '%s/bin/java' "\\${words[@]}"
      EOF
      export JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=$PWD/cache
      mkdir -p app/{bin,lib} && cp "$PROJECT/bin/xmlsort" app/bin && PATH=$PWD/app/bin:$PATH
      cp "$PROJECT/target/xmlsort-cli.jar" app/lib
      """
          .formatted(System.getProperty("java.home"));

  @TempDir Path folder;

  @Test
  void worksThroughLinksAndWithAnyNameInAnyLocale() throws Exception {
    String script =
        """
        mkdir 'a b' && ln -s "$PROJECT/bin/xmlsort" first && ln -s ../first 'a b/second'
        echo '<l><имя>b</имя><имя>a</имя></l>' > '京 *.xml'
        LC_ALL=C 'a b/second' -r имя '京 *.xml'
        LC_ALL= LANG=xx_XX.UTF-8 sh first -r '/l/*' '京 *.xml'
        """;
    assertThat(Shell.run(folder, script))
        .isEqualTo(new Shell(0, "<l><имя>a</имя><имя>b</имя></l>\n".repeat(2), ""));
  }

  @Test
  void honoursJavaHomeAndAnotherCollector() throws Exception {
    assertThat(Shell.run(folder, "JAVA_HOME=/nowhere xmlsort -V").err()).contains("JAVA_HOME");
    assertThat(
            Shell.run(
                folder,
                "echo '<l><p>b</p><p>a</p></l>' | JAVA_OPTS='-XX:+UseG1GC -Xmx20m' xmlsort -r p"))
        .isEqualTo(new Shell(0, "<l><p>a</p><p>b</p></l>\n", ""));
  }

  /** The options are in turn unknown, on their way out in Java 17, and out of range. */
  @ParameterizedTest
  @ValueSource(strings = {"-XX:Gone=1", "-XX:+UseBiasedLocking", "-XX:MinHeapFreeRatio=200"})
  void noTuningStopsAJavaOrMakesItWarn(String option) throws Exception {
    String edit =
        "export EDIT='s/.*MinHeapFreeRatio.*/" + option + "/; s/-Xshare:dump/-version/'\n";
    assertThat(Shell.run(folder, OTHER_JAVA + edit + SORT)).isEqualTo(new Shell(0, SORTED, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export JAVA_OPTS=-Xmx1k",
        "export JAVA_TOOL_OPTIONS=-Xmx2gb",
        "export JDK_JAVA_OPTIONS=-javaagent:none.jar",
        "ulimit -v 300000"
      })
  void aJavaThatCannotStartIsAnErrorAndNoVerdict(String cause) throws Exception {
    Shell result = Shell.run(folder, SORT + " >/dev/null\n" + cause + "\n" + SORT + " -c");
    assertThat(result.err()).startsWith("xmlsort: Java cannot start");
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aJavaIsTriedOnceAndAgainWhenItsLinkLeadsToAnother() throws Exception {
    String script =
        """
        export JAVA_OPTS=-Xmx64m EDIT=s/-Xshare:dump/-version/
        mv jdk/bin/java new && ln -s ../../new jdk/bin/java
        xmlsort -V >/dev/null && xmlsort -V >/dev/null && grep -c dry-run calls
        printf '#!/bin/sh\\nexit 1\\n' >old && chmod +x old && touch -t 200001010000 old
        ln -sf ../../old jdk/bin/java
        xmlsort -V 2>/dev/null; echo $?
        rm jdk/bin/java
        """;
    assertThat(Shell.run(folder, OTHER_JAVA + script)).isEqualTo(new Shell(0, "1\n2\n", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:MaxRAMPercentage=25, MaxHeapSize = 268435456",
    "JDK_JAVA_OPTIONS, -XX:MaxRAMPercentage=50, MaxHeapSize = 536870912",
    "JAVA_TOOL_OPTIONS, -XX:MaxRAMPercentage=50, ErgoHeapSizeLimit = 0",
    "JAVA_TOOL_OPTIONS, -Dother=1, MaxHeapSize = 805306368",
    "JAVA_TOOL_OPTIONS, -Xmn32m, MaxNewSize = 33554432",
    "JDK_JAVA_OPTIONS, -XX:MinHeapFreeRatio=30, MinHeapFreeRatio = 30",
    "JAVA_TOOL_OPTIONS, -XX:+UseLoopPredicate, UseLoopPredicate = true"
  })
  void theUsersSettingsWin(String variable, String option, String flag) throws Exception {
    String script =
        "%s=%s JAVA_OPTS='-XX:MaxRAM=1g -XX:+PrintFlagsFinal' xmlsort -V 2>&1 | tr -s ' '";
    assertThat(Shell.run(folder, script.formatted(variable, option)).out())
        .contains(" " + flag + " ");
  }

  @Test
  void aJarOnTheClassPathAddsAKeyWord() throws Exception {
    String script =
        """
        mkdir -p types/META-INF/services && echo Last > types/META-INF/services/io.github.xmlsort.rule.KeyType
        cat > Last.java <<'EOF'
        public class Last implements io.github.xmlsort.rule.KeyType {
          public String word() { return "last"; }
          public Encoder newEncoder(java.util.List<String> arguments) {
            return value -> new byte[] {(byte) value.charAt(value.length() - 1)};
          }
        }
        EOF
        javac -proc:none -cp "$PROJECT/target/xmlsort-cli.jar" -d types Last.java && jar cf types.jar -C types .
        echo '<l><p>za</p><p>aZ</p></l>' | XMLSORT_CLASSPATH=types.jar xmlsort -r p -k .,last,nocase,desc
        """;
    assertThat(Shell.run(folder, script))
        .isEqualTo(new Shell(0, "<l><p>aZ</p><p>za</p></l>\n", ""));
  }

  @Test
  void anOrdinaryRunLoadsNeitherIcuNorCompression() throws Exception {
    String script =
        "JAVA_OPTS=-Xlog:class+load:file=loaded xmlsort -r person \"$PROJECT/examples/people.xml\" >/dev/null; cat loaded";
    assertThat(Shell.run(folder, script).out())
        .contains("io.github.xmlsort.rule.Rule ")
        .doesNotContain("com.ibm.icu", "org.apache.commons", "org.tukaani", "com.github.luben");
  }
}
