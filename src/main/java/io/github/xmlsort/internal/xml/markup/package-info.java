/**
 * XML's syntax, for all code that looks at markup as it is written or writes some: where its parts
 * start and end, what references stand for, and how text is escaped. Checking that a document is
 * well-formed is the job of {@code xml.parse}.
 */
@NullMarked
package io.github.xmlsort.internal.xml.markup;

import org.jspecify.annotations.NullMarked;
