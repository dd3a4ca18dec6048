package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds every element and attribute that any of some key paths matches, for {@code --ignore} and
 * {@code count()}.
 */
public final class KeyPathMatcher {
  private record Branch(PathMatcher path, @Nullable NameMatcher attribute) {}

  private final List<Branch> branches = new ArrayList<>();

  public KeyPathMatcher(List<KeyPath> paths) {
    for (KeyPath path : paths) {
      for (KeyPath.Branch branch : path.branches()) {
        NameTest attribute = branch.attribute();
        branches.add(
            new Branch(
                new PathMatcher(branch.steps(), branch.anchored(), true),
                attribute == null ? null : new NameMatcher(attribute)));
      }
    }
  }

  /** See {@link PathMatcher#lookAt}. */
  void lookAt(Tape tape, int token) {
    for (Branch branch : branches) {
      branch.path().lookAt(tape, token);
    }
  }

  /** Returns the items that match: the tag itself, or attributes of it. Paths start at depth 0. */
  public Set<Integer> enter(Content content, int tag, int depth) {
    Set<Integer> items = new HashSet<>();
    for (Branch branch : branches) {
      if (!branch.path().enter(content, tag, depth)) {
        continue;
      }
      if (branch.attribute() == null) {
        items.add(tag);
      }
      for (int i = 0; branch.attribute() != null && i < content.attributeCount(tag); i++) {
        if (branch.attribute().matches(content, content.attribute(tag, i))) {
          items.add(content.attribute(tag, i));
        }
      }
    }
    return items;
  }
}
