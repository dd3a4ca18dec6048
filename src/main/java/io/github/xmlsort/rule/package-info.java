/**
 * What to sort and by what: a {@link io.github.xmlsort.rule.Rule} names the records and holds their
 * {@link io.github.xmlsort.rule.Key}s.
 */
@NullMarked
package io.github.xmlsort.rule;

import org.jspecify.annotations.NullMarked;
