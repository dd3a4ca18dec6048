package io.github.xmlsort.internal.xml;

import static io.github.xmlsort.internal.xml.Format.Signature.namespace;
import static io.github.xmlsort.internal.xml.Format.Signature.root;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The XML formats that xmlsort recognizes: those with a preset, and those in which the order of
 * elements has a meaning, so that sorting deserves a warning. The first format that matches
 * decides, so a special case must precede its family.
 */
@SuppressWarnings("ImmutableEnumChecker") // signatures are immutable
public enum Format {
  ANDROID_RESOURCES(
      "a file of Android resources",
      "android",
      null,
      root("resources").startingWith(Names.ANDROID_VALUES),
      root("resources").declaring(Names.ANY_ANDROID)),
  ANDROID_MANIFEST(
      "an Android manifest",
      null,
      "an alias must follow its activity",
      root("manifest").declaring(Names.ANDROID)),
  ANDROID_MENU(
      "an Android menu or settings screen",
      null,
      "entries are shown in that order",
      root("menu PreferenceScreen androidx.preference.PreferenceScreen preference-headers shortcuts")
          .declaring(Names.ANDROID)),
  ANDROID_DRAWABLE(
      "an Android drawable or animation",
      null,
      "later layers cover earlier ones, and the first state that matches wins",
      root(Names.ANDROID_DRAWABLES).declaring(Names.ANDROID)),
  ANDROID_LAYOUT(
      "an Android layout",
      "android-layout",
      "views are placed and drawn in that order",
      root("").declaring(Names.ANDROID)),
  RESX(
      "a file of .NET resources",
      "resx",
      null,
      root("root").startingWith("schema resheader"),
      root("root").startingWith("data metadata assembly").inFiles(".resx .resw")),
  MSBUILD_TARGETS(
      "a file of MSBuild targets",
      null,
      Names.MSBUILD_ORDER,
      root("Project").in(Names.MSBUILD).inFiles(".targets .tasks"),
      root("Project").in(Names.MSBUILD).startingWith("Target UsingTask")),
  MSBUILD_IN_SEQUENCE(
      "a C++ project or an MSBuild script",
      null,
      "references are linked or built in that order",
      root("Project").in(Names.MSBUILD).inFiles(".vcxproj .proj")),
  MSBUILD(
      "an MSBuild project",
      "nuget",
      Names.MSBUILD_ORDER,
      root("Project").in(Names.MSBUILD).startingWith(Names.MSBUILD_SECTIONS)),
  POM(
      "a Maven POM",
      "pom",
      null,
      root("project").in("http://maven.apache.org/POM/ https://maven.apache.org/POM/"),
      root("project").startingWith("modelVersion parent groupId artifactId"),
      root("project")
          .startingWith(Names.POM_SECTIONS)
          .without(Names.NOT_POM)
          .inFiles("pom.xml .pom")),
  PLIST("a property list", "plist", null, root("plist")),
  XLIFF("an XLIFF file", "xliff", null, root("xliff").in("- urn:oasis:names:tc:xliff:document:")),
  SALESFORCE(
      "Salesforce metadata", "salesforce", null, root(Names.SALESFORCE_LISTS).in(Names.SALESFORCE)),
  SALESFORCE_OTHER(
      "Salesforce metadata",
      null,
      "picklists and layouts are shown in that order",
      namespace(Names.SALESFORCE)),

