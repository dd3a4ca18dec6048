package io.github.xmlsort.internal.io;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that a {@link Hint} may name, and that each front end spells in its own way. {@code
 * TermTest} holds the spellings to what the front ends accept.
 */
public enum Term {
  RECORD(new Spellings("-r", "Rule.of", "record=\"...\"", "record=\"...\"", "<record>")),
  /** Only where a path can follow it as the next word. */
  RECORD_FLAG(new Spellings("-r", null, null, null, null)),
  KEYS(new Spellings("-k", "Rule.of(record, keys)", "keys=\"...\"", "keys=\"...\"", "<keys>")),
  /** The name follows it directly, and then {@link #PRESET_END}. */
  PRESET(new Spellings("--preset ", "preset(\"", "preset=\"", "preset=\"", "<preset>")),
  PRESET_END(new Spellings("", "\")", "\"", "\"", "</preset>")),
  UNIQUE(ofRule("unique", "true", "-u", "true")),
  KEEP_LAST(ruleChoice("keep", "last")),
  GATHER(ruleSwitch("gather")),
  RECURSIVE(ruleSwitch("recursive")),
  COMMENTS_ATTACH(ruleChoice("comments", "attach")),
  COMMENTS_HEADINGS(ruleChoice("comments", "headings")),
  COMMENTS_PIN(ruleChoice("comments", "pin")),
  SIBLINGS_ATTACH(ruleChoice("siblings", "attach")),
  MIXED_KEEP(ruleChoice("mixed", "keep")),
  BLANK_LINES_MOVE(ruleChoice("blank-lines", "move")),

  // Of a run: on the command line, in Java and in Maven. Null where there is no such thing.
  MEMORY(ofRun("-m", "memory(bytes)", null)),
  TEMP_DIR(ofRun("-t", "tempDir(folder)", null)),
  ENCODING(ofRun("--encoding", "encoding(charset)", null)),
  ENCODING_EXAMPLE(
      ofRun("--encoding windows-1252", "encoding(Charset.forName(\"windows-1252\"))", null)),
  ENTRY(ofRun("--entry NAME", "entry(name)", null)),
  DTD(ofRun("--dtd", "dtd(file)", null)),
  DTD_FILE(ofRun("--dtd FILE", "dtd(file)", null)),
  LENIENT(
      new Spellings(
          "--lenient",
          "lenient(true)",
          "--lenient or <files lenient=\"true\">",
          "<files lenient=\"true\">",
          "<lenient>true</lenient>")),
  OUTPUT(ofRun("-o", null, null)),
  MERGE_WRAP(ofRun("--wrap NAME", null, null)),
  MERGE_SORT(ofRun("--sort", null, null)),
  INSPECT(ofRun("'xmlsort inspect'", null, null)),
  /** The size follows it directly. */
  MAX_HEAP(ofRun("JAVA_OPTS=-Xmx", "-Xmx", "MAVEN_OPTS=-Xmx"));

  @SuppressWarnings("ImmutableEnumChecker") // a record of strings
  private final Spellings spellings;

  Term(Spellings spellings) {
    this.spellings = spellings;
  }

  /** Returns null if the front end has no such thing. */
  public @Nullable String in(FrontEnd frontEnd) {
    return switch (frontEnd) {
      case JAVA -> spellings.java();
      case COMMAND_LINE -> spellings.commandLine();
      case COMMAND_LINE_WITH_RULE_FILE -> spellings.commandLineWithRuleFile();
      case MAVEN_WITH_RULE_FILE -> spellings.mavenWithRuleFile();
      case MAVEN_WITH_POM -> spellings.pom();
    };
  }

  private static Spellings ofRun(String flag, @Nullable String java, @Nullable String maven) {
    return new Spellings(flag, java, flag, maven, maven);
  }

  private static Spellings ruleSwitch(String name) {
    return ofRule(name, "true", "--" + name, "true");
  }

  private static Spellings ruleChoice(String name, String value) {
    String constant = "Rule." + pascalCase(name) + "." + value.toUpperCase(Locale.ROOT);
    return ofRule(name, value, "--" + name + " " + value, constant);
  }

  private static Spellings ofRule(String name, String value, String flag, String javaValue) {
    String attribute = name + "=\"" + value + "\"";
    String element = name.charAt(0) + pascalCase(name).substring(1);
    return new Spellings(
        flag,
        "with" + pascalCase(name) + "(" + javaValue + ")",
        attribute,
        attribute,
        "<" + element + ">" + value + "</" + element + ">");
  }

  private static String pascalCase(String name) {
    StringBuilder joined = new StringBuilder();
    for (String word : name.split("-", -1)) {
      joined.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
    }
    return joined.toString();
  }

  private record Spellings(
      String commandLine,
      @Nullable String java,
      @Nullable String commandLineWithRuleFile,
      @Nullable String mavenWithRuleFile,
      @Nullable String pom) {}
}
