package io.github.xmlsort.internal.stax.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SideThreadTest {
  private final SideThread side = new SideThread(1);

  @AfterEach
  void close() {
    side.close();
  }

  @Test
  void endsWhenIdleAndComesBack() throws Exception {
    List<Thread> threads = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      side.start(() -> threads.add(Thread.currentThread()));
      side.await();
      threads.get(round).join();
    }
    assertThat(threads).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void anErrorReachesTheOwner() {
    Error error = new OutOfMemoryError("mine");
    side.start(
        () -> {
          throw error;
        });
    assertThatThrownBy(side::await).isSameAs(error);
  }
}
