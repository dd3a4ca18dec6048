package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.rule.Rule;
import java.util.BitSet;
import java.util.Map;

/**
 * The context that gives the records of one input their meaning: its encoding, XML version, DTD and
 * namespaces. A record must be rewritten, or refused, where this differs from the host's.
 *
 * @param rule the index of their rule
 * @param namespaces what is in scope around them, by prefix; the default's prefix is empty
 */
record RecordOrigin(
    String file,
    int rule,
    EncodableChars encodable,
    boolean xml11,
    Declarations declarations,
    Map<String, String> namespaces) {

  /**
   * Returns what rewrites these records, where it must, so that they mean the same in the host. Its
   * result is the entry's own body, or a changed copy that is valid until its next call.
   */
  PayloadMaker importerInto(RecordOrigin host, Rule options) {
    NamespaceRepair repair = new NamespaceRepair(this, host, options);
    RecordTranscoder transcoder = new RecordTranscoder(this, host);
    return entry -> transcoder.of(repair.of(entry), entry);
  }

  /**
   * Tells which characters an input's encoding can represent. Asking the encoder is slow, so the
   * answers are cached.
   */
  static final class EncodableChars {
    private final DecodedInput decoded;
    private final BitSet asked = new BitSet();
    private final BitSet present = new BitSet();
    private final boolean complete;
    final boolean hasAscii;

    EncodableChars(DecodedInput decoded) {
      this.decoded = decoded;
      this.complete = decoded.charset().name().contains("UTF-");
      boolean all = has('\t') && has('\n') && has('\r');
      for (int c = ' '; c <= '~'; c++) {
        all &= has(c);
      }
      this.hasAscii = all;
    }

    String name() {
      return decoded.charset().name();
    }

    boolean isComplete() {
      return complete;
    }

    /** Safe on any thread. */
    boolean has(int codePoint) {
      return complete || lookUp(codePoint);
    }

    private synchronized boolean lookUp(int codePoint) {
      if (!asked.get(codePoint)) {
        asked.set(codePoint);
        present.set(codePoint, decoded.canEncode(codePoint));
      }
      return present.get(codePoint);
    }
  }
}
