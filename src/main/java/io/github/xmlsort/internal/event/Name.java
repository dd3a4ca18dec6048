package io.github.xmlsort.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;

import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * The name of an element or attribute, or a namespace declaration. Its parts are kept as they were
 * given, since implementations differ in whether "none" is null or empty.
 */
public final class Name {
  public enum Form {
    /** Prefix, local name and namespace. A writer's null prefix is left to the target to find. */
    FULL,
    /** A writer was given one string, which is {@link #local} even if it has a prefix in it. */
    BARE,
    /** A SAX parser gave a prefix but no namespace. As for {@link #BARE}, that was looked up. */
    UNBOUND,
    /** Binds {@link #prefix} to {@link #uri}. */
    DECLARATION
  }

  static final int UNLISTED = -1;
  public static final Name NONE = new Name(UNLISTED, Form.FULL, null, "", null, null);

  /** Its place in {@link NameTable}, or {@link #UNLISTED}. */
  public final int number;

  public final Form form;
  public final @Nullable String prefix;
  public final String local;
  public final @Nullable String uri;

  /** An attribute's type in the DTD. */
  public final @Nullable String type;

  /** What a document would show, in UTF-8. */
  public final byte[] written;

  /** Where the part after the colon starts in {@link #written}. */
  public final int localStart;

  /** The local name and the namespace that paths see. */
  public final String pathLocal;

  public final String pathUri;

  private @Nullable QName qualified;
  private @Nullable String spelled;

  public Name(
      int number,
      Form form,
      @Nullable String prefix,
      String local,
      @Nullable String uri,
      @Nullable String type) {
    this.number = number;
    this.form = form;
    this.prefix = prefix;
    this.local = local;
    this.uri = uri;
    this.type = type;
    String text =
        form == Form.DECLARATION ? joined(XMLNS_ATTRIBUTE, prefix) : joined(prefix, local);
    this.written = text.getBytes(UTF_8);
    this.localStart = text.substring(0, text.indexOf(':') + 1).getBytes(UTF_8).length;
    this.pathLocal = text.substring(text.indexOf(':') + 1);
    boolean declares = text.equals(XMLNS_ATTRIBUTE) || text.startsWith(XMLNS_ATTRIBUTE + ":");
    this.pathUri = declares ? XMLNS_ATTRIBUTE_NS_URI : uriOrEmpty();
  }

  /** Names and values should not be null, but some callers give null for empty. */
  public static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }

  public String prefixOrEmpty() {
    return orEmpty(prefix);
  }

  public String uriOrEmpty() {
    return orEmpty(uri);
  }

  public QName qualified() {
    if (qualified == null) {
      qualified = new QName(uriOrEmpty(), local, prefixOrEmpty());
    }
    return qualified;
  }

  /** Returns {@link #written} as a string, which is interned as a SAX parser may promise. */
  public String spelled() {
    if (spelled == null) {
      spelled = new String(written, UTF_8).intern();
    }
    return spelled;
  }

  private static String joined(@Nullable String first, @Nullable String second) {
    if (second == null || second.isEmpty()) {
      return orEmpty(first);
    }
    return first == null || first.isEmpty() ? second : first + ":" + second;
  }
}
