package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs written against a release still compile and link, as japicmp judges it. */
class ReleasedApiIT {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.github.xmlsort.release.Releases#all")
  void nothingIsBroken(Path release) throws Exception {
    assertThat(breaks(release.resolve("api"))).isEmpty();
  }

  /** Each row pretends that the release was different, so that today's classes break with it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          XmlSorter ¦ builder()                     ¦ newBuilder()       ¦ newBuilder: METHOD_REMOVED
          XmlSorter ¦ threads(int                   ¦ threads(short      ¦ threads: METHOD_REMOVED
          XmlSortException ¦ final class           ¦ class              ¦ CLASS_NOW_NOT_EXTENDABLE
          XmlSorter ¦ private XmlSorter             ¦ public XmlSorter   ¦ CONSTRUCTOR_
          Rule      ¦ ATTACH                        ¦ ATTACH, DROP       ¦ DROP: FIELD_REMOVED
          Rule      ¦ enum Comments                 ¦ enum Gone {} public enum Comments ¦ Gone: CLASS_REMOVED
          Report    ¦ long lists                    ¦ int lists          ¦ METHOD_RETURN_TYPE_CHANGED
          Report    ¦ .Message> warnings            ¦ .Place> warnings   ¦ GENERICS_CHANGED
          KeyType   ¦ public abstract String word(); ¦ ''                ¦ METHOD_ADDED_TO_INTERFACE
          Main      ¦ static void                   ¦ void               ¦ METHOD_NOW_STATIC
          SortMojo  ¦ public SortMojo()             ¦ public SortMojo(int p) ¦ CONSTRUCTOR_REMOVED
          """)
  void aBreakIsFound(String type, String released, String pretended, String found)
      throws Exception {
    Path stubs = folder.resolve("stubs");
    Releases.copy(Releases.FOLDER.resolve("1.0.0/api"), stubs);
    Path file = stubs.resolve(type + ".java");
    Files.writeString(file, Files.readString(file).replace(released, pretended));
    assertThat(breaks(stubs)).anyMatch(each -> each.contains(found));
  }

  @Test
  void thisBuildCanBeRecorded() throws Exception {
    Path stubs = folder.resolve("stubs");
    ApiStubs.write(Releases.built(), stubs);
    assertThat(stubs.resolve("XmlSorter.java")).content().contains("Builder threads(int p0)");
    assertThat(breaks(stubs)).isEmpty();
  }

  private List<String> breaks(Path stubs) throws Exception {
    var options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(List.of(CLASS_PATH.split(File.pathSeparator, -1)));
    Path built = Releases.built();
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options).compare(archive(compile(stubs)), archive(built))) {
      String name = type.getFullyQualifiedName();
      add(name, type, breaks);
      add(name, type.getSuperclass(), breaks);
      type.getInterfaces()
          .forEach(each -> add(name + " " + each.getFullyQualifiedName(), each, breaks));
      type.getFields().forEach(each -> add(name + "." + each.getName(), each, breaks));
      type.getConstructors().forEach(each -> add(name, each, breaks));
      for (var method : type.getMethods()) {
        String member = name + "." + method.getName();
        add(member, method, breaks);
        add(member, method.getReturnType(), breaks);
        method.getParameters().forEach(each -> add(member, each, breaks));
      }
      // The verdict is japicmp's; the lines above only say where.
      if (!type.isBinaryCompatible() || !type.isSourceCompatible()) {
        breaks.add(name + " is not compatible");
      }
    }
    return breaks;
  }

  private static void add(String name, JApiCompatibility part, List<String> breaks) {
    for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
      if (!change.isBinaryCompatible() || !change.isSourceCompatible()) {
        breaks.add(name + ": " + change.getType());
      }
    }
  }

  private Path compile(Path stubs) throws IOException {
    Path classes = folder.resolve("released");
    List<String> arguments =
        new ArrayList<>(
            List.of("--release", "17", "-proc:none", "-cp", CLASS_PATH, "-d", classes.toString()));
    Releases.filesIn(stubs).forEach(file -> arguments.add(file.toString()));
    run("javac", arguments.toArray(String[]::new));
    return classes;
  }

  private JApiCmpArchive archive(Path classes) {
    Path jar = classes;
    if (Files.isDirectory(classes)) {
      jar = folder.resolve(classes.getFileName() + ".jar");
      run("jar", "-c0f", jar.toString(), "-C", classes.toString(), ".");
    }
    return new JApiCmpArchive(jar.toFile(), "1");
  }

  private static void run(String tool, String... arguments) {
    var said = new StringWriter();
    var out = new PrintWriter(said, true);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments);
    assertThat(status).as("%s", said).isZero();
  }
}
