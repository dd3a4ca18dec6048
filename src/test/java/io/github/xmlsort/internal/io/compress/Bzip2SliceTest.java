package io.github.xmlsort.internal.io.compress;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;

class Bzip2SliceTest {
  private final Bytes text = new Bytes();
  private final Bytes unpacked = new Bytes();

  @Test
  void slicesOfAnySizeGiveEachBlockOnce() throws IOException {
    byte[] packed = twoStreams();
    for (int size : new int[] {97, 30_011, packed.length - 1, packed.length}) {
      assertThat(unpack(packed, size)).as("slices of %d", size).isTrue();
      assertThat(unpacked.contentEquals(text)).isTrue();
    }
  }

  @Test
  void slicesOfDamagedDataDoNotFitTogether() throws IOException {
    byte[] packed = twoStreams();
    assertThat(unpack(Arrays.copyOf(packed, packed.length - 12), 30_011)).isFalse();
    assertThat(unpack(Arrays.copyOf(packed, packed.length + 1), 30_011)).isFalse();
    for (int at : new int[] {3, packed.length / 3, packed.length - 2}) {
      byte[] damaged = packed.clone();
      damaged[at] ^= 0x40;
      assertThat(unpack(damaged, 30_011)).as("damage at %d", at).isFalse();
    }
  }

  /** Each stream has three blocks. */
  private byte[] twoStreams() throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int stream = 0; stream < 2; stream++) {
      try (OutputStream out = new BZip2CompressorOutputStream(packed, 1)) {
        for (int i = 0; i < 250_000; i++) {
          int letter = 'a' + random.nextInt(4);
          out.write(letter);
          text.write(letter);
        }
      }
    }
    return packed.toByteArray();
  }

  private boolean unpack(byte[] packed, int size) throws IOException {
    unpacked.clear();
    List<Bzip2Slice.Summary> slices = new ArrayList<>();
    for (int from = 0; from < packed.length; from += size) {
      InputStream rest = new ByteArrayInputStream(packed, from, packed.length - from);
      slices.add(Bzip2Slice.unpack(rest, from, Math.min(from + size, packed.length), unpacked));
    }
    return Bzip2Slice.areWhole(slices);
  }
}
