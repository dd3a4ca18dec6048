package io.github.xmlsort.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Small accidents that happen to documents. */
public final class Damage {
  /** Each character stands for one byte. */
  private static final String[] SPLINTERS = {
    "<",
    ">",
    "&",
    ";",
    "'",
    "\"",
    "=",
    "/",
    ":",
    "-",
    "--",
    "]]>",
    "?>",
    " ",
    "\r",
    "\n",
    "\t",
    "x",
    "1",
    ".",
    "\0",
    "\1",
    "\177",
    "\200",
    "\303",
    "\300\200",
    "\302\205",
    "\355\240\200",
    "\357\277\276",
    "\364\220\200\200",
    "\341\210\200",
    "\303\251",
    "\360\220\200\200",
    "\363\260\200\200",
    "\315\206",
    "&#0;",
    "&#27;",
    "&#38;#1;",
    "&#55357;&#56832;",
    "&#xDE00;",
    "<u:p u:k='1' v:k='2'/>",
    "&#xD800;",
    "&#xFFFF;",
    "&#x110000;",
    "&#X41;",
    "&#000000065;",
    "&e;",
    "&lt",
    "<p>",
    "</p>",
    "<p/>",
    "<!--",
    "<![CDATA[",
    "<?xml?>",
    "<?a:b?>",
    "<!DOCTYPE l>",
    " k='1'",
    " a:k='1'",
    " xmlns:b='urn:a' b:k=''",
    " xmlns:a=''",
    " xmlns:xml='x'",
    " xmlns=''",
    " xmlns:xmlns='x'",
    "xml:",
    "xmlns:"
  };

  private Damage() {}

  /** Cuts out, overwrites or puts in a few bytes, up to twice; or now and then cuts the end off. */
  public static byte[] to(byte[] document, Random random) {
    byte[] damaged = document;
    for (int left = random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(damaged.length + 1);
      int cut = random.nextInt(30) == 0 ? damaged.length : random.nextInt(2) * random.nextInt(4);
      int rest = Math.min(damaged.length, at + cut);
      var out = new ByteArrayOutputStream();
      out.write(damaged, 0, at);
      if (cut == 0 || random.nextBoolean()) {
        out.writeBytes(SPLINTERS[random.nextInt(SPLINTERS.length)].getBytes(ISO_8859_1));
      }
      out.write(damaged, rest, damaged.length - rest);
      damaged = out.toByteArray();
    }
    return damaged;
  }
}
