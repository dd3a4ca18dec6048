/**
 * The StAX front end. The filters in {@code reader} and {@code writer} turn what they are given
 * into the one model in {@code event}. {@code codec} encodes these events as bytes, {@code engine}
 * sorts the bytes as it would a document's, and what comes out is decoded into events again.
 */
@NullMarked
package io.github.xmlsort.internal.stax;

import org.jspecify.annotations.NullMarked;
