package io.github.xmlsort.internal.xml;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The root element of a document and its first child, which are enough to recognize its {@link
 * Format}. Names are local, and empty for an element that has not been seen yet.
 *
 * @param uri the root's namespace
 * @param attributes the names of the root's attributes, as written
 * @param declared the namespaces that either element declares
 */
public record DocumentHead(
    String root, String uri, List<String> attributes, List<String> declared, String child)
    implements Serializable {
  public static final DocumentHead UNSEEN = new DocumentHead("", "", List.of(), List.of(), "");

  /** Tells whether further tags would add nothing. */
  public boolean isComplete() {
    return !child.isEmpty();
  }

  /** Returns what is known after the document's next tape. */
  public DocumentHead after(Tape tape) {
    DocumentHead head = this;
    for (int token = 0; token < tape.count() && !head.isComplete(); token++) {
      if (tape.kind(token) == Kind.START) {
        head = head.with(tape.content(), tape.item(token));
      }
    }
    return head;
  }

  /** Returns what is known after the document's next start tag. */
  public DocumentHead with(Content content, int tag) {
    List<String> names = new ArrayList<>();
    List<String> uris = new ArrayList<>(declared);
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.isNamespaceDeclaration(attribute)) {
        uris.add(content.value(attribute));
      } else if (root.isEmpty()) {
        names.add(content.name(attribute));
      }
    }
    String name = content.localName(tag);
    return root.isEmpty()
        ? new DocumentHead(name, content.uri(tag), List.copyOf(names), List.copyOf(uris), "")
        : new DocumentHead(root, uri, attributes, List.copyOf(uris), name);
  }
}