  SVG("an SVG drawing", null, "later shapes cover earlier ones", root("svg").in("")),
  XAML(
      "XAML",
      null,
      "controls are placed in that order, and a resource must precede its uses",
      namespace(
          "http://schemas.microsoft.com/winfx/ http://schemas.microsoft.com/dotnet/2021/maui"
              + " http://schemas.microsoft.com/netfx/ http://xamarin.com/schemas/"
              + " https://github.com/avaloniaui"),
      namespace("").declaring("http://schemas.microsoft.com/winfx/")),
  XSLT(
      "an XSLT style sheet",
      null,
      "instructions run in that order",
      namespace("http://www.w3.org/1999/XSL/Transform")),
  XHTML(
      "an XHTML page",
      null,
      Names.READING_ORDER,
      namespace("http://www.w3.org/1999/xhtml"),
      root("html")),
  SCHEMA(
      "a schema",
      null,
      "a sequence prescribes the order of its parts",
      namespace(
          "http://www.w3.org/2001/XMLSchema http://relaxng.org/ns/structure/"
              + " http://purl.oclc.org/dsdl/schematron http://schemas.xmlsoap.org/wsdl/"
              + " http://www.w3.org/ns/wsdl")),
  TEXT(
      "a text document",
      null,
      Names.READING_ORDER,
      namespace(
          "http://docbook.org/ns/docbook http://www.tei-c.org/ns/ http://www.w3.org/1999/XSL/Format"
              + " http://www.w3.org/1998/Math/MathML http://www.gribuser.ru/xml/fictionbook/"
              + " http://schemas.openxmlformats.org/wordprocessingml/"
              + " http://schemas.openxmlformats.org/presentationml/"
              + " urn:oasis:names:tc:opendocument:xmlns:office: http://maven.apache.org/XDOC/"),
      root("concept task topic reference").inFiles(".dita"),
      root("map bookmap").inFiles(".ditamap")),
  SCORE(
      "a MusicXML score",
      null,
      "notes are played in that order",
      root("score-partwise score-timewise")),
  TRACK("a GPX file", null, "the points of a track are joined in that order", root("gpx").in("")),
  USER_INTERFACE(
      "the description of a user interface",
      null,
      "controls are placed in that order",
      namespace("").declaring("http://javafx.com/fxml"),
      root("ui interface").inFiles(".ui .glade"),
      root("document").inFiles(".storyboard .xib")),
  ANT(
      "an Ant build file",
      null,
      "tasks run in that order, and the first value of a property wins",
      root("project").startingWith("target property import taskdef path macrodef condition"),
      root("project").inFiles("build.xml")),
  CHANGELOG(
      "a Liquibase changelog",
      null,
      "changes are applied in that order",
      root("databaseChangeLog").in("")),
  WEB_APP(
      "a servlet deployment descriptor",
      null,
      "filters run in that order",
      root("web-app web-fragment").in(""));

  /** Enum constants cannot use the enum's own fields. */
  private static final class Names {
    static final String ANY_ANDROID = "http://schemas.android.com/";
    static final String ANDROID = ANY_ANDROID + "apk/";
    static final String ANDROID_VALUES =
        "string string-array plurals color dimen style integer integer-array bool array item attr"
            + " declare-styleable drawable fraction id eat-comment skip public public-group macro"
            + " overlayable java-symbol add-resource staging-public-group";
    static final String ANDROID_DRAWABLES =
        "vector animated-vector selector animated-selector layer-list level-list animation-list"
            + " shape ripple inset clip scale rotate animated-rotate bitmap nine-patch transition"
            + " adaptive-icon gradient set alpha translate animator objectAnimator transitionSet";
    static final String MSBUILD = "- http://schemas.microsoft.com/developer/msbuild/";
    static final String MSBUILD_SECTIONS =
        "PropertyGroup ItemGroup ItemDefinitionGroup Import ImportGroup Choose Sdk"
            + " ProjectExtensions";
    static final String MSBUILD_ORDER = "properties, imports and tasks are evaluated in that order";
    static final String POM_SECTIONS =
        "modelVersion parent mixins groupId artifactId version packaging name description url"
            + " inceptionYear organization licenses developers contributors mailingLists"
            + " prerequisites modules subprojects scm issueManagement ciManagement"
            + " distributionManagement properties dependencyManagement dependencies repositories"
            + " pluginRepositories build reporting reports profiles";

    /** Ant, IntelliJ and others also call their root {@code project}, but give it these. */
    static final String NOT_POM = "name default basedir version";

    static final String SALESFORCE = "http://soap.sforce.com/2006/04/metadata";
    static final String SALESFORCE_LISTS =
        "Profile PermissionSet MutingPermissionSet CustomLabels Package";
    static final String READING_ORDER = "it is read in that order";

    private Names() {}
  }

  private final String description;
  private final @Nullable String preset;
  private final @Nullable String orderMeaning;
  private final List<Signature> signatures;

  Format(
      String description,
      @Nullable String preset,
      @Nullable String orderMeaning,
      Signature... signatures) {
    this.description = description;
    this.preset = preset;
    this.orderMeaning = orderMeaning;
    this.signatures = List.of(signatures);
  }

  /** Returns the format, or null if it is unknown. The file's name may be empty, or a path. */
  public static @Nullable Format of(DocumentHead head, String fileName) {
    for (Format format : values()) {
      for (Signature signature : format.signatures) {
        if (signature.matches(head, fileName)) {
          return format;
        }
      }
    }
    return null;
  }

