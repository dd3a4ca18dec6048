package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreCommitIT {
  /** The hooks' repository holds the built jar, to save a build; {@link CloneIT} covers that. */
  private static final String SET_UP =
      """
      export HOME=$PWD XDG_CACHE_HOME=$PWD/cache PRE_COMMIT_HOME=$PWD/cache/pre-commit
      git config --global user.name test && git config --global user.email test@example.org
      git config --global core.compression 0
      mkdir -p hooks/bin hooks/lib project && cd hooks
      cp "$PROJECT/.pre-commit-hooks.yaml" . && cp "$PROJECT"/bin/xmlsort{,-hook} bin
      cp "$PROJECT/target/xmlsort-cli.jar" lib
      git init -q && git add . && git commit -qm hooks
      revision=$(git rev-parse HEAD)

      cd ../project && git init -q
      hooks() {
        echo "repos: [{repo: 'file://$HOME/hooks', rev: '$revision', hooks: [$1]}]" >.pre-commit-config.yaml
      }
      """;

  private static final String SCRIPT =
      """
      hooks '{id: xmlsort-check}, {id: xmlsort}'
      echo '<xmlsort><files include="*.list"><rule record="p"/></files></xmlsort>' >.xmlsort.xml
      echo '<l><p>b</p><p>a</p></l>' | tee 'my words.list' >other.xml
      git add .
      pre-commit run >&2; echo "first run: $?"
      git add .
      pre-commit run >&2; echo "second run: $?"
      cat 'my words.list' other.xml
      """;

  @TempDir Path folder;

  @BeforeEach
  void needPreCommit() throws Exception {
    assumeTrue(
        Shell.run(folder, "command -v pre-commit").status() == 0, "pre-commit is not installed");
  }

  @Test
  void oneHookFindsDisorderAndTheOtherMendsIt() throws Exception {
    Shell result = Shell.run(folder, SET_UP + SCRIPT);
    assertThat(result.err())
        .contains("my words.list:1:12: not sorted", "files were modified by this hook");
    assertThat(result.out().lines())
        .containsExactly(
            "first run: 1", "second run: 0", "<l><p>a</p><p>b</p></l>", "<l><p>b</p><p>a</p></l>");
  }

  @Test
  void theSystemHooksNeedNoLauncherOrJarInTheirRepository() throws Exception {
    String script =
        """
        git -C ../hooks rm -qr bin/xmlsort lib && git -C ../hooks commit -qm 'nothing to run'
        revision=$(git -C ../hooks rev-parse HEAD)
        hooks '{id: xmlsort-check-system}, {id: xmlsort-system}'
        echo '<xmlsort><files include="-h"><rule record="p"/></files></xmlsort>' >.xmlsort.xml
        echo '<l><p>b</p><p>a</p></l>' >./-h
        for run in first second; do git add . && pre-commit run >&2; echo "$run run: $?"; done
        cat ./-h
        """;
    Shell result = Shell.run(folder, SET_UP + script);
    assertThat(result.err()).contains("-h:1:12: not sorted", "files were modified by this hook");
    assertThat(result.out().lines())
        .containsExactly("first run: 1", "second run: 0", "<l><p>a</p><p>b</p></l>");
  }

  @Test
  void aSystemHookSaysWhatToDoIfXmlsortIsNotInstalled() throws Exception {
    String script = "PATH=$PWD /bin/sh \"$PROJECT/bin/xmlsort-hook\" --system --check";
    Shell result = Shell.run(folder, script);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("needs xmlsort on the PATH");
  }

  @Test
  void presetsComeFromTheRuleFileOfInitOrFromTheArgs() throws Exception {
    String script =
        """
        echo '<plist><dict><key>b</key><true/><key>a</key><false/></dict></plist>' | tee a.plist >b.xml
        hooks '{id: xmlsort-check, args: [--diff]}, {id: xmlsort}, {id: xmlsort, files: ^b, args: [--preset, plist]}'
        xmlsort init -q && git add . && pre-commit run >&2
        cat a.plist b.xml
        """;
    Shell result = Shell.run(folder, SET_UP + script);
    assertThat(result.err()).contains("+++ b/a.plist", "to sort it, run: xmlsort -w a.plist");
    assertThat(result.out())
        .isEqualTo(
            "<plist><dict><key>a</key><false/><key>b</key><true/></dict></plist>\n".repeat(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", args: [-r, p, -k, '.']"})
  void noNameOfAFileIsTakenForAnythingElse(String args) throws Exception {
    String script =
        """
        hooks "{id: xmlsort, exclude: '^[.]'%s}"
        echo '<xmlsort><files include="*" exclude=".*"><rule record="p"/></files></xmlsort>' >.xmlsort.xml
        for name in - -- -h --version -o @list merge; do echo '<l><p>b</p><p>a</p></l>' >"./$name"; done
        git add . && pre-commit run >&2
        cat ./*
        """;
    Shell result = Shell.run(folder, SET_UP + script.formatted(args));
    assertThat(result.out()).as(result.err()).isEqualTo("<l><p>a</p><p>b</p></l>\n".repeat(7));
  }

  @Test
  void aNameThatIsAlsoAmongTheArgsNeedsTheSeparator() throws Exception {
    String script =
        """
        echo '<l><p>B</p><p>a</p></l>' >./-i
        for end in '' ', --'; do
          hooks "{id: xmlsort, files: '^.i$', args: [-r, p, -i$end]}"
          git add . && pre-commit run >&2
          cat ./-i
        done
        """;
    Shell result = Shell.run(folder, SET_UP + script);
    assertThat(result.err()).contains("'-i' may be an option or a file");
    assertThat(result.out()).isEqualTo("<l><p>B</p><p>a</p></l>\n<l><p>a</p><p>B</p></l>\n");
  }

  /** On Windows, pre-commit looks the interpreter up itself, and finds only a bare name. */
  @ParameterizedTest
  @ValueSource(strings = {"bin/xmlsort", "bin/xmlsort-hook"})
  void theScriptsNameTheirShellThroughEnv(Path script) {
    assertThat(script).content().startsWith("#!/usr/bin/env sh\n");
  }
}
