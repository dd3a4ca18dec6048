package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bash", "zsh"})
  void offersCommandsOptionsAndValues(String shell) throws Exception {
    assumeTrue(Shell.run(folder, "command -v " + shell).status() == 0, shell + " is not installed");
    Files.writeString(folder.resolve("completion"), Completion.script());

    assertThat(offers(shell, "''"))
        .containsExactlyElementsOf(Main.COMMANDS.stream().map(Command::name).toList());
    for (Command command : Main.COMMANDS) {
      assertThat(offers(shell, command.name() + " --"))
          .containsExactlyElementsOf(
              command.options().stream().map(CommandOption::longName).toList());
    }
    assertThat(offers(shell, "in.xml --blank")).containsExactly("--blank-lines");
    assertThat(offers(shell, "--blank-lines s")).containsExactly("stay", "split");
    assertThat(offers(shell, "--comments '=' a")).containsExactly("attach");
    assertThat(offers(shell, "uniq --keep b")).containsExactly("both");
    assertThat(offers(shell, "-r keys --ga")).containsExactly("--gather");
    assertThat(offers(shell, "-o s")).isEmpty();
  }

  @Test
  void offersOnlyValuesThatTheHelpNames() {
    for (Command command : Main.COMMANDS) {
      for (CommandOption option : command.options()) {
        if (!option.usage().argument().isNone()) {
          assertThat(option.usage().argument().choices())
              .allMatch(command.describe(option)::contains);
        }
      }
    }
  }

  /** Calls the function as the shell does; zsh runs it with arrays that count from 0. */
  private List<String> offers(String shell, String words) throws Exception {
    Files.writeString(
        folder.resolve("try"),
        """
        compdef() { :; }
        . ./completion
        [ -n "$ZSH_VERSION" ] && setopt ksh_arrays
        COMP_WORDS=(xmlsort "$@") COMP_CWORD=$#
        _xmlsort
        for word in "${COMPREPLY[@]}"; do echo "$word"; done
        """);
    Shell result = Shell.run(folder, shell + " try " + words);
    assertThat(result.err()).isEmpty();
    return result.out().lines().toList();
  }
}
