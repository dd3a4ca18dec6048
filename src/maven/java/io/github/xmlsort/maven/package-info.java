/**
 * The Maven goals {@code xmlsort:sort} and {@code xmlsort:check}. Their parameters are supported;
 * the classes are public only for Maven's sake.
 */
@NullMarked
package io.github.xmlsort.maven;

import org.jspecify.annotations.NullMarked;
