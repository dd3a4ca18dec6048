/**
 * The command line's jar, libraries and all, as a module that jlink can put into a runtime. What it
 * requires is all that the runtime holds. It is open, so that key types on the class path see the
 * API, and the libraries find their resources.
 */
open module io.github.xmlsort {
  requires java.logging; // ICU
  requires java.xml;
  requires jdk.charsets; // the encodings beyond those of java.base
  requires jdk.management; // merge asks how many files it may open

  uses io.github.xmlsort.rule.KeyType;
}
