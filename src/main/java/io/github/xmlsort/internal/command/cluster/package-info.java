/**
 * The sort on many machines, without the framework that runs it. {@link
 * io.github.xmlsort.internal.command.cluster.ClusterSort} has the stages in order, and
 * docs/spark.md explains them. The Spark module implements {@code Cluster} and {@code Storage}, and
 * sees only the public types of this package.
 */
@NullMarked
package io.github.xmlsort.internal.command.cluster;

import org.jspecify.annotations.NullMarked;
