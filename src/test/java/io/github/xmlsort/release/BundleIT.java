package io.github.xmlsort.release;

import static io.github.xmlsort.release.Bundle.VERSION;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Manual;
import io.github.xmlsort.testing.Shell;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the archive with its own runtime as the manual says, and uses it with no other Java. */
class BundleIT {
  /** Defines {@code bundled}, which has only readlink on its PATH, and misleading variables. */
  private static final String SET_UP =
      """
      set -e
      export HOME="$PWD/my home"
      bundled() {
        env -i PATH="$HOME/path" HOME="$HOME" JAVA_HOME=/nowhere CLASSPATH="$PWD/stray" \\
          JAVA_OPTS="$OPTS" XMLSORT_CLASSPATH="$TYPES" "$HOME/.local/bin/xmlsort" "$@"
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void install() throws Exception {
    Bundle.assumeItCanBeBuilt();
    String before =
        """
        mkdir -p "$HOME/path" && ln -s "$(command -v readlink)" "$HOME/path"
        ln -s "$PROJECT"/target/xmlsort-*-linux-*.tar.gz .
        """;
    // A copy or an upload gives every file a new time.
    String after =
        """
        rm xmlsort-*.tar.gz
        find "$HOME/.local/opt" -type f -exec touch {} +
        chmod -R a-w "$HOME/.local/opt"
        find "$HOME" | sort >installed
        """;
    assertThat(run(before + Manual.block("sh", "ln -sf ~/.local/opt") + after))
        .isEqualTo(new Shell(0, "xmlsort " + VERSION + "\n", ""));
  }

  @AfterAll
  static void allowRemoval() throws Exception {
    run("[ ! -d \"$HOME\" ] || { chmod -R u+w \"$HOME\" && rm -r \"$HOME\"; }");
  }

  @Test
  void startsFromItsClassDataAndWritesNothing() throws Exception {
    String script =
        """
        echo '<l><p>b</p><p>a</p></l>' | OPTS='-Xshare:on -Xlog:class+load:file=loaded' bundled -r p
        grep -o 'io.github.xmlsort.cli.Main source: .*' loaded
        find "$HOME" | sort | diff installed -
        """;
    String loaded = "io.github.xmlsort.cli.Main source: shared objects file\n";
    assertThat(run(script)).isEqualTo(new Shell(0, "<l><p>a</p><p>b</p></l>\n" + loaded, ""));
  }

  @Test
  void needsNoPathAndLinksToNothingOutside() throws Exception {
    String script =
        """
        cd "$HOME"/.local/opt/xmlsort-*
        env -i PATH=/nowhere bin/xmlsort --version
        find . -type l -exec readlink -m {} + | { grep -vF "$(pwd -P)/" || true; }
        ls share/man/man1 share/bash-completion/completions | grep -x 'xmlsort.*'
        """;
    assertThat(run(script))
        .isEqualTo(new Shell(0, "xmlsort " + VERSION + "\nxmlsort\nxmlsort.1\n", ""));
  }

  @Test
  void aRuntimeThatCannotStartIsAnError() throws Exception {
    Shell result = run("OPTS=-Xmx1k bundled --version");
    assertThat(result.err()).contains("Java cannot start", "Too small maximum heap");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void collatesAndCompresses() throws Exception {
    String script =
        """
        echo '<l><p>ö</p><p>z</p><p>ä</p></l>' | bundled -r p -k '.,locale(sv)' -o 京.xml.gz
        bundled -r p -k '.,locale(de)' -o de.xml.zst 京.xml.gz
        bundled -r p -k .,desc -o down.xml.xz de.xml.zst
        bundled -r p -o up.xml.bz2 down.xml.xz
        jar -cMf up.zip -C "$PROJECT/examples" people.xml && bundled keys -r person -k age up.zip | wc -l
        gzip -dc 京.xml.gz
        for file in de.xml.zst down.xml.xz up.xml.bz2; do bundled uniq -r p $file; done
        """;
    assertThat(run(script))
        .isEqualTo(
            new Shell(
                0,
                """
                5
                <l><p>z</p><p>ä</p><p>ö</p></l>
                <l><p>ä</p><p>ö</p><p>z</p></l>
                <l><p>ö</p><p>ä</p><p>z</p></l>
                <l><p>z</p><p>ä</p><p>ö</p></l>
                """,
                ""));
  }

  @Test
  void takesEveryEncodingThatAWholeJdkTakes() throws Exception {
    Path files = Files.createDirectory(folder.resolve("encoded"));
    for (Charset charset : Charset.availableCharsets().values()) {
      if (charset.canEncode()) {
        Files.write(files.resolve(charset.name()), document(charset, "b", "a"));
      }
    }
    String script =
        """
        cp -r encoded on-jdk
        (cd encoded && bundled -j1 -w -r p * 2>../bundled.err) || true
        (cd on-jdk && xmlsort -j1 -w -r p * 2>../on-jdk.err) || true
        diff -r encoded on-jdk && diff bundled.err on-jdk.err
        """;
    assertThat(run(script)).isEqualTo(new Shell(0, "", ""));
    for (String name : new String[] {"UTF-16", "Shift_JIS", "GB18030", "IBM037", "x-MacRoman"}) {
      assertThat(files.resolve(name)).hasBinaryContent(document(Charset.forName(name), "a", "b"));
    }
  }

  @Test
  void readsPresetsAndKeyTypesOnlyFromItsOwnClassPath() throws Exception {
    String script =
        """
        mkdir -p {types,stray}/META-INF/services
        echo Last >types/META-INF/services/io.github.xmlsort.rule.KeyType
        echo Missing >stray/META-INF/services/io.github.xmlsort.rule.KeyType
        cat >Last.java <<'EOF'
        public class Last implements io.github.xmlsort.rule.KeyType {
          public String word() { return "last"; }
          public Encoder newEncoder(java.util.List<String> arguments) {
            return value -> new byte[] {(byte) value.charAt(value.length() - 1)};
          }
        }
        EOF
        javac -proc:none -cp "$PROJECT/target/xmlsort-cli.jar" -d types Last.java
        echo '<l><p>az</p><p>za</p></l>' | TYPES=types bundled -r p -k .,last
        (cd types && bundled -r p -k .,last 2>&1 || true) | grep -c "'last'"
        echo '<resources><bool name="b"/><bool name="a"/></resources>' | bundled --preset android
        """;
    assertThat(run(script))
        .isEqualTo(
            new Shell(
                0,
                """
                <l><p>za</p><p>az</p></l>
                1
                <resources><bool name="a"/><bool name="b"/></resources>
                """,
                ""));
  }

  @Test
  void aJdkThatCannotLinkLeavesTheArchiveOutAndTheBuildGoesOn() throws Exception {
    String script =
        """
        mkdir -p jre/bin out && touch jre/release && cd out
        bundle() { sh "$PROJECT/src/assembly/bundle" "$PWD/../jre" "$PWD" 2 amd64 2026-01-01T00:00:00Z; }
        bundle
        mkdir -p xmlsort-2/{bin,lib} && touch xmlsort-2/{bin/xmlsort,bin/xmlsort.cmd,lib/xmlsort-cli.jar}
        tar -czf xmlsort-2.tar.gz xmlsort-2 && rm -r xmlsort-2
        for tool in jar:0 javac:0 jlink:1; do echo "exit ${tool#*:}" >"../jre/bin/${tool%:*}"; done
        chmod +x ../jre/bin/*
        bundle
        ls
        """;
    Shell result = run(script);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out().lines())
        .satisfiesExactly(
            first -> assertThat(first).contains("is not built", "has no jlink"),
            second -> assertThat(second).contains("is not built", "jmods"),
            left -> assertThat(left).isEqualTo("xmlsort-2.tar.gz"));
  }

  private static byte[] document(Charset charset, String first, String second) {
    return "<?xml version='1.0' encoding='%s'?><l><p>%s</p><p>%s</p></l>"
        .formatted(charset.name(), first, second)
        .getBytes(charset);
  }

  private static Shell run(String script) throws Exception {
    return Shell.run(folder, SET_UP + script);
  }
}
