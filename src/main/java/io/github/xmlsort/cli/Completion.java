package io.github.xmlsort.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the completion script for bash and zsh. The build runs it for the archive. */
final class Completion {
  /** The values of the options that take one of a few words. */
  static final Map<String, String> CHOICES =
      Map.of(
          "--comments", "split attach",
          "--blank-lines", "stay split move",
          "--keep", "first last both",
          "--mode", "percentile rank weighted",
          "--as", "tsv json csv");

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
    StringBuilder values = new StringBuilder();
    for (Option option : Option.values()) {
      if (!option.valueLabel.isEmpty()) {
        String choices = CHOICES.getOrDefault(option.longName(), "");
        values.append("    ").append(branch(String.join("|", option.names()), choices));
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
        .replace("{values}", values)
        .replace("{options}", options)
        .replace("{commands}", String.join(" ", commands));
  }

  private static String optionsOf(Command command, String pattern) {
    List<String> names = new ArrayList<>();
    for (Option option : command.options()) {
      names.addAll(List.of(option.names()));
    }
    return "            " + branch(pattern, String.join(" ", names));
  }

  private static String branch(String pattern, String words) {
    return pattern + ") words='" + words + "' ;;\n";
  }
}
