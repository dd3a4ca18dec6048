package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.project.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reasons for which {@code init} leaves out a file that it could sort, and so all that it knows
 * of other programs' files. The first reason that applies counts.
 */
public enum LeftOut {
  TEST_DATA("test data, whose order a test may rely on"),

  FORM("the .resx of forms, which the Windows Forms designer writes"),

  ANGULAR("XLIFF that Angular's extractor writes"),

  DOTNET("XLIFF that a .NET build writes"),

  /** Its server knows which files it writes. Often only a link for translators gives it away. */
  WEBLATE(
      "translations, which Weblate writes",
      new Service(
          "\\.weblate|\\.?weblate\\.ini|(\\.github/)?(?i:(readme|contributing)(\\.\\w+)?)",
          "(?im)^\\s*\\[weblate]|https?://[\\w.-]*weblate\\.[\\w.-]+/(engage|projects|widgets?)/",
          null,
          null)),

  CROWDIN(
      "translations, which Crowdin writes",
      new Service("\\.?crowdin\\.ya?ml", null, "source", "translation")),

  TRANSIFEX(
      "translations, which Transifex writes",
      new Service(
          "\\.tx/config|(\\.tx/|\\.github/)?\\.?transifex\\.ya?ml",
          null,
          "source_file|source_file_dir",
          "file_filter|translation_files_expression")),

  /** Symfony looks up such a unit by its source, and takes the last that it finds. */
  AMBIGUOUS("XLIFF in which one source has two translations, of which the last counts");

  static final List<String> TEST_FOLDERS =
      List.of(
          "**/src/it", "**/src/test", "**/testdata", "**/TestData", "**/fixtures", "**/Fixtures");

  /** The class that is generated for a plain Resources.resx has no such method. */
  private static final Pattern DESIGNER_CODE = Pattern.compile("(void|Sub) InitializeComponent\\b");

  private static final String LANGUAGE = "[a-z]{2,3}([-_][A-Za-z0-9]{2,8})*";
  private static final Pattern LANGUAGE_IN_NAME = Pattern.compile("(.+?)\\.(" + LANGUAGE + ")");

  /** Unlike {@code values-night}, {@code values-v21} or {@code values-car}. */
  private static final Pattern ANDROID_LANGUAGE =
      Pattern.compile("values-(b\\+.*|(?!car\\b|hdr\\b)[a-z]{2,3}(-.*)?)");

  private static final int MOST_BYTES_READ = 1 << 20;

  private final String what;

  @SuppressWarnings("ImmutableEnumChecker") // it has only strings
  final @Nullable Service service;

  LeftOut(String what) {
    this(what, null);
  }

  LeftOut(String what, @Nullable Service service) {
    this.what = what;
    this.service = service;
  }

  /**
   * The regular expressions by which a translation service is known.
   *
   * @param files the paths of its files, from the folder for which they count
   * @param mark what such a file must hold, if it may be there for another purpose
   * @param sourceKey the setting that names files in the source language
   * @param translationKey the setting that names their translations
   */
  record Service(
      String files,
      @Nullable String mark,
      @Nullable String sourceKey,
      @Nullable String translationKey) {}

  /** What the tests know of the project as a whole. */
  record Project(Map<Path, Contents> contents, List<Glob> testData, List<ServiceSetup> setups) {}

  /** A file that has a known format. */
  record Candidate(Path path, Contents contents) {
    String name() {
      return String.valueOf(path.getFileName());
    }

    Path folder() {
      return requireNonNull(path.getParent());
    }

    String folderName() {
      return String.valueOf(folder().getFileName());
    }

    String stem() {
      return name().substring(0, Math.max(0, name().lastIndexOf('.')));
    }

    String suffix() {
      return Globs.quote(name().substring(stem().length()));
    }

    String stemWithoutLanguage() {
      Matcher name = LANGUAGE_IN_NAME.matcher(stem());
      return name.matches() ? name.group(1) : stem();
    }

    List<String> beside(Globs globs, String... patterns) {
      return Stream.of(patterns).map(pattern -> globs.inside(folder(), pattern)).toList();
    }

    /** Is true for Android resources that differ by the device, and not by the language. */
    boolean isDeviceVariant() {
      return folderName().startsWith("values-")
          && !ANDROID_LANGUAGE.matcher(folderName()).matches();
    }

