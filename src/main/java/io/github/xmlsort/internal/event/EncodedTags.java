package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.xml.TagFormat;
import java.util.ArrayList;
import java.util.List;

/** Finds the attributes in a start tag that an {@link EventEncoder} stored. */
public final class EncodedTags implements TagFormat {
  private final NameCodec names;
  private final WireReader in = new WireReader();

  public EncodedTags(NameTable names) {
    this.names = new NameCodec(names);
  }

  @Override
  public List<Span> attributes(byte[] stored, int start, int end) {
    in.moveTo(stored, start);
    in.enterFrame();
    Header.skip(in);
    names.read(in);
    List<Span> spans = new ArrayList<>();
    for (int count = in.number(); count > 0; count--) {
      spans.add(readAttribute());
    }
    return spans;
  }

  private Span readAttribute() {
    int start = in.position();
    int nameStart = in.skipFrame();
    int nameEnd = in.position();
    if (names.read(in).form != Name.Form.DECLARATION) {
      in.number();
      in.skipFrame();
    }
    return new Span(start, in.position(), nameStart, nameEnd);
  }
}
