package io.github.xmlsort.cli;

import io.github.xmlsort.internal.config.CommandOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the completion script for bash and zsh. The build runs it for the archive. */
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
        # Where nothing is offered, the shell completes file names.
        case $before in
      {values}    *)
            case $word in
              -*)
                case ${COMP_WORDS[1]} in
      {options}          esac ;;
              *) [ "$COMP_CWORD" = 1 ] && words='{commands}' ;;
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
    Set<String> values = new LinkedHashSet<>();
    for (Command command : Main.COMMANDS) {
      for (CommandOption option : command.options()) {
        CommandOption.Usage usage = option.usage();
        if (!usage.argument().isNone()) {
          String choices = String.join(" ", usage.argument().choices());
          values.add("    " + branch(String.join("|", usage.names()), choices));
        }
      }
    }
    List<String> commands = new ArrayList<>();
    StringBuilder options = new StringBuilder();
    for (Command command : Main.COMMANDS) {
      commands.add(command.name());
      options.append(optionsOf(command, command.name()));
    }
    options.append(optionsOf(Main.COMMANDS.get(0), "*"));
    return SCRIPT
        .replace("{values}", String.join("", values))
        .replace("{options}", options)
        .replace("{commands}", String.join(" ", commands));
  }

  private static String optionsOf(Command command, String pattern) {
    List<String> names = new ArrayList<>();
    for (CommandOption option : command.options()) {
      names.addAll(option.usage().names());
    }
    return "            " + branch(pattern, String.join(" ", names));
  }

  private static String branch(String pattern, String words) {
    return pattern + ") words='" + words + "' ;;\n";
  }
}
