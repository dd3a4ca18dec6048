package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls the {@code git} on the PATH. What it prints to standard error is discarded. */
public final class Git {
  /** Git's exit status, and what it has printed. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Answer(int status, byte[] output) {}

  private Git() {}

  /** Runs in this folder, or if it is null, in the working folder. */
  public static Answer call(@Nullable Path folder, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    Process git;
    try {
      git = builder.directory(folder == null ? null : folder.toAbsolutePath().toFile()).start();
    } catch (IOException e) {
      throw new IOException(
          "this needs Git, which cannot be started; install it, or put it on the PATH", e);
    }
    try (InputStream out = git.getInputStream()) {
      git.getOutputStream().close();
      byte[] output = out.readAllBytes();
      return new Answer(git.waitFor(), output);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
