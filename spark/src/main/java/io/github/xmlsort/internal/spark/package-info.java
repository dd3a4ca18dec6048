/**
 * The sort on Spark. {@link io.github.xmlsort.internal.spark.SparkRun} has the stages in order, and
 * docs/spark.md explains them.
 */
@NullMarked
package io.github.xmlsort.internal.spark;

import org.jspecify.annotations.NullMarked;
