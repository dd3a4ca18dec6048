/**
 * The form in which both front ends hand over a document: stored bytes, with tokens that say what
 * they mean.
 */
@NullMarked
package io.github.xmlsort.internal.xml.tape;

import org.jspecify.annotations.NullMarked;
