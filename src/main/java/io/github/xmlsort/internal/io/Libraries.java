package io.github.xmlsort.internal.io;

/** Says how to supply an optional library that could not be loaded. */
public final class Libraries {
  private Libraries() {}

  /** A jar on the module path is not loaded unless a module requires it or an option names it. */
  public static String howToAdd(String module) {
    return Libraries.class.getModule().isNamed()
        ? "put it and its dependencies on the module path, and add 'requires "
            + module
            + ";' to your module or '--add-modules "
            + module
            + "' to the java command"
        : "add it to the class path";
  }
}
