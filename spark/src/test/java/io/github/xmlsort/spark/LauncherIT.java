package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.rule.KeyType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the finished jar, each run in processes of its own. */
class LauncherIT {
  private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private record Run(int status, String printed) {}

  @TempDir Path folder;

  @Test
  void aClusterOutlivesTheLossOfAnExecutor() throws Exception {
    write("in.xml", "<!DOCTYPE l SYSTEM 'a.dtd'>" + list(6_000).replace("k='1", "k='&one;"));
    write("a.dtd", "<!ENTITY one 'Ö'>");
    write("like.xml", "<l><p k='77'/><p k='5'/></l>");
    writePlugIn();
    String options =
        " -r p --dtd a.dtd --like like.xml -k \"@k,locale(sv);@n,fatal('$PWD/killed'),default(x)\" in.xml";
    Run run =
        run(
            "export XMLSORT_CLASSPATH=$PWD/plug-in.jar",
            "xmlsort -o local.xml" + options.replace("fatal('$PWD/killed')", "alpha"),
            "xmlsort-spark --master 'local-cluster[2,1,512]' --conf spark.executor.memory=512m"
                + " --conf spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"
                + " --conf spark.speculation=true --conf spark.speculation.multiplier=1"
                + " --conf spark.shuffle.io.maxRetries=0 --split-size 12K -o out.xml"
                + options);
    assertThat(run).isEqualTo(new Run(0, ""));
    assertThat(folder.resolve("killed")).exists();
    assertThat(folder.resolve("out.xml")).hasSameBinaryContentAs(folder.resolve("local.xml"));
  }

  @Test
  void itShowsItsStagesAndTheWarningsButNotSparksLog() throws Exception {
    write("1.xml", list(500).replace("k='77'", "k='n/a'"));
    write("2.xml", list(500));
    Run run =
        run(
            "xmlsort -q -r p -o 2.xml.bz2 2.xml && rm 2.xml",
            "xmlsort merge --sort -r p -k @k,num -o local.xml.zst 1.xml 2.xml.bz2 2>warnings",
            "xmlsort-spark --progress --split-size=4K -r p -k @k,num -o out.xml.zst '[12].xml*'");
    assertThat(run.status()).isZero();
    assertThat(run.printed()).contains("scanning [", "distributing [", "sorting [", "writing [");
    assertThat(run.printed().lines().filter(line -> !line.endsWith(" tasks")))
        .hasSize(1)
        .isEqualTo(Files.readAllLines(folder.resolve("warnings")));
    assertThat(folder.resolve("out.xml.zst"))
        .hasSameBinaryContentAs(folder.resolve("local.xml.zst"));
  }

  @Test
  void withSparkHomeItSubmitsAndFailsAsXmlsortDoes() throws Exception {
    write("in.xml", list(500).replace("</l>", "</m>"));
    write("out.xml", "old");
    Files.createDirectories(folder.resolve("home/bin"));
    write(
        "home/bin/spark-submit",
        """
        #!/bin/sh
        echo "$1 $2 $3 $4" >submitted
        eval "exec java @$PROJECT/spark/jvm.options $JAVA_OPTS $SPARK_SUBMIT_OPTS \\
          -cp '$PROJECT/spark/target/home/jars/*' org.apache.spark.deploy.SparkSubmit \\"\\$@\\""
        """);
    Run run =
        run(
            "chmod +x home/bin/spark-submit",
            "SPARK_HOME=$PWD/home xmlsort-spark -r p --master 'local[1]' --conf=spark.a=b -o out.xml in.xml");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run).isEqualTo(run("xmlsort -r p -o out.xml in.xml"));
    assertThat(folder.resolve("submitted")).hasContent("--master local[1] --conf spark.a=b");
    assertThat(folder.resolve("out.xml")).hasContent("old");
  }

  @Test
  void theJarTurnsTheLogOffWhenItIsSubmittedByHand() throws Exception {
    write("in.xml", "<l><p>b</p><p>a</p></l>");
    Run run =
        run(
            "java \"@$PROJECT/spark/jvm.options\" $JAVA_OPTS -cp \"$PROJECT/spark/target/home/jars/*\""
                + " org.apache.spark.deploy.SparkSubmit \"$PROJECT/spark/target/xmlsort-spark.jar\""
                + " -r p -o in.xml in.xml");
    assertThat(run.printed()).doesNotContain("SparkContext");
    assertThat(folder.resolve("in.xml")).hasContent("<l><p>a</p><p>b</p></l>");
  }

  @Test
  void aWrongCallIsRefused() throws Exception {
    assertThat(run("xmlsort-spark -r p in.xml"))
        .isEqualTo(
            new Run(
                2, "xmlsort: name the output with -o; tasks cannot write to standard output\n"));
    assertThat(run("xmlsort-spark --help").printed()).contains("--split-size SIZE", "--gather");
  }

  @Test
  void aJavaThatCannotStartIsAnError() throws Exception {
    // The launcher's own size of the heap would hide this one.
    Run run = run("JAVA_TOOL_OPTIONS=-Xmx1k xmlsort-spark --version");
    assertThat(run.printed()).contains("Java cannot start", "Too small maximum heap");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theJarLeavesTheLibrariesOfAJobAlone() throws IOException {
    try (ZipFile jar = new ZipFile("target/xmlsort-spark.jar")) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .contains("io/github/xmlsort/SparkSorter.class")
          .noneMatch(name -> name.matches("(META-INF/services|org/apache|com/ibm|com/ctc)/.*"));
    }
  }

  private static String list(int records) {
    Random random = new Random(records);
    return IntStream.range(0, records)
        .mapToObj(i -> "\n  <p k='" + random.nextInt(100) + "'>" + i + "</p>")
        .collect(Collectors.joining("", "<l>", "\n</l>\n"));
  }

  private void writePlugIn() throws IOException {
    String name = FatalKeyType.class.getName().replace('.', '/') + ".class";
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("plug-in.jar")));
        InputStream type = FatalKeyType.class.getResourceAsStream("/" + name)) {
      jar.putNextEntry(new ZipEntry(name));
      type.transferTo(jar);
      jar.putNextEntry(new ZipEntry("META-INF/services/" + KeyType.class.getName()));
      jar.write(FatalKeyType.class.getName().getBytes(UTF_8));
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Run run(String... lines) throws Exception {
    Path printed = folder.resolve("printed");
    ProcessBuilder builder = new ProcessBuilder("sh", "-ec", String.join("\n", lines));
    Map<String, String> environment = builder.environment();
    environment.remove("SPARK_HOME");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("PROJECT", PROJECT.toString());
    environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    String java = Path.of(System.getProperty("java.home"), "bin").toString();
    environment.put("PATH", PROJECT.resolve("bin") + ":" + java + ":" + System.getenv("PATH"));
    Process process =
        builder
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), Files.readString(printed));
  }
}
