package io.github.xmlsort.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Makes SHA-256 digests of content. Files are deleted when digests agree, so a weaker hash will not
 * do.
 */
public final class Digests {
  public static final int LENGTH = 32;

  private final MessageDigest sha = newSha();

  /** Returns a digest that stands for nothing, to start a chain from. */
  public static byte[] none() {
    return new byte[LENGTH];
  }

  public static MessageDigest newSha() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java must have SHA-256", e);
    }
  }

  /** Returns the digest of a labelled text in the place that another digest stands for. */
  public byte[] of(byte[] place, String label, String text) {
    sha.update(place);
    sha.update(label.getBytes(UTF_8));
    sha.update((byte) 0); // XML cannot hold it
    return sha.digest(text.getBytes(UTF_8));
  }

  public byte[] join(byte[] first, byte[] second) {
    sha.update(first);
    return sha.digest(second);
  }

  public static long shortened(byte[] digest) {
    return Swar.get(digest, 0);
  }
}
