package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what is committed, not what is in the working tree. */
class CloneIT {
  @TempDir Path folder;

  @Test
  void aFreshCloneBuildsItselfAndRunsTheFirstCommand() throws Exception {
    assumeTrue(Files.exists(Shell.PROJECT.resolve(".git")), "this is not a git checkout");
    Shell result =
        Shell.run(
            folder,
            """
            git -c advice.detachedHead=false clone -q --depth 1 "file://$PROJECT" 'a clone' &&
            cd 'a clone' && export MAVEN_OPTS="$MAVEN_OPTS -XX:TieredStopAtLevel=1" &&
            bin/xmlsort -r person -k 'lastname;age,num,desc' examples/people.xml | grep -o 'id=...' &&
            git status --porcelain
            """);
    assertThat(result).isEqualTo(new Shell(0, "id=\"2\"\nid=\"4\"\nid=\"3\"\nid='1'\n", ""));
  }
}
