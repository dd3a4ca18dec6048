package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes documents to files named a.xml, b.xml and so on, and merges their {@code p} records. */
record MergeCall(Path folder) {
  Path file(String name) {
    return folder.resolve(name);
  }

  /** Options are separated by spaces, and a word that ends in .xml or .dtd is in the folder. */
  Cli run(String options, Object... documents) throws IOException {
    List<Object> words = new ArrayList<>(List.of("merge", "-r", "p"));
    for (String word : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
      words.add(word.endsWith(".xml") || word.endsWith(".dtd") ? file(word) : word);
    }
    for (int i = 0; i < documents.length; i++) {
      byte[] bytes =
          documents[i] instanceof String text ? text.getBytes(UTF_8) : (byte[]) documents[i];
      words.add(Files.write(file((char) ('a' + i) + ".xml"), bytes));
    }
    Cli cli = Cli.run("", words.toArray());
    return new Cli(cli.status(), cli.out(), cli.err().replace(folder + "/", ""));
  }

  /** Returns the output of a merge that must succeed in silence. */
  String merged(String options, Object... documents) throws IOException {
    Cli cli = run(options, documents);
    assertThat(cli.err()).isEmpty();
    assertThat(cli.status()).isZero();
    return cli.out();
  }

  /** Returns the messages of a merge that must succeed. */
  String warning(String options, Object... documents) throws IOException {
    Cli cli = run(options, documents);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.err();
  }

  /** Returns the message of a merge that must fail. */
  String refusal(String options, Object... documents) throws IOException {
    Cli cli = run(options, documents);
    assertThat(cli.status()).as(cli.out()).isEqualTo(Command.ERROR);
    return cli.err();
  }

  List<String> names() throws IOException {
    try (var files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }
}
