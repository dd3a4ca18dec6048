package io.github.xmlsort.internal.spark;

/** Is told how far each stage has come, on a thread of Spark's. */
public interface StageListener {
  StageListener DEAF = (stage, done, tasks) -> {};

  void progress(String stage, int done, int tasks);
}
