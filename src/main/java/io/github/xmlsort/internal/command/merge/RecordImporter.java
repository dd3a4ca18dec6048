package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;

/** Rewrites the records of one input, where it must, so that they mean the same in the host. */
final class RecordImporter {
  private final NamespaceRepair namespaces;
  private final RecordTranscoder transcoder;

  RecordImporter(RecordOrigin from, RecordOrigin host, Rule rule) {
    this.namespaces = new NamespaceRepair(from, host, rule);
    this.transcoder = new RecordTranscoder(from, host);
  }

  /** Returns the entry's own body or a changed copy, which is valid until the next call. */
  Bytes of(Entry entry) throws XmlSortException {
    return transcoder.of(namespaces.of(entry), entry);
  }
}
