/**
 * The event front end. The StAX filters in {@code reader} and {@code writer}, and those in {@code
 * sax}, turn what they are given into the one model in {@code event}. {@code codec} encodes these
 * events as bytes, {@code engine} sorts the bytes as it would a document's, and what comes out is
 * decoded into events again.
 */
@NullMarked
package io.github.xmlsort.internal.stax;

import org.jspecify.annotations.NullMarked;
