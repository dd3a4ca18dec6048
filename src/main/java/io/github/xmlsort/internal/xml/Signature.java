package io.github.xmlsort.internal.xml;

import java.util.List;
import java.util.Locale;

/**
 * One way to tell a format. Each part lists what is accepted, with spaces between; an empty part
 * accepts anything. Immutable.
 *
 * @param roots local names of the root
 * @param namespaces how the root's namespace starts; {@code -} stands for none
 * @param declared how a namespace starts that the root or its first child declares
 * @param children local names of the first child
 * @param endings how the file's name ends, in lower case
 * @param foreignAttributes attributes that the root must not have
 */
record Signature(
    String roots,
    String namespaces,
    String declared,
    String children,
    String endings,
    String foreignAttributes) {
  static final String NO_NAMESPACE = "-";

  /** A root with one of these names, in no namespace unless {@link #in} says otherwise. */
  static Signature root(String names) {
    return new Signature(names, NO_NAMESPACE, "", "", "", "");
  }

  /** Any root in one of these namespaces. */
  static Signature namespace(String starts) {
    return root("").in(starts);
  }

  Signature in(String starts) {
    return new Signature(roots, starts, declared, children, endings, foreignAttributes);
  }

  Signature declaring(String starts) {
    return new Signature(roots, namespaces, starts, children, endings, foreignAttributes);
  }

  Signature startingWith(String names) {
    return new Signature(roots, namespaces, declared, names, endings, foreignAttributes);
  }

  Signature inFiles(String ends) {
    return new Signature(roots, namespaces, declared, children, ends, foreignAttributes);
  }

  Signature without(String attributes) {
    return new Signature(roots, namespaces, declared, children, endings, attributes);
  }

  boolean matches(DocumentHead head, String fileName) {
    return admits(head)
        && (children.isEmpty() || head.isComplete())
        && (endings.isEmpty() || endsInAny(fileName.toLowerCase(Locale.ROOT)));
  }

  /** As {@link #matches}, but takes any file name, and a first child that is yet to come. */
  boolean admits(DocumentHead head) {
    return accepts(roots, head.root())
        && (namespaces.isEmpty()
            || startsWithAny(head.uri().isEmpty() ? NO_NAMESPACE : head.uri(), namespaces))
        && (declared.isEmpty() || declaresAny(head))
        && (!head.isComplete() || accepts(children, head.child()))
        && !hasForeignAttribute(head);
  }

  private boolean declaresAny(DocumentHead head) {
    return head.declared().stream().anyMatch(uri -> startsWithAny(uri, declared));
  }

  private boolean hasForeignAttribute(DocumentHead head) {
    return !foreignAttributes.isEmpty()
        && words(foreignAttributes).stream().anyMatch(head.attributes()::contains);
  }

  private boolean endsInAny(String fileName) {
    return words(endings).stream().anyMatch(fileName::endsWith);
  }

  private static boolean startsWithAny(String uri, String starts) {
    for (String start : words(starts)) {
      if (uri.startsWith(start)) {
        return true;
      }
    }
    return false;
  }

  private static boolean accepts(String names, String name) {
    return names.isEmpty() || words(names).contains(name);
  }

  private static List<String> words(String list) {
    return List.of(list.split(" ", -1));
  }
}
