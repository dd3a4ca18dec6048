package io.github.xmlsort.internal.io;

/**
 * The ways in which xmlsort is run and given its rules. Each spells a {@link Term} differently: the
 * memory limit is {@code -m} on the command line and {@code memory(bytes)} in Java.
 */
public enum FrontEnd {
  JAVA,
  COMMAND_LINE,
  COMMAND_LINE_WITH_RULE_FILE,
  MAVEN_WITH_RULE_FILE,
  MAVEN_WITH_POM
}
