package io.github.xmlsort.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A bash script that has run with the checkout's launcher on its PATH, and what came of it. */
public record Shell(int status, String out, String err) {
  public static final Path PROJECT = Path.of("").toAbsolutePath();

  /** Only there to turn a hang into a failure. */
  private static final long GIVE_UP_MINUTES = 5;

  /** The script sees the checkout's folder as {@code $PROJECT}. */
  public static Shell run(Path folder, String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile("xmlsort-test", ".out");
    Path err = Files.createTempFile("xmlsort-test", ".err");
    var builder = new ProcessBuilder("bash", "-s").directory(folder.toFile());
    builder
        .environment()
        .merge("PATH", PROJECT.resolve("bin") + File.pathSeparator, (a, b) -> b + a);
    builder.environment().put("PROJECT", PROJECT.toString());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      // Through standard input, so that text beyond ASCII arrives whatever the locale.
      try (var in = process.getOutputStream()) {
        in.write(("set -o pipefail; {\n" + script + "\n} </dev/null\n").getBytes(UTF_8));
      }
      if (!process.waitFor(GIVE_UP_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError("does not end: " + script);
      }
      return new Shell(process.exitValue(), text(out), text(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
