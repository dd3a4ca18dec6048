package io.github.xmlsort.internal.file;

import java.io.IOException;

/** Told of each call to the file system that replacing a file makes, so that tests can fail it. */
interface Faults {
  Faults NONE =
      new Faults() {
        @Override
        public void before(String call) {}
      };

  void before(String call) throws IOException;
}
