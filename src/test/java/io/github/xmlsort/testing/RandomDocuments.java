package io.github.xmlsort.testing;

import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small, untidy documents and mixes of rules for them, with many ties and every kind of gap. */
public final class RandomDocuments {
  private static final String[] SPACES = {
    "", "", " ", "\n", "\n  ", "\n  ", "\r\n\t", "\n\n", "\r\n \r\n  "
  };
  private static final String[] VALUES = {
    "a", "b", "B", "c", "1", "2", "10", "1.0", "é", "", "a&amp;"
  };
  private static final String[] KEYS = {
    ".",
    "@k",
    "@k,desc",
    "@k,num;@j",
    "./q",
    "q;@k,desc",
    "name();@j;.",
    "q[2]/@k|@j",
    ".,length",
    "content()",
    "@k;content(),desc,upper",
    "../@k;@k,upper",
    "@j|../@j|../../@k;.",
    "@k,glob(1*|*|b);@j",
    "@k,version,desc",
    "@j,default(b);q,default('')"
  };

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private int comments;

  private RandomDocuments(Random random) {
    this.random = random;
  }

  /** Has elements {@code p}, {@code q} and {@code g} in a root {@code l}, and no DTD. */
  public static String document(Random random) {
    var writer = new RandomDocuments(random);
    writer.text.append(writer.pick("", "<?xml version='1.0'?>\n", "<!-- top -->\r\n"));
    writer.text.append("<l xmlns:n='urn:n'>");
    writer.children(0, 2 + random.nextInt(25));
    return writer.text.append("</l>").append(writer.pick("", "\n")).toString();
  }

  /** Returns one or two rules with the same options, as the command line would make them. */
  public static List<Rule> rules(Random random) {
    var chooser = new RandomDocuments(random);
    String[] records =
        chooser.pick("p", "p", "p", "p|q", "p q", "q p", "g p", "*", "/l/p g/p").split(" ", -1);
    long options = random.nextLong();
    List<Rule> rules = new ArrayList<>();
    for (String record : records) {
      rules.add(withOptions(Rule.of(record, chooser.pick(KEYS)), new Random(options)));
    }
    return rules;
  }

  /** Makes a quarter of the mixes like a file, which is this document or another. */
  public static List<Rule> sometimesLike(
      List<Rule> rules, String document, Path file, Random random) throws IOException {
    if (random.nextInt(4) > 0) {
      return rules;
    }
    Files.writeString(file, random.nextInt(4) == 0 ? document : document(random));
    return rules.stream().map(rule -> rule.withLike(file)).toList();
  }

  public static Rule withOptions(Rule rule, Random random) {
    Rule.BlankLines blankLines =
        Rule.BlankLines.valueOf(new RandomDocuments(random).pick("STAY", "STAY", "SPLIT", "MOVE"));
    boolean moves = blankLines == Rule.BlankLines.MOVE;
    boolean pairs = random.nextInt(4) == 0;
    Rule.Comments comments =
        moves ? Rule.Comments.SPLIT : List.of(Rule.Comments.values()).get(random.nextInt(3));
    Rule mix =
        (random.nextInt(6) == 0 ? rule.withSkip("g") : rule)
            .withBlankLines(blankLines)
            .withComments(comments)
            .withSiblings(pairs ? Rule.Siblings.ATTACH : Rule.Siblings.SPLIT)
            .withMixed(random.nextInt(4) == 0 ? Rule.Mixed.KEEP : Rule.Mixed.SORT)
            .withGather(!moves && !pairs && random.nextInt(3) == 0)
            .withRecursive(random.nextInt(3) == 0)
            .withSortAttributes(random.nextInt(4) == 0)
            .withUnique(random.nextInt(4) == 0)
            .withIgnoreCase(random.nextInt(4) == 0);
    if (mix.unique() && random.nextBoolean()) {
      mix = mix.withKeep(Rule.Keep.LAST);
    }
    return mix.sortAttributes() && random.nextBoolean()
        ? mix.withAttributeOrder(new RandomDocuments(random).pick("k", "n:*|*|j", "*z|k|j"))
        : mix;
  }

  private void children(int depth, int count) {
    for (int i = 0; i < count; i++) {
      text.append(pick(SPACES));
      int choice = random.nextInt(100);
      if (choice < 74) {
        element(choice < 54 ? "p" : choice < 68 ? "q" : "g", depth);
      } else if (choice < 92) {
        text.append("<!--c").append(comments++).append(pick("", "", "", "\nmore")).append("-->");
      } else if (choice < 98) {
        text.append(pick("text", "&lt;", "<![CDATA[<p>]]>", "<?pi <p>?>"));
      } else {
        text.append(pick("<!-- xmlsort:off -->", "<!--xmlsort:on-->"));
      }
    }
    text.append(pick(SPACES));
  }

  private void element(String name, int depth) {
    text.append('<').append(name);
    for (String attribute : new String[] {"n:z", "k", "j"}) {
      if (random.nextInt(3) > (attribute.equals("k") ? 0 : 1)) {
        String quote = pick("'", "\"");
        text.append(pick(" ", "\n ")).append(attribute).append(pick("=", " = "));
        text.append(quote).append(pick(VALUES)).append(quote);
      }
    }
    if (random.nextInt(4) == 0) {
      text.append(pick("/>", " />"));
      return;
    }
    text.append('>');
    if (depth < 3 && random.nextInt(name.equals("g") ? 1 : 5) == 0) {
      children(depth + 1, random.nextInt(6));
    } else {
      text.append(pick(VALUES));
    }
    text.append("</").append(name).append(pick(">", ">", " >"));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
