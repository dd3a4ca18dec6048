package io.github.xmlsort.internal.io;

/**
 * Who runs xmlsort, and where their rules are written. It decides how a {@link Term} is spelled.
 */
public enum FrontEnd {
  JAVA,
  COMMAND_LINE,
  COMMAND_LINE_WITH_RULE_FILE,
  MAVEN_WITH_RULE_FILE,
  MAVEN_WITH_POM
}
