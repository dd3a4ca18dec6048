package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.ent.EntityDecl;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Gives text to the entities that an attribute default uses before any declaration of them has been
 * read. Left alone, Woodstox would refuse each element that takes such a default.
 */
final class DefaultEntities implements XMLResolver {
  private final Bytes[] sources;
  private final Map<String, EntityDecl> declaredLater;
  private @Nullable Set<String> generalNames;
  private long expanded;

  /** The sources are the texts of the DTD; {@code declaredLater} comes from an earlier reading. */
  DefaultEntities(Map<String, EntityDecl> declaredLater, Bytes... sources) {
    this.declaredLater = declaredLater;
    this.sources = sources;
  }

  boolean wasUsed() {
    return expanded > 0;
  }

  @Override
  public @Nullable String resolveEntity(String publicId, String systemId, String base, String name)
      throws XMLStreamException {
    if (generalNames == null) {
      generalNames = generalNames();
    }
    if (!generalNames.contains(name)) {
      return null; // Woodstox passes over an undeclared parameter entity
    }
    EntityDecl entity = declaredLater.get(name);
    String text =
        entity == null || entity.isExternal()
            ? Tape.unknownEntity(name)
            : entity.getReplacementText();
    expanded += name.length() + text.length();
    if (expanded > DtdCheck.MAX_EXPANDED_LENGTH) {
      throw new XMLStreamException("an attribute default expands without bounds");
    }
    return text;
  }

  /** Woodstox does not say which kind of entity it asks for, so the references have to tell. */
  private Set<String> generalNames() {
    Pattern reference = Pattern.compile("(%|&#0*38;|&#x0*26;|&)([^\\s%&#;]++);");
    Set<String> general = new HashSet<>();
    Set<String> parameters = new HashSet<>();
    for (Bytes source : sources) {
      Matcher found = reference.matcher(new String(source.array(), 0, source.length(), UTF_8));
      while (found.find()) {
        (found.group(1).equals("%") ? parameters : general).add(found.group(2));
      }
    }
    general.removeAll(parameters);
    return general;
  }
}
