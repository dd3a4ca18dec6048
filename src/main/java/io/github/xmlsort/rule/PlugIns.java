package io.github.xmlsort.rule;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.KeyParser;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The key types on the class path. Looking for them is slow, so it waits until a word needs it. */
final class PlugIns implements Supplier<Collection<String>> {
  private final Map<String, KeyType> byWord = new TreeMap<>();

  /** Looks for the types and returns their words. */
  @Override
  public Collection<String> get() {
    if (byWord.isEmpty()) {
      try {
        add(ServiceLoader.load(KeyType.class, KeyType.class.getClassLoader()));
        ClassLoader callers = Thread.currentThread().getContextClassLoader();
        if (seesThisLibrary(callers)) {
          add(ServiceLoader.load(KeyType.class, callers));
        }
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new UsageException(
            "a key type on the class path cannot be loaded: " + e.getMessage(), e);
      }
    }
    return byWord.keySet();
  }

  /** Returns the type that {@link #get} found for this word, if any. */
  @Nullable KeyType found(String word) {
    return byWord.get(word);
  }

  private void add(ServiceLoader<KeyType> types) {
    for (KeyType type : types) {
      String word = type.word().toLowerCase(Locale.ROOT);
      if (!KeyParser.isReserved(word)) {
        byWord.putIfAbsent(word, type);
      }
    }
  }

  /** Types that implement another copy of the interface would fail to load. */
  private static boolean seesThisLibrary(@Nullable ClassLoader loader) {
    try {
      return Class.forName(KeyType.class.getName(), false, loader) == KeyType.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
