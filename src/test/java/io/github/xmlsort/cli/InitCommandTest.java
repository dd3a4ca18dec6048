package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.testing.Shell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
  private static final String PLIST =
      "<plist><dict><key>b</key><true/><key>a</key><true/></dict></plist>";

  @TempDir Path project;
  private final Map<String, String> written = new LinkedHashMap<>();

  @Test
  void writesAShortRuleFileThatCoversLaterFiles() throws IOException {
    write("app/res/values/strings.xml", resources("b a"));
    write("pom.xml", "<project><modelVersion>4.0.0</modelVersion></project>");
    write(".gitignore", "/gen/\n.idea/\n*.log\n");
    assertThat(init().out()).contains("android", "pom", "would change 1 of 2 files");
    assertThat(project.resolve(".xmlsort.xml"))
        .content()
        .endsWith(
            """
            <xmlsort>
              <files include="**/{values,values-*}/*.xml"
                     exclude="**/{bin,build,obj,target}, ./gen">
                <rule preset="android" comments="pin" warn-repeats="true"/>
              </files>

              <files include="**/pom.xml"
                     exclude="**/{bin,build,obj,target}, ./gen">
                <rule preset="pom" comments="pin" warn-repeats="true"/>
              </files>
            </xmlsort>
            """);
    for (String later :
        List.of("lib/res/values-de/x.xml", "gen/values/x.xml", "a/build/values/x.xml")) {
      write(later, resources("b a"));
    }
    assertThat(sort()).containsExactly("app/res/values/strings.xml", "lib/res/values-de/x.xml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "git init -q"})
  void excludesWhatGitIgnoresWithOrWithoutARepository(String setUp) throws Exception {
    write(
        ".gitignore",
        "# c\r\n/top/\r\n*.gen.plist  \n!keep.gen.plist\n[Ll]og[^x]\n\\#x,{y}.plist\nin/**\n!in/b.plist\n");
    write("sub/.gitignore", "/local.plist\ndeep/**/x.plist\n!b.gen.plist\n");
    List<String> kept =
        List.of("sub/top/a", "keep.gen", "logx/a", "in/b", "local", "sub/s/local", "sub/b.gen");
    List<String> ignored =
        List.of("top/a", "s/a.gen", "Logs/a", "#x,{y}", "in/a", "sub/local", "sub/deep/1/2/x");
    kept.forEach(name -> write(name + ".plist", PLIST));
    ignored.forEach(name -> write(name + ".plist", PLIST));
    shell(setUp);
    init();
    assertThat(sort()).isEqualTo(kept.stream().map(name -> name + ".plist").toList());
  }

  @Test
  void readsBracketsAndBackslashesAsGitDoes() throws Exception {
    String[] classes =
        """
        [[:upper:]] [![:alpha:][:digit:]] [[:punct:]] [[:space:]x] [[:xdigit:]-] []a] [!]a] [^^] \
        [a\\]] [\\\\] \\\\ [\\!] [a-] [--0] [z-a] [Z-\\]] [a-c-e] [[:a] [[:wrong:]a] [a [,{}] [&&a]\
        """
            .split(" ", -1);
    StringBuilder ignore = new StringBuilder();
    for (int i = 0; i < classes.length; i++) {
      ignore.append("n" + i + "_" + classes[i] + ".plist\n");
      for (char c : "abdexzAZ0 ![]\\^-,{&:".toCharArray()) {
        write("n" + i + "_" + c + ".plist", PLIST);
      }
    }
    write(".gitignore", ignore.toString());
    init();
    String list = "git init -q && git ls-files -z --others --exclude-standard '*.plist'";
    assertThat(sort()).containsExactlyInAnyOrder(Shell.run(project, list).out().split("\0", 0));
  }

  @Test
  void whatGitTracksIsASourceUnlessABuildFillsIt() throws Exception {
    write(".gitignore", "ignored/\n");
    write("app/build.gradle", "");
    for (String folder : List.of("tools/build", "ignored", "app/build", "Pods")) {
      write(folder + "/a.plist", PLIST);
    }
    shell("git init -q && git add -f . && git init -q module");
    shell("echo own.plist >.git/mine && git config core.excludesFile \"$PWD/.git/mine\"");
    for (String name :
        List.of("build/a", "src/bin/a", "ignored/b", "module/a", "own", "nested/a")) {
      write(name + ".plist", PLIST);
    }
    write("nested/.xmlsort.xml", "<xmlsort/>");
    init();
    assertThat(sort()).containsExactly("tools/build/a.plist", "ignored/a.plist", "src/bin/a.plist");
  }

  @Test
  void listsAndExcludesWhatItCannotReadWhateverItsName() throws IOException {
    List<String> names =
        List.of(
            "a[1]", "b[", "c{", "d}", "e,f", "*", "q?q", " s", "<&\"'", "!x", "C:/y", "t\tn\n",
            "b\\s");
    names.forEach(name -> write(name + ".plist", PLIST + "<"));
    write("binary.plist", "bplist00\0");
    write("a1.plist", PLIST);
    write("qxq.plist", PLIST);
    write("b_s.plist", PLIST);
    write("t_n_.plist", PLIST);
    Cli call = init();
    assertThat(call.err().lines())
        .hasSize(names.size() + 1)
        .allMatch(line -> line.contains(": excluded: "));
    assertThat(call.out()).contains("would change 4 of 4 files");
    assertThat(sort()).containsExactly("a1.plist", "qxq.plist", "b_s.plist", "t_n_.plist");
  }

  @Test
  void aShellsProfileIsNoSalesforceProfile() throws IOException {
    write(".profile", "export EDITOR=vi");
    write(
        "profiles/Admin.profile",
        "<Profile xmlns='http://soap.sforce.com/2006/04/metadata'><userLicense/><custom/></Profile>");
    assertThat(init().err()).isEmpty();
    assertThat(sort()).containsExactly("profiles/Admin.profile");
  }

  @Test
  void matchesNoFileOfAnotherFormatAndFollowsNoLink(@TempDir Path outside) throws IOException {
    write("res/values/strings.xml", resources("b a"));
    write("res/values/empty.xml", "<resources/>");
    write("res/values/logo.xml", "<svg><string name='b'/><string name='a'/></svg>");
    write("ros/package.xml", "<package><name>x</name></package>");
    Path foreign = Files.writeString(outside.resolve("a.plist"), PLIST);
    Files.createSymbolicLink(project.resolve("link"), outside);
    Files.createSymbolicLink(project.resolve("link.plist"), foreign);
    assertThat(init().out()).contains("1 of 2 files").doesNotContain("plist", "salesforce");
    assertThat(sort()).containsExactly("res/values/strings.xml");
  }

  @Test
  void pinsCommentsUnlessNearlyEveryStringHasANote() throws IOException {
    String[][] cases = {
      {"app/values", "#M d c b #note g f e", "#M d b c #note g e f"},
      {"each/values", "#B b _ #A a _ #C c", "#A a _ #B b _ #C c"},
      {"each/values-de", "c #B b a", "a #B b c"},
      {"most/values", "#C c #B b a", "#C c #B b a"},
    };
    for (String[] each : cases) {
      write(each[0] + "/strings.xml", resources(each[1]));
    }
    assertThat(init().out()).contains("4 records stay pinned", "comments=\"split\"");
    write("each/values-sv/strings.xml", resources(cases[2][1]));
    sort();
    for (String[] each : cases) {
      assertThat(project.resolve(each[0] + "/strings.xml")).hasContent(resources(each[2]));
    }
    assertThat(project.resolve("each/values-sv/strings.xml")).hasContent(resources(cases[2][2]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".weblate|[weblate]",
        "README.md|Translate at https://hosted.weblate.org/engage/app/",
        "crowdin.yml|files:\n- source: /res/values/*.xml\n  translation: /res/values-%android_code%/%original_file_name%",
        "crowdin.yml|base_path: res\nfiles: [{\"source\" : \"/values/strings.xml\", 'translation': '/values-%locale%/**/%original_file_name%'}]",
        "crowdin.yml|files: [{{ \0",
        ".tx/config|[app]\nfile_filter = res/values-<lang>/strings.xml\r\nsource_lang = en",
        ".github/transifex.yml|translation_files_expression: 'res/values-<lang>/'"
      })
  void leavesTranslationsToTheirService(String setUp) throws IOException {
    String[] file = setUp.split("\\|", -1);
    write(file[0], file[1]);
    write(".github/workflows/crowdin.yml", "on: push");
    for (String folder : List.of("values", "values-night", "values-de", "values-pt-rBR")) {
      write("res/" + folder + "/strings.xml", resources("b a"));
    }
    Cli call = init();
    assertThat(call.out()).contains("Left out 2 files: translations");
    assertThat(call.err().contains("names no translations")).isEqualTo(setUp.contains("{{"));
    assertThat(project.resolve(".xmlsort.xml")).content().contains("<!-- Left out: translations");
    write("res/values-sv/strings.xml", resources("b a"));
    assertThat(sort()).containsExactly("res/values/strings.xml", "res/values-night/strings.xml");
  }

  @Test
  void leavesOutGeneratedFilesAndTestDataUnlessAllAreWanted() throws IOException {
    String resx = "<root><data name='b'/><data name='a'/></root>";
    write("Resources.resx", resx);
    write("Resources.Designer.cs", "class Resources {}");
    write("plain.xlf", xliff("original='file.ext'", "B"));
    write("Marked.resx", resx.replace("'a'", "'&gt;&gt;a.Name'"));
    write("Marked.de.resx", resx);
    write("Coded.resx", resx);
    write("Coded.Designer.cs", "private void InitializeComponent() {}");
    write("ng/messages.xlf", xliff("original='ng2.template'", "B"));
    write("xlf/R.de.xlf", xliff("datatype='xml' original='../R.resx'", "B"));
    write("m/src/test/a.plist", PLIST);
    write("twice.xlf", xliff("original='file.ext'", "A"));
    assertThat(init().out().lines().filter(line -> line.startsWith("Left out"))).hasSize(5);
    assertThat(sort()).containsExactly("Resources.resx", "plain.xlf");
    Files.delete(project.resolve(".xmlsort.xml"));
    init("--all");
    assertThat(sort()).hasSize(8).doesNotContain("twice.xlf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
  void anUpdateOnlyInsertsAndOnlyOnce(String encoding) throws IOException {
    String start =
        "<?xml version='1.0' encoding='"
            + encoding
            + "'?>\r\n<xmlsort><!-- \u00e9 <files a='b'> -->\r\n"
            + "<files exclude='old' include='**/a.plist'><rule preset='plist'/></files>\r\n";
    Path rules =
        Files.write(project.resolve(".xmlsort.xml"), (start + "</xmlsort>").getBytes(encoding));
    List.of("a", "b", "old/a", "old/b", "\u00e9'/a").forEach(name -> write(name + ".plist", PLIST));
    write("values/s.xml", resources("b a"));
    write(".gitignore", "/\u00e9'/\n");
    init("--update", "--preset", "plist");
    byte[] once = Files.readAllBytes(rules);
    assertThat(new String(once, encoding))
        .startsWith(start.replace("'old'", "'old, ./&#233;&apos;'"))
        .doesNotContainPattern("[^\r]\n|android");
    assertThat(init("--update", "--preset", "plist").out()).startsWith("Nothing to add");
    assertThat(rules).hasBinaryContent(once);
    init("--update");
    assertThat(Cli.run("", "-c", "--config", rules).err()).contains("3 of 3 files");
  }

  @Test
  void takesNoPresetThatIsUnsafeUnasked() {
    assertThatThrownBy(() -> init("--preset", "canonical")).hasMessageContaining("one of android");
  }

  private static String xliff(String attributes, String secondSource) {
    return "<xliff version='1.2' xmlns='urn:oasis:names:tc:xliff:document:1.2'><file "
        + attributes
        + "><body><trans-unit id='b'><source>A</source><target>x</target></trans-unit>"
        + "<trans-unit id='a'><source>"
        + secondSource
        + "</source><target>y</target></trans-unit></body></file></xliff>";
  }

  @Test
  void anExistingRuleFileOrNothingRecognisedIsAnError() throws IOException {
    write("a.xml", "<l/>");
    assertThatThrownBy(this::init)
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("no file");
    assertThat(project.resolve(".xmlsort.xml")).doesNotExist();
    write("a.plist", PLIST);
    write(".xmlsort.xml", "mine");
    assertThatThrownBy(this::init)
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("already");
    assertThat(project.resolve(".xmlsort.xml")).hasContent("mine");
  }

  @Test
  void initAndHelpAreFilesBesideAnOptionOfSorting() {
    for (String word : List.of("init", "help")) {
      for (String rule : List.of("-rp", "--record=p", "-irp")) {
        assertThat(Cli.run("", word, rule).err()).startsWith("xmlsort: " + word + ": cannot read");
      }
      for (String option : List.of("-c", "-w", "--explain")) {
        assertThat(Cli.run("", word, option).err()).contains("there is no .xmlsort.xml");
      }
    }
    assertThat(Cli.run("", "help")).isEqualTo(Cli.run("", "--help"));
    assertThat(Cli.run("", "help", "merge")).isEqualTo(Cli.run("", "merge", "--help"));
    assertThat(Cli.run("", "help", "marge").err()).contains("no command 'marge'");
  }

  /** Takes names of strings, {@code #comments}, and {@code _} for a blank line. */
  private static String resources(String lines) {
    StringBuilder xml = new StringBuilder("<resources>\n");
    for (String word : lines.split(" ", -1)) {
      String line =
          word.startsWith("#") ? "<!-- " + word + " -->" : "<string name='" + word + "'/>";
      xml.append(word.equals("_") ? "" : line).append('\n');
    }
    return xml + "</resources>\n";
  }

  private void write(String name, String text) {
    try {
      Files.createDirectories(project.resolve(name).getParent());
      Files.writeString(project.resolve(name), text);
      written.put(name, text);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private void shell(String script) throws Exception {
    assertThat(Shell.run(project, script).status()).as(script).isZero();
  }

  private Cli init(String... options) throws IOException {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var console =
        new Console(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false);
    Command command = new InitCommand(project);
    int status = command.run(ArgumentParser.parse(command, options), console);
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs the first {@code -w}, which must pass without a word, and returns what it changed. */
  private List<String> sort() throws IOException {
    Path rules = project.resolve(".xmlsort.xml");
    assertThat(Cli.run("", "-w", "--strict", "--config", rules))
        .as(Files.readString(rules))
        .isEqualTo(new Cli(0, "", ""));
    List<String> changed = new ArrayList<>();
    for (Map.Entry<String, String> file : written.entrySet()) {
      if (!Files.readString(project.resolve(file.getKey())).equals(file.getValue())) {
        changed.add(file.getKey());
      }
    }
    return changed;
  }
}
