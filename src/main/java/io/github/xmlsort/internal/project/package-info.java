/**
 * A whole project: rule files, presets, many files in one run, and the diff that sorting would
 * make.
 */
@NullMarked
package io.github.xmlsort.internal.project;

import org.jspecify.annotations.NullMarked;
