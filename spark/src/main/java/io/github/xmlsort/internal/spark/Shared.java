package io.github.xmlsort.internal.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.broadcast.Broadcast;

/** A value that is sent to each executor once, and unpacked there once. */
record Shared<T>(Broadcast<byte[]> bytes) implements Serializable {
  /** An entry lasts as long as Spark keeps the broadcast. */
  private static final Map<byte[], Object> UNPACKED = new WeakHashMap<>();

  @SuppressWarnings("unchecked")
  T get() {
    byte[] packed = bytes.value();
    synchronized (UNPACKED) {
      return (T) UNPACKED.computeIfAbsent(packed, key -> Wire.unpack(key, 0));
    }
  }
}
