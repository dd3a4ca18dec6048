package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsOptionTest {
  private static final String DOCUMENT = document();

  /** A merge gives each input a small part of it, which has to suffice for ranges. */
  private static final String MERGE_MEMORY = "-m64M";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keys -r p -k v,num;@g",
        "keys -r p -k @g,order(a*,b)",
        "stats -r p --value v",
        "stats -r p --value v --by @g --median",
        "stats -r p --value v --strict",
        "-c -r p -k @n,num",
        "-c -r p -k @n,num -u",
        "merge --sort -r p -k @g;v,num",
        "merge --sort -u -r p -k @g"
      })
  void outputAndMessagesAreTheSameWithAnyThreads(String command) {
    String memory = command.startsWith("merge") ? MERGE_MEMORY : "-m8M";
    Cli one = run(false, DOCUMENT, (Object[]) (command + " -j 1 -").split(" ", -1));
    Cli many = run(true, DOCUMENT, (Object[]) (command + " -j 4 " + memory + " -").split(" ", -1));

    assertThat(one.out() + one.err()).as("what it says").isNotEmpty().doesNotContain("--help");
    assertThat(many.err()).isEqualTo(one.err());
    assertThat(many.status()).isEqualTo(one.status());
    assertThat(many.out().equals(one.out())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-k@g", "-uk@n,num"})
  void aMergeOfUnlikeFilesIsTheSameWithAnyThreads(String keys, @TempDir Path folder)
      throws IOException {
    // The second file's records need a declaration of their prefix, and another encoding.
    String other = DOCUMENT.replace("<l>", "<l xmlns:x='urn:x'>").replace(" g='", " x:a='ü' g='");
    Path first = Files.writeString(folder.resolve("a.xml"), DOCUMENT);
    Path second = Files.writeString(folder.resolve("b.xml"), other, UTF_16);

    Cli one = run(false, "", "merge", "--sort", "-rp", keys, "-j1", first, second);
    Cli many = run(true, "", "merge", "--sort", "-rp", keys, "-j4", MERGE_MEMORY, first, second);

    assertThat(one.status()).as(one.err()).isZero();
    assertThat(many.err()).isEqualTo(one.err());
    assertThat(many.out().equals(one.out())).isTrue();
  }

  /**
   * A new thread inherits a value while its maker is still on the stack, which shows its purpose.
   */
  private static Cli run(boolean inRanges, String standardInput, Object... arguments) {
    var rangeWentToThread = new AtomicBoolean();
    var witness =
        new InheritableThreadLocal<String>() {
          @Override
          protected String childValue(String value) {
            if (submitter().endsWith(".RangeQueue")) {
              rangeWentToThread.set(true);
            }
            return value;
          }
        };
    witness.set("");
    try {
      Cli result = Cli.run(standardInput, arguments);
      assertThat(rangeWentToThread.get()).as("another thread read a range").isEqualTo(inRanges);
      return result;
    } finally {
      witness.remove();
    }
  }

  /** Returns the class that is giving a task to a queue. */
  private static String submitter() {
    return Stream.of(Thread.currentThread().getStackTrace())
        .map(StackTraceElement::getClassName)
        .dropWhile(name -> !name.equals(TaskQueue.class.getName()))
        .dropWhile(name -> name.equals(TaskQueue.class.getName()))
        .findFirst()
        .orElse("");
  }

  /** What is worth a message comes late, where other threads do the reading. */
  private static String document() {
    var random = new Random(1);
    var text = new StringBuilder("<l>");
    for (int i = 0; i < 80_000; i++) {
      boolean odd = i > 40_000 && random.nextInt(2_000) == 0;
      text.append(i % 3 == 0 ? "\r\n" : " ").append("<p n='").append(odd ? i - 2 : i);
      text.append("' g='é").append(random.nextInt(9)).append("'><v>");
      text.append(odd && i % 2 == 0 ? "n/a" : String.valueOf(random.nextInt(1000)));
      text.append(odd && i % 2 == 1 ? "</v><v>1" : "").append("</v></p>");
    }
    return text + "</l>";
  }
}
