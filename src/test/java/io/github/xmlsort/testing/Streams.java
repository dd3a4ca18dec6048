package io.github.xmlsort.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.input.DecodedInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;

/** Ways to feed and drain the streams under test. */
public final class Streams {
  private Streams() {}

  /** Everything read, and the failure that ended it, if any. */
  public record Outcome(String text, IOException failure) {}

  public static DecodedInput open(byte[] bytes, Charset override) throws IOException {
    return DecodedInput.open(new ByteArrayInputStream(bytes), override);
  }

  /** Like a slow pipe: a few bytes at a time, and never any said to be available. */
  public static InputStream trickle(byte[] bytes, int most) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, most));
      }

      @Override
      public synchronized int available() {
        return 0;
      }

      @Override
      public void close() {
        throw new AssertionError("the raw stream was closed");
      }
    };
  }

  public static Outcome read(InputStream raw, Charset override) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (DecodedInput in = DecodedInput.open(raw, override)) {
      in.transferTo(text);
      return new Outcome(text.toString(UTF_8), null);
    } catch (IOException e) {
      return new Outcome(text.toString(UTF_8), e);
    }
  }

  public static Outcome read(byte[] bytes, Charset override) {
    return read(new ByteArrayInputStream(bytes), override);
  }

  /** Writes UTF-8 to the input's encoder in pieces of the given size. */
  public static byte[] encode(DecodedInput in, byte[] utf8, int piece) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = in.encoder(bytes)) {
      for (int at = 0; at < utf8.length; at += piece) {
        out.write(utf8, at, Math.min(piece, utf8.length - at));
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }
}
