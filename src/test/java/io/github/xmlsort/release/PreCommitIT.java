package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreCommitIT {
  /** The hooks' repository holds the built jar, to save a build; {@link CloneIT} covers that. */
  private static final String SCRIPT =
      """
      export HOME=$PWD XDG_CACHE_HOME=$PWD/cache PRE_COMMIT_HOME=$PWD/cache/pre-commit
      git config --global user.name test && git config --global user.email test@example.org
      git config --global core.compression 0
      mkdir -p hooks/bin hooks/lib project && cd hooks
      cp "$PROJECT/.pre-commit-hooks.yaml" . && cp "$PROJECT/bin/xmlsort" bin
      cp "$PROJECT/target/xmlsort-cli.jar" lib
      git init -q && git add . && git commit -qm hooks
      revision=$(git rev-parse HEAD)

      cd ../project && git init -q
      echo "repos: [{repo: 'file://$HOME/hooks', rev: '$revision',
        hooks: [{id: xmlsort-check}, {id: xmlsort}]}]" >.pre-commit-config.yaml
      echo '<xmlsort><files include="*.list"><rule record="p"/></files></xmlsort>' >.xmlsort.xml
      echo '<l><p>b</p><p>a</p></l>' | tee 'my words.list' >other.xml
      git add .
      pre-commit run >&2; echo "first run: $?"
      git add .
      pre-commit run >&2; echo "second run: $?"
      cat 'my words.list' other.xml
      """;

  @TempDir Path folder;

  @Test
  void oneHookFindsDisorderAndTheOtherMendsIt() throws Exception {
    assumeTrue(
        Shell.run(folder, "command -v pre-commit").status() == 0, "pre-commit is not installed");
    Shell result = Shell.run(folder, SCRIPT);
    assertThat(result.err())
        .contains("my words.list:1:12: not sorted", "files were modified by this hook");
    assertThat(result.out().lines())
        .containsExactly(
            "first run: 1", "second run: 0", "<l><p>a</p><p>b</p></l>", "<l><p>b</p><p>a</p></l>");
  }
}
