package io.github.xmlsort.internal.command.merge;

import java.util.Map;

/**
 * What the records of one input depend on for their meaning.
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
    Map<String, String> namespaces) {}
