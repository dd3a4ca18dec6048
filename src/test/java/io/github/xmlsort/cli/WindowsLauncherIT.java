package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What bin/xmlsort passes to Java in Git Bash and Cygwin, whose programs are stand-ins here. */
class WindowsLauncherIT {
  /** The stand-in for cygpath puts the root folder at W:. The one for Java prints its arguments. */
  private static final String SET_UP =
      """
      mkdir -p path 'my jdk/bin' app/bin app/lib
      cp "$PROJECT/bin/xmlsort" app/bin && touch app/lib/xmlsort-cli.jar
      program() { printf '#!/bin/bash\\n%s\\n' "$2" >"$1" && chmod +x "$1"; }
      program path/uname 'echo "$SYSTEM"'
      program path/cygpath 'case $1$2 in
        -m/*) echo "W:${2//[*]/encoded}" ;;
        -uW:*) path=${2#W:} && echo "${path//\\\\//}" ;;
        *) echo "$2" ;;
      esac'
      program 'my jdk/bin/java' 'for word; do
        case $word in -XX:AOT*) exit 1 ;; -XX:SharedArchiveFile=*) echo classes >"${word#*=}" ;; esac
      done
      printf "%s\\n" "conversion off for: $MSYS2_ARG_CONV_EXCL" "$@"'
      """;

  @TempDir Path folder;

  @BeforeEach
  void makeStandIns() throws Exception {
    assertThat(Shell.run(folder, SET_UP)).isEqualTo(new Shell(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"CYGWIN_NT-10.0", "MINGW64_NT-10.0-22631", "MSYS_NT-10.0"})
  void javaGetsWindowsPathsForTheJars(String system) throws Exception {
    String jar = "W:" + folder.toRealPath() + "/app/lib/xmlsort-cli.jar";
    assertThat(
            launch("SYSTEM=" + system + " XMLSORT_CLASSPATH='/my types.jar:near.jar:/lib/*'", ""))
        .contains("conversion off for: *")
        .containsSequence("-cp", jar + ";W:/my types.jar;near.jar;W:/lib/*");
  }

  @Test
  void javaGetsAWindowsPathForTheClassData() throws Exception {
    String option = "-XX:SharedArchiveFile=W:" + folder.toRealPath();
    assertThat(launch("", "")).anyMatch(word -> word.startsWith(option));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\a.jar", "C:/a.jar;b.jar", "a.jar;D:\\lib\\*"})
  void aClassPathForWindowsStaysAsItIs(String classPath) throws Exception {
    assertThat(launch("XMLSORT_CLASSPATH='" + classPath + "'", ""))
        .anyMatch(word -> word.endsWith("/xmlsort-cli.jar;" + classPath));
  }

  @Test
  void filesAreConvertedAndPathsIntoTheXmlAreNot() throws Exception {
    String words =
        "-r /l/p -ik /k -rbook '/my in.xml' near.xml -o/a -t /b --output=/c=d --record=/l/q -r/l '' -";
    assertThat(launch("", words))
        .endsWith(
            "io.github.xmlsort.cli.Main",
            "-r",
            "/l/p",
            "-ik",
            "/k",
            "-rbook",
            "W:/my in.xml",
            "near.xml",
            "-oW:/a",
            "-t",
            "W:/b",
            "--output=W:/c=d",
            "--record=/l/q",
            "-r/l",
            "",
            "-");
  }

  @Test
  void theLauncherKnowsEveryOptionThatTakesAFileOrAPath() throws Exception {
    List<String> words = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    List<CommandOption> options =
        Main.COMMANDS.stream()
            .<CommandOption>flatMap(c -> c.options().stream())
            .distinct()
            .toList();
    for (CommandOption option : options) {
      String label = option.usage().argument().label();
      boolean isFile =
          Set.of("FILE", "DIR").contains(label) || option.longName().equals("--stdin-filename");
      if (isFile || Set.of("PATH", "KEYS").contains(label)) {
        for (String name : option.usage().names()) {
          words.addAll(List.of(name, "/x"));
          expected.addAll(List.of(name, isFile ? "W:/x" : "/x"));
        }
      }
    }
    assertThat(launch("", String.join(" ", words))).containsSequence(expected);
  }

  @Test
  void aCygpathOnAnotherSystemChangesNothing() throws Exception {
    assertThat(launch("SYSTEM=Linux JAVA_HOME=\"$PWD/my jdk\" XMLSORT_CLASSPATH=/a.jar", "/in.xml"))
        .anyMatch(word -> word.endsWith("/xmlsort-cli.jar:/a.jar"))
        .noneMatch(word -> word.contains("W:"));
  }

  private List<String> launch(String variables, String words) throws Exception {
    String usual =
        "PATH=\"$PWD/path:$PATH\" XDG_CACHE_HOME=\"$PWD/cache\" SYSTEM=CYGWIN_NT-10.0"
            + " JAVA_HOME=\"W:${PWD//\\//\\\\}\\\\my jdk\" ";
    Shell result = Shell.run(folder, usual + variables + " app/bin/xmlsort " + words);
    assertThat(result.err()).isEmpty();
    return result.out().lines().toList();
  }
}
