package io.github.xmlsort.cli;

import io.github.xmlsort.internal.project.CommandOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the completion script for bash and zsh. The build runs it for the archive.
 *
 * <p>picocli's generator would cost no start-up time, but its script (4.7.7) offers nothing after
 * {@code --comments=}, and takes the value in {@code -r keys} for a command.
 */
final class Completion {
  private static final String SCRIPT =
      """
      # Completion for xmlsort. Source this file in bash, or in zsh after compinit.
      if [ -n "${ZSH_VERSION-}" ]; then autoload -Uz bashcompinit && bashcompinit; fi

      _xmlsort() {
        local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
        COMPREPLY=()
        # bash makes three words of --option=value.
        if [ "$word" = '=' ]; then
          word=
        elif [ "$before" = '=' ]; then
          before=${COMP_WORDS[COMP_CWORD-2]}
        fi
        local command=sort
        case ${COMP_WORDS[1]} in {command names}) command=${COMP_WORDS[1]} ;; esac
        # Where nothing is offered, the shell completes file names.
        case $command:$before in
      {values}    *)
            case $command:$word in
      {options}        *) [ "$COMP_CWORD" = 1 ] && words='{commands}' ;;
            esac ;;
        esac
        local each
        for each in $(compgen -W "$words"); do
          case $each in "$word"*) COMPREPLY+=("$each") ;; esac
        done
      }
      complete -o default -F _xmlsort xmlsort
      """;

  private Completion() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    Files.createDirectories(file.getParent());
    Files.writeString(file, script());
  }

  static String script() {
    List<String> commands = new ArrayList<>();
    StringBuilder values = new StringBuilder();
    StringBuilder options = new StringBuilder();
    for (Command command : Main.COMMANDS) {
      commands.add(command.name());
      List<String> names = new ArrayList<>();
      for (CommandOption option : command.options()) {
        CommandOption.Usage usage = option.usage();
        names.addAll(usage.names());
        if (!usage.argument().isNone()) {
          values.append(branch(command, usage.names(), usage.argument().choices()).indent(4));
        }
      }
      options.append(branch(command, List.of("-*"), names).indent(8));
    }
    return SCRIPT
        .replace("{values}", values)
        .replace("{options}", options)
        .replace("{command names}", String.join("|", commands))
        .replace("{commands}", String.join(" ", commands));
  }

  /** Returns a branch of a {@code case}, which offers words in one command. */
  private static String branch(Command command, List<String> patterns, List<String> words) {
    String prefix = command.name() + ":";
    return prefix
        + String.join("|" + prefix, patterns)
        + ") words='"
        + String.join(" ", words)
        + "' ;;";
  }
}
