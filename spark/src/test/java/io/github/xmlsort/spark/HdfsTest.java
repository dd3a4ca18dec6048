package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real name node and data node, on the loopback address. */
class HdfsTest {
  private static final SparkSorter.Factory BY_KEY = () -> XmlSorter.of("p", "@k,num");
  private static final SparkSorter SORTER = SparkSorter.of(BY_KEY).withSplitSize(8_000);

  @TempDir static java.nio.file.Path folder;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;
  private static byte[] sorted;

  @BeforeAll
  static void start() throws IOException {
    Configuration conf = new Configuration();
    conf.set("dfs.datanode.hostname", "127.0.0.1");
    cluster = new MiniDFSCluster.Builder(conf, folder.resolve("hdfs").toFile()).build();
    hdfs = cluster.getFileSystem();
    assertThat(cluster.getNameNode().getNameNodeAddress().getAddress().isLoopbackAddress())
        .isTrue();

    java.nio.file.Path plain =
        Files.writeString(folder.resolve("1.xml"), Sparks.list(1000, 300, 1));
    java.nio.file.Path zip = folder.resolve("2.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("2.xml"));
      out.write(Sparks.list(500, 300, 2).getBytes(UTF_8));
    }
    Sparks.sortLocally(BY_KEY, List.of(plain, zip), folder.resolve("sorted.xml"));
    sorted = Files.readAllBytes(folder.resolve("sorted.xml"));
    write("/in/1.xml", Files.readAllBytes(plain));
    write("/in/2.zip", Files.readAllBytes(zip));
    write("/in/_SUCCESS", new byte[0]);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void oneFileIsJoinedFromTheBlocksOfManyTasks() throws IOException {
    write("/one/out.xml", "old".getBytes(UTF_8));
    sort(SORTER, "/in/*", "/one/out.xml");
    assertThat(read("/one/out.xml")).isEqualTo(sorted);
    assertThat(hdfs.getFileBlockLocations(new Path("/one/out.xml"), 0, sorted.length))
        .hasSizeGreaterThan(4);
    assertThat(namesIn("/one")).containsExactly("out.xml");
  }

  @Test
  void partsReplaceOlderParts() throws IOException {
    write("/parts/out/part-00077.xml", "old".getBytes(UTF_8));
    sort(SORTER.withParts(true), "/in/*", "/parts/out");
    StringBuilder joined = new StringBuilder();
    for (String name : namesIn("/parts/out")) {
      joined.append(new String(read("/parts/out/" + name), UTF_8));
    }
    assertThat(namesIn("/parts/out")).hasSizeGreaterThan(4);
    assertThat(joined.toString().replace("\n</l>\n<l>", "")).isEqualTo(new String(sorted, UTF_8));
    assertThat(namesIn("/parts")).containsExactly("out");
  }

  @Test
  void anErrorHasItsPlaceAndSparesTheOutput() throws IOException {
    write("/bad/in.xml", Sparks.list(1000, 300, 1).replace("é1.900<", "&<").getBytes(UTF_8));
    write("/bad/out.xml", "old".getBytes(UTF_8));
    assertThatThrownBy(() -> sort(SORTER, "/bad/i*.xml", "/bad/out.xml"))
        .hasMessageStartingWith(hdfs.getUri() + "/bad/in.xml:902:");
    assertThat(read("/bad/out.xml")).asString(UTF_8).isEqualTo("old");
    assertThat(namesIn("/bad")).containsExactly("in.xml", "out.xml");
  }

  private static void sort(SparkSorter sorter, String in, String out) throws XmlSortException {
    sorter.sort(Sparks.CONTEXT, List.of(hdfs.getUri() + in), hdfs.getUri() + out);
  }

  private static List<String> namesIn(String name) throws IOException {
    return Stream.of(hdfs.listStatus(new Path(name)))
        .map(each -> each.getPath().getName())
        .toList();
  }

  private static void write(String name, byte[] bytes) throws IOException {
    try (OutputStream out = hdfs.create(new Path(name))) {
      out.write(bytes);
    }
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = hdfs.open(new Path(name))) {
      return in.readAllBytes();
    }
  }
}
