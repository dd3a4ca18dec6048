package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher, and what only a process of its own can show. */
class LauncherIT {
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
