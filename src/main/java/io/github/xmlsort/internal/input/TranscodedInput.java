package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** A document in another encoding, read as UTF-8. */
final class TranscodedInput extends ConvertedInput {
  private final Lookahead source;
  private final Charset charset;
  private final Codec codec;
  private int verbatim;

  /** The first {@code verbatim} bytes are passed on as they are. */
  TranscodedInput(InputStream source, Charset charset, Codec codec, int verbatim) {
    this.source = new Lookahead(source, BATCH_SIZE);
    this.charset = charset;
    this.codec = codec;
    this.verbatim = verbatim;
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    for (; verbatim > 0; verbatim--) {
      into.write(source.read());
    }
    source.moveTo(codec.decode(source.array(), source.position(), source.limit(), into));
    if (!into.isEmpty() || source.fill()) {
      return true;
    }
    source.throwIfFailed();
    if (source.available() > 0) {
      throw Codec.wrongBytes(charset, source.array(), source.position(), source.limit());
    }
    return false;
  }
}
