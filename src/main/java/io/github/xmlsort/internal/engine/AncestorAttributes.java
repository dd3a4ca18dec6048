package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.xml.Content;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies from each open element the attributes that a key such as {@code ../@lang} may need. By the
 * time a record starts, the tape with the start tag of its parent may be gone.
 */
public final class AncestorAttributes {
  private final Map<String, NameMatcher> wanted = new HashMap<>();
  private final boolean attributesByName;
  private final int reach;

  private AncestorAttributes(List<CompiledRule> rules, boolean attributesByName, int reach) {
    this.attributesByName = attributesByName;
    this.reach = reach;
    for (CompiledRule rule : rules) {
      for (KeyPath path : rule.order().paths()) {
        for (KeyPath.Branch branch : path.branches()) {
          NameTest name = branch.attribute();
          if (branch.up() > 0 && name != null) {
            wanted.put(name.toString(), new NameMatcher(name));
          }
        }
      }
    }
  }

  /** Returns null if no key looks above its record. */
  public static @Nullable AncestorAttributes of(List<CompiledRule> rules, boolean byName) {
    int reach = 0;
    for (CompiledRule rule : rules) {
      reach = Math.max(reach, rule.order().reachUp());
    }
    return reach == 0 ? null : new AncestorAttributes(rules, byName, reach);
  }

  /** Returns how many levels above a record the keys look. */
  public int reach() {
    return reach;
  }

  /** Returns the values, each under its name as a key spells it. */
  public Map<String, String> pick(Content content, int tag) {
    Map<String, String> found = new HashMap<>();
    for (Map.Entry<String, NameMatcher> name : wanted.entrySet()) {
      int attribute = name.getValue().findAttribute(content, tag, attributesByName);
      if (attribute != NameMatcher.NONE) {
        found.put(name.getKey(), content.value(attribute));
      }
    }
    return Map.copyOf(found);
  }
}
