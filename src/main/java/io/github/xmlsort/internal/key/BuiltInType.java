package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Libraries;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.rule.KeyType;
import java.util.List;
import java.util.Locale;

/** The types that need no plug-in. The parser has already checked how many arguments each has. */
enum BuiltInType implements KeyType {
  ALPHA,
  NUM,
  NATURAL,
  AUTO,
  DATE,
  LOCALE,
  ORDER,
  LENGTH,
  GLOB,
  VERSION;

  static BuiltInType named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public ValueEncoder newEncoder(List<String> arguments) {
    return switch (this) {
      case ALPHA -> new AlphaEncoder();
      case NUM -> arguments.isEmpty() ? new NumberEncoder() : forLocale(arguments.get(0));
      case NATURAL -> new NaturalEncoder();
      case AUTO -> new AutoEncoder();
      case DATE ->
          arguments.isEmpty() ? new DateEncoder() : new DatePatternEncoder(arguments.get(0));
      case LOCALE -> forLocale(arguments.get(0));
      case ORDER -> new ListedEncoder(arguments);
      case LENGTH -> new LengthEncoder();
      case GLOB -> new GlobEncoder(arguments);
      case VERSION -> new VersionEncoder();
    };
  }

  private ValueEncoder forLocale(String tag) {
    try {
      return this == NUM ? new LocalNumberEncoder(Icu.numberStyle(tag)) : Icu.collation(tag);
    } catch (NoClassDefFoundError e) {
      throw new UsageException(
          word()
              + "(...) needs the library com.ibm.icu:icu4j; "
              + Libraries.howToAdd("com.ibm.icu"),
          e);
    }
  }
}
