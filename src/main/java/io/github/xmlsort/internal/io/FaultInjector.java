package io.github.xmlsort.internal.io;

import java.io.IOException;

/** Lets tests fail any call to the file system that replacing a file makes. */
interface FaultInjector {
  FaultInjector NONE =
      new FaultInjector() {
        @Override
        public void before(String call) {}
      };

  void before(String call) throws IOException;
}
