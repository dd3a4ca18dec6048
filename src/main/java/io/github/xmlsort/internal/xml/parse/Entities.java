package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.EntityTexts;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entities that the fast tokenizer can step over: those that stand for text alone, and those
 * declared elsewhere. Each is learnt when it is first met. All readers of a document share them.
 */
final class Entities implements EntityTexts {
  /** More than the named characters of HTML 4, which is what most documents take from outside. */
  private static final int EXPECTED_UNDECLARED = 500;

  /** Bounds the memory for names that are not declared, of which there can be any number. */
  private static final int LONGEST_NAME = 100;

  /** What it stands for in text and in an attribute. Null leaves such a reference to Woodstox. */
  private record Entity(@Nullable Bytes inText, @Nullable Bytes inAttribute) {
    @Nullable Bytes text(boolean isInAttribute) {
      return isInAttribute ? inAttribute : inText;
    }
  }

  private final NameCache<Entity> known;
  private final Set<String> declared;
  private final DtdProbe probe;
  private final EntityBudget budget;
  private volatile boolean sawUnknown;

  Entities(Doctype doctype, DtdProbe probe) {
    this.known = new NameCache<>(doctype.entities().size() + EXPECTED_UNDECLARED);
    this.declared = doctype.entities().keySet();
    this.probe = probe;
    this.budget = new EntityBudget(doctype.entities(), 0);
  }

  /** Steps over the reference at {@code at}, as the methods of {@link FastText} do. */
  int reference(byte[] bytes, int at, boolean inAttribute) {
    int end = FastText.name(bytes, at + 1);
    if (end == STOP || bytes[end] != ';' || end - at > LONGEST_NAME) {
      return STOP;
    }
    Entity entity = known.get(bytes, at + 1, end);
    if (entity == null) {
      entity = learn(bytes, at + 1, end);
    }
    return entity == null || entity.text(inAttribute) == null ? STOP : end + 1;
  }

  @Override
  public void append(byte[] name, int start, int end, boolean inAttribute, Bytes out) {
    Entity entity = Objects.requireNonNull(known.get(name, start, end));
    out.write(Objects.requireNonNull(entity.text(inAttribute)));
  }

  /** Tells whether any of them holds {@link Tape#UNKNOWN_ENTITY}. */
  boolean haveUnknown() {
    return sawUnknown;
  }

  /** Returns null if it is not added to the table. */
  private synchronized @Nullable Entity learn(byte[] bytes, int start, int end) {
    if (!known.hasRoomFor(bytes, start, end)) {
      return null;
    }
    String name = new String(bytes, start, end - start, UTF_8);
    String reference = "&" + name + ";";
    Entity entity =
        EntityBudget.pays(end - start + "&;".length(), budget.cost(name))
            ? new Entity(inText(reference), inAttribute(reference))
            : new Entity(null, null);
    // A lenient reader comes to accept an undeclared entity, once it has warned of the first.
    if (entity.inText() == null && !declared.contains(name)) {
      return null;
    }
    known.put(name, entity);
    return entity;
  }

  private @Nullable Bytes inText(String reference) {
    Tape tape = probe.read("", reference);
    if (tape == null || tape.count() != 3 || tape.kind(1) != Kind.TEXT) {
      return null;
    }
    Bytes text = new Bytes();
    tape.appendValue(1, text);
    sawUnknown |= tape.hasUnknownEntities();
    return text;
  }

  private @Nullable Bytes inAttribute(String reference) {
    Tape tape = probe.read("a='" + reference + "'", "");
    if (tape == null) {
      return null;
    }
    Bytes value = new Bytes();
    tape.content().appendValue(tape.content().attribute(tape.item(0), 0), value);
    sawUnknown |= tape.hasUnknownEntities();
    return value;
  }
}
