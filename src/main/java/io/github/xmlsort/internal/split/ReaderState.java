package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import java.io.Serializable;

/** All that reading carries across a cut. Two readers whose states are equal go on alike. */
public record ReaderState(TokenizerCheckpoint tokenizer, Checkpoint records)
    implements Serializable {}
