package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  private static final int PIECE = 1 << 20;

  private int openFiles;

  @Test
  void filesCloseOneByOneAsRunsAreReadAndOpenAgainForMore(@TempDir Path folder) throws IOException {
    var disk = new Disk(folder, this::open, new SortSizes(64 << 20, 1));
    for (int round = 0; round < 2; round++) {
      List<DiskQueue> runs = new ArrayList<>();
      for (int run = 0; run < 5; run++) {
        runs.add(new DiskQueue(disk));
        for (int piece = 0; piece < 6; piece++) {
          runs.get(run).write(content(run, piece), 0, PIECE);
        }
      }
      List<Integer> openAfterEachPiece = new ArrayList<>();
      for (int piece = 0; piece < 6; piece++) {
        for (int run = 0; run < 5; run++) {
          byte[] read = new byte[PIECE];
          runs.get(run).read(read, 0, PIECE);
          assertThat(Arrays.mismatch(read, content(run, piece))).isEqualTo(-1);
        }
        openAfterEachPiece.add(openFiles);
      }
      assertThat(openAfterEachPiece).containsExactly(3, 3, 2, 2, 1, 0);
    }
  }

  private static byte[] content(int run, int piece) {
    byte[] bytes = new byte[PIECE];
    new Random(100L * run + piece).nextBytes(bytes);
    return bytes;
  }

  private SpillStorage open(Path folder) throws IOException {
    SpillStorage file = SpillStorage.TEMP_FILE.open(folder);
    openFiles++;
    return new SpillStorage() {
      @Override
      public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        file.write(position, bytes, offset, length);
      }

      @Override
      public void read(long position, byte[] into, int offset, int length) throws IOException {
        file.read(position, into, offset, length);
      }

      @Override
      public void close() throws IOException {
        openFiles--;
        file.close();
      }
    };
  }
}
