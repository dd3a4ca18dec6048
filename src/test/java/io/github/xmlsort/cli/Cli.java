package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** One call of the command line inside the test's own JVM, and what came of it. */
record Cli(int status, String out, String err) {
  static Cli run(String standardInput, Object... arguments) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(standardInput.getBytes(UTF_8));
    var console = new Console(in, out, new PrintStream(err, true, UTF_8), false);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(null, console, words);
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
