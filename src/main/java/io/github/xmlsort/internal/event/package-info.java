/**
 * The front end for StAX and SAX events, which it encodes as bytes for the engine and decodes
 * again.
 */
@NullMarked
package io.github.xmlsort.internal.event;

import org.jspecify.annotations.NullMarked;
