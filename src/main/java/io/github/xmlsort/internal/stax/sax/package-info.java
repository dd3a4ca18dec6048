/**
 * The SAX handler and filter. {@code SaxInput} turns calls into the events that the StAX filters
 * sort, and {@code SaxOutput} turns sorted events into calls again.
 */
@NullMarked
package io.github.xmlsort.internal.stax.sax;

import org.jspecify.annotations.NullMarked;