  /**
   * Tells whether a document may be what a preset is for. This asks for less than {@link #of},
   * since the user has named the format: a file may have any name, or be empty.
   */
  public static boolean suits(String preset, DocumentHead head) {
    return switch (preset) {
      case "android" -> root("resources").admits(head);
      case "android-layout" -> mayBeAndroidLayout(head);
      case "resx" -> RESX.admits(head);
      case "nuget" -> MSBUILD.admits(head) || MSBUILD_TARGETS.admits(head);
      case "pom", "pom-dependencies" -> POM.admits(head);
      case "plist" -> PLIST.admits(head);
      case "xliff" -> XLIFF.admits(head);
      case "salesforce" ->
          SALESFORCE_OTHER.admits(head) || root(Names.SALESFORCE_LISTS).admits(head);
      default -> true;
    };
  }

  /** Returns what completes "this is": {@code a property list}. */
  public String description() {
    return description;
  }

  /** Returns the name of the preset that sorts it safely, if there is one. */
  public @Nullable String preset() {
    return preset;
  }

  /** Returns a clause that says why its elements must keep their order, if they must. */
  public @Nullable String orderMeaning() {
    return orderMeaning;
  }

  /** A layout whose views take all from a style need not declare Android's namespace. */
  private static boolean mayBeAndroidLayout(DocumentHead head) {
    boolean isStyledView =
        root("").admits(head)
            && head.attributes().contains("style")
            && !head.root().equals(head.root().toLowerCase(Locale.ROOT));
    return isStyledView
        || root("").declaring(Names.ANY_ANDROID).admits(head)
        || root("layout merge").admits(head);
  }

  private boolean admits(DocumentHead head) {
    for (Signature signature : signatures) {
      if (signature.admits(head)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A pattern for the start of a document and its file name, which identifies a format. Each part
   * lists the accepted values with spaces between; an empty part accepts anything.
   *
   * @param roots local names of the root
   * @param namespaces how the root's namespace starts; {@code -} stands for none
   * @param declared how a namespace starts that the root or its first child declares
   * @param children local names of the first child
   * @param endings how the file's name ends, in lower case
   * @param foreignAttributes attributes that the root must not have
   */
  record Signature(
      String roots,
      String namespaces,
      String declared,
      String children,
      String endings,
      String foreignAttributes) {
    static final String NO_NAMESPACE = "-";

    /** A root with one of these names, in no namespace unless {@link #in} says otherwise. */
    static Signature root(String names) {
      return new Signature(names, NO_NAMESPACE, "", "", "", "");
    }

    /** Any root in one of these namespaces. */
    static Signature namespace(String starts) {
      return root("").in(starts);
    }

    Signature in(String starts) {
      return new Signature(roots, starts, declared, children, endings, foreignAttributes);
    }

    Signature declaring(String starts) {
      return new Signature(roots, namespaces, starts, children, endings, foreignAttributes);
    }

    Signature startingWith(String names) {
      return new Signature(roots, namespaces, declared, names, endings, foreignAttributes);
    }

    Signature inFiles(String ends) {
      return new Signature(roots, namespaces, declared, children, ends, foreignAttributes);
    }

    Signature without(String attributes) {
      return new Signature(roots, namespaces, declared, children, endings, attributes);
    }

    boolean matches(DocumentHead head, String fileName) {
      return admits(head)
          && (children.isEmpty() || head.isComplete())
          && (endings.isEmpty() || endsInAny(fileName.toLowerCase(Locale.ROOT)));
    }

    /** As {@link #matches}, but takes any file name, and a first child that is yet to come. */
    boolean admits(DocumentHead head) {
      return accepts(roots, head.root())
          && (namespaces.isEmpty()
              || startsWithAny(head.uri().isEmpty() ? NO_NAMESPACE : head.uri(), namespaces))
          && (declared.isEmpty() || declaresAny(head))
          && (!head.isComplete() || accepts(children, head.child()))
          && !hasForeignAttribute(head);
    }

    private boolean declaresAny(DocumentHead head) {
      return head.declared().stream().anyMatch(uri -> startsWithAny(uri, declared));
    }

    private boolean hasForeignAttribute(DocumentHead head) {
      return !foreignAttributes.isEmpty()
          && words(foreignAttributes).stream().anyMatch(head.attributes()::contains);
    }

    private boolean endsInAny(String fileName) {
      return words(endings).stream().anyMatch(fileName::endsWith);
    }

    private static boolean startsWithAny(String uri, String starts) {
      for (String start : words(starts)) {
        if (uri.startsWith(start)) {
          return true;
        }
      }
      return false;
    }

    private static boolean accepts(String names, String name) {
      return names.isEmpty() || words(names).contains(name);
    }

    private static List<String> words(String list) {
      return List.of(list.split(" ", -1));
    }
  }
}
