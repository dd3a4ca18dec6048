/**
 * The tape of tokens that all readers produce, and the small parts of XML syntax that many layers
 * need.
 */
@NullMarked
package io.github.xmlsort.internal.xml;

import org.jspecify.annotations.NullMarked;