    /** Goes by the customs of each format, for a service that does not name its files. */
    boolean looksTranslated() {
      if (folderName().startsWith("values-")) {
        return !isDeviceVariant() && (contents.hasStrings || name().contains("strings"));
      }
      if (folderName().endsWith(".lproj")) {
        return !folderName().matches("(Base|en|English)\\.lproj");
      }
      Matcher name = LANGUAGE_IN_NAME.matcher(stem());
      String named = name.matches() ? name.group(2) : "";
      if (name().endsWith(".resw")) {
        return folderName().matches(LANGUAGE) && !folderName().matches("(?i)en(-US)?");
      }
      String source = contents.header("source-language") + contents.header("srcLang");
      String target = contents.header("target-language") + contents.header("trgLang");
      String language = target.isEmpty() ? named : target;
      return (name().endsWith(".resx") || !source.isEmpty())
          && !language.isEmpty()
          && !language.replace('_', '-').equalsIgnoreCase(source.replace('_', '-'));
    }
  }

  /** Returns words that follow "left out", and that an XML comment can hold. */
  public String what() {
    return what;
  }

  /** Tells whether sorting would change what the file means, so that nobody can ask for it. */
  public boolean isFinal() {
    return this == AMBIGUOUS;
  }

  boolean applies(Candidate file, Project project) {
    String original = file.contents().header("original");
    return switch (this) {
      case TEST_DATA -> project.testData().stream().anyMatch(glob -> glob.covers(file.path()));
      case FORM ->
          file.name().endsWith(".resx")
              && (isForm(file, file.stem(), project)
                  || isForm(file, file.stemWithoutLanguage(), project));
      // The extractor gives the first name in XLIFF 1.2, and the second in 2.0.
      case ANGULAR -> original.equals("ng2.template") || original.equals("ng.template");
      // XliffTasks names the file from which it took the strings.
      case DOTNET ->
          file.contents().header("datatype").equals("xml")
              && original.matches("(?i).*\\.(resx|resw|vsct|xaml)");
      case WEBLATE, CROWDIN, TRANSIFEX ->
          project.setups().stream().anyMatch(setup -> setup.reason() == this && setup.writes(file));
      case AMBIGUOUS -> file.contents().translatesOneSourceInTwoWays;
    };
  }

  /** A form's translations and pictures may have no mark, but then the form's code tells. */
  private static boolean isForm(Candidate file, String stem, Project project) {
    Contents resx = project.contents().get(file.path().resolveSibling(stem + ".resx"));
    return (resx != null && resx.hasMarkedName)
        || Stream.of(".Designer.cs", ".designer.cs", ".Designer.vb", ".designer.vb", ".cs", ".vb")
            .anyMatch(code -> holds(file.path().resolveSibling(stem + code), DESIGNER_CODE));
  }

  /** Returns globs that may stand for the file and for later ones like it, the widest first. */
  List<String> globs(Candidate file, Globs globs) {
    String stem = Globs.quote(file.stemWithoutLanguage());
    String sameSuffix = globs.inside(file.folder(), "*" + file.suffix());
    return switch (this) {
      case TEST_DATA -> TEST_FOLDERS;
      case FORM -> file.beside(globs, "*.resx", stem + ".resx", stem + ".*.resx");
      case ANGULAR -> List.of(sameSuffix);
      case DOTNET -> List.of("**/xlf/*.xlf", sameSuffix);
      case WEBLATE, CROWDIN, TRANSIFEX -> translations(file, globs);
      case AMBIGUOUS -> List.of();
    };
  }

  private static List<String> translations(Candidate file, Globs globs) {
    String name = Globs.quote(file.name());
    if (file.folderName().startsWith("values-")) {
      return Stream.of(
              "*", "[a-z][a-z]", "[a-z][a-z]-*", "[a-z][a-z][a-z]", "[a-z][a-z][a-z]-*", "b+*")
          .map(language -> "**/values-" + language + "/" + name)
          .toList();
    }
    String butEnglish = "{[!e]?,e[!n],??[-_]*}";
    if (file.folderName().endsWith(".lproj")) {
      return List.of("**/*.lproj/" + name, "**/" + butEnglish + ".lproj/" + name);
    }
    String stem = Globs.quote(file.stemWithoutLanguage()) + ".";
    return file.beside(globs, stem + "*" + file.suffix(), stem + butEnglish + file.suffix());
  }

  /** Returns the start of another program's file. What is no plain file, or a link, is empty. */
  static String textOf(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MOST_BYTES_READ), UTF_8);
    }
  }

  static boolean holds(Path file, Pattern mark) {
    try {
      return mark.matcher(textOf(file)).find();
    } catch (IOException unreadable) {
      return false;
    }
  }
}
