package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real Git calls the driver that {@code init --git} sets up. */
class MergeDriverIT {
  /** On main the file is sorted, while the branch topic adds to it and changes it. */
  private static final String HISTORY =
      """
      set -e; exec 3>&1 >/dev/null
      f='my app/values/strings.xml'; mkdir -p 'my app/values'
      git init -q -b main; git config user.name x; git config user.email x@example.org; git config core.autocrlf $crlf
      printf '<resources>\\n<bool name="z"/>\\n<bool name="m"/>\\n<bool name="a"/>\\n</resources>\\n' >"$f"
      git add .; git commit -m start; git checkout -qb topic
      sed -i 's|</resources>|<bool name="b"/>\\n&|; s|"z"/>|"z">1</bool>|' "$f"; git commit -am topic
      git checkout -q main; xmlsort init --git; xmlsort -w; git add .; git commit -m sort
      """;

  private static final String MERGED =
      "<resources>\n<bool name=\"a\"/>\n<bool name=\"b\"/>\n<bool name=\"m\"/>\n<bool name=\"z\">1</bool>\n</resources>\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "false, git merge --no-edit topic",
    "true,  git merge --no-edit topic",
    "false, git checkout -q topic; git rebase main",
    "false, git cherry-pick topic",
    "false, git checkout -q topic; git reset -q HEAD~; git stash; git checkout -q main; git stash pop"
  })
  void aBranchFromBeforeTheFirstSortComesOver(boolean crlf, String commands) throws Exception {
    assertThat(run(crlf, commands + "; xmlsort -c; tr -d '\\r' <\"$f\" >&3").out())
        .isEqualTo(MERGED);
  }

  @Test
  void aCommitFromBeforeTheSortCanBeReverted() throws Exception {
    assertThat(
            run(
                    false,
                    "git merge --no-edit topic; git revert --no-edit topic; git diff --quiet HEAD HEAD~2 && echo undone >&3")
                .out())
        .isEqualTo("undone\n");
  }

  @Test
  void aConflictIsMarkedInTheUsersStyleAndGitSeesIt() throws Exception {
    Shell shell =
        run(
            false,
            "git config merge.conflictStyle diff3; sed -i 's|\"z\"/>|\"z\">2</bool>|' \"$f\"; git commit -am rival; git merge topic || git status -s >&3; cut -c 1-7 \"$f\" | tail -n 8 | xargs -d '\\n' >&3");

    assertThat(shell.out())
        .isEqualTo(
            "UU \"my app/values/strings.xml\"\n<<<<<<< <bool n ||||||| <bool n ======= <bool n >>>>>>> </resou\n");
    assertThat(shell.err()).contains("conflict: bool 'z': both sides have changed it");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git config --remove-section merge.xmlsort;",
        "mkdir bin; ln -s $(command -v git) bin; PATH=$PWD/bin"
      })
  void withoutTheDriverGitMergesLines(String setting) throws Exception {
    assertThat(run(false, setting + " git merge topic || grep -c '^<<<<<<<' \"$f\" >&3").out())
        .matches("[12]\n");
  }

  @Test
  void anotherCloneOnlyGetsItsConfiguration() throws Exception {
    assertThat(
            run(
                    false,
                    "git clone -q . clone; cd clone/my*; xmlsort init --git; git status -s >&3; git config merge.xmlsort.driver | grep -c merge-file >&3")
                .out())
        .isEqualTo("1\n");
  }

  private Shell run(boolean crlf, String commands) throws Exception {
    Shell shell = Shell.run(folder, "crlf=" + crlf + "\n" + HISTORY + commands);
    assertThat(shell.status()).as(shell.err()).isZero();
    return shell;
  }
}
