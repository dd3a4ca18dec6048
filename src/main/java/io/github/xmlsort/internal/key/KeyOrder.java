package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.KeyEncoder.FramedKeys;
import io.github.xmlsort.internal.key.syntax.KeyAccess;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.sort.KeyComparator;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The compiled keys of a rule. It lists the {@link #paths} whose values must be taken from each
 * record, and makes the {@link KeyEncoder} that turns those into sortable bytes. It is immutable,
 * and shared by threads.
 */
public final class KeyOrder {
  /** {@link KeyEncoder#unreadable} has one bit for each. */
  private static final int MAX_KEYS = Long.SIZE;

  private final List<Column> columns;
  private final List<KeyPath> paths;
  private final @Nullable KeyComparator comparator;
  private final @Nullable ReferenceOrder reference;

  private KeyOrder(List<Column> columns, List<KeyPath> paths, @Nullable ReferenceOrder reference) {
    this.columns = List.copyOf(columns);
    this.paths = List.copyOf(paths);
    this.reference = reference;
    boolean needsComparator = false;
    for (Column column : columns) {
      needsComparator |= column.comparator() != null;
    }
    KeyComparator keys = needsComparator ? new FramedKeys(this.columns) : null;
    this.comparator = keys == null || reference == null ? keys : ReferenceOrder.comparing(keys);
  }

  /** Throws a {@link UsageException}, with a message for users, if a key cannot work. */
  public static KeyOrder of(Rule rule) {
    KeyOrder order = of(rule.keys(), rule.ignoreCase(), rule.normalizeSpace());
    if (rule.like() != null) {
      order.refusePosition(
          "with a reference file (--like), whose keys must tell which record is which");
    }
    return order;
  }

  /** Like {@link #of(Rule)}, for keys that belong to no rule. */
  public static KeyOrder of(List<Key> keys, boolean ignoreCase, boolean normalizeSpace) {
    if (keys.size() > MAX_KEYS) {
      throw new UsageException("there can be at most " + MAX_KEYS + " keys, not " + keys.size());
    }
    List<Column> columns = new ArrayList<>();
    List<KeyPath> paths = new ArrayList<>();
    for (Key key : keys) {
      columns.add(Column.of(key, ignoreCase, normalizeSpace, paths.size()));
      addPaths(KeyAccess.spec(key), paths);
    }
    return new KeyOrder(columns, paths, null);
  }

  /** Returns the order of keys that have been through a ranker of {@code file}. */
  public KeyOrder withLike(ReferenceOrder file) {
    return new KeyOrder(columns, paths, file);
  }

  public @Nullable ReferenceOrder reference() {
    return reference;
  }

  /** Returns the values to take from each record. A combined key has several. */
  public List<KeyPath> paths() {
    return paths;
  }

  /** Tells whether the last key is {@code content()}, and more bytes may be put after the keys. */
  public boolean endsInContent() {
    return comparator == null
        && reference == null
        && !paths.isEmpty()
        && paths.get(paths.size() - 1).isContent();
  }

  /** Tells whether {@code name()} is all that it takes from a record. */
  public boolean hasOnlyOwnName() {
    return paths.stream()
        .flatMap(path -> path.branches().stream())
        .allMatch(branch -> branch.target() == KeyPath.Target.NAME && branch.steps().isEmpty());
  }

  /** Tells whether the first key is a bare {@code name()}, so that only namesakes can tie. */
  public boolean startsWithName() {
    return !columns.isEmpty()
        && columns.get(0).type() == BuiltInType.ALPHA
        && columns.get(0).spec().toString().equals("name()");
  }

  public boolean hasContent() {
    return paths.stream().anyMatch(KeyPath::isContent);
  }

  /** Tells whether a key is {@code position()}, for which one reader must see the whole list. */
  public boolean hasPosition() {
    for (KeyPath path : paths) {
      if (path.isPosition()) {
        return true;
      }
    }
    return false;
  }

  /** {@code where} ends the sentence that says so. */
  public void refusePosition(String where) {
    if (hasPosition()) {
      throw new UsageException("the key position() is not supported " + where);
    }
  }

  /** Tells whether a key lists its values, so that all others tie without being the same. */
  public boolean listsValues() {
    return columns.stream().anyMatch(column -> column.type() == BuiltInType.ORDER);
  }

  public int keyCount() {
    return columns.size();
  }

  /** Returns the key that one of the {@link #paths} belongs to. */
  public int keyOf(int path) {
    int key = columns.size() - 1;
    while (columns.get(key).firstValue() > path) {
      key--;
    }
    return key;
  }

  /** Tells whether one of the {@link #paths} has a {@code default}, and so need not match. */
  public boolean hasDefault(int path) {
    Column column = columns.get(keyOf(path));
    return hasDefault(column.spec(), paths.get(path));
  }

  /** Returns how many levels above its record a key looks, at most. */
  public int reachUp() {
    int reach = 0;
    for (KeyPath path : paths) {
      for (KeyPath.Branch branch : path.branches()) {
        reach = Math.max(reach, branch.up());
      }
    }
    return reach;
  }

  /** Returns what makes the value of one of the {@link #paths}, which must be {@code content()}. */
  public Fingerprint newFingerprint(int path) {
    return new Fingerprint(columns.get(keyOf(path)).spec().edits());
  }

  /** Returns the key's path as it was written. */
  public String label(int key) {
    return columns.get(key).spec().source().text();
  }

  /**
   * Says why a value, as {@link KeyEncoder#text} gives it, is unreadable or guessed and what to do.
   * The words continue a sentence that starts with the value.
   */
  public String cure(int key, String value) {
    return columns.get(key).newEncoder().cure(value);
  }

  /** Returns what compares encoded keys, or null if their unsigned byte order is right. */
  public @Nullable KeyComparator comparator() {
    return comparator;
  }

  /** Tells whether a key has a function, comparator or type from outside this library. */
  public boolean runsForeignCode() {
    return columns.stream().anyMatch(Column::runsForeignCode);
  }

  public KeyEncoder newEncoder() {
    return new KeyEncoder(columns, comparator != null);
  }

  List<Column> columns() {
    return columns;
  }

  private static boolean hasDefault(KeySpec key, KeyPath path) {
    boolean found = key.edits().fallback() != null;
    if (!found && key.source() instanceof KeySpec.Combination combination) {
      for (KeySpec part : combination.parts()) {
        List<KeyPath> inPart = new ArrayList<>();
        addPaths(part, inPart);
        found |= inPart.contains(path) && hasDefault(part, path);
      }
    }
    return found;
  }

  private static void addPaths(KeySpec key, List<KeyPath> paths) {
    if (key.source() instanceof KeyPath path) {
      paths.add(path);
    } else if (key.source() instanceof KeySpec.Combination combination) {
      for (KeySpec part : combination.parts()) {
        addPaths(part, paths);
      }
    }
  }
}
