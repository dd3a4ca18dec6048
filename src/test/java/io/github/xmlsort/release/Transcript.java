package io.github.xmlsort.release;

import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Calls of the command line, each after "$ ", with their output and any exit status but 0. Lines
 * that start with "# " are comments. Standard error is left out, since its wording may improve.
 */
final class Transcript {
  private static final String PLAYER =
      """
      while IFS= read -r line; do
        case $line in
          '# '*) printf '%s\\n' "$line" ;;
          '$ '*) printf '%s\\n' "$line"; (cd files && eval "${line:2}") </dev/null || echo "[exit $?]" ;;
        esac
      done <transcript
      """;

  private Transcript() {}

  /** Returns the transcript that the same calls give today, in a copy of the release's inputs. */
  static String replay(String transcript, Path release, Path temporary)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(temporary, "calls");
    Releases.copy(release.resolve("inputs"), folder.resolve("files"));
    Files.writeString(folder.resolve("transcript"), transcript);
    return Shell.run(folder, PLAYER).out();
  }
}
