package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Hint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Which kinds of {@link Violation} a reader lets pass. The first of each kind in a document is
 * <i>news</i>: Woodstox's tokenizer reads it into a tape of its own, so that its warning has the
 * same place among all others wherever the blocks end. From then on the kind is <i>tolerated</i>,
 * and either tokenizer passes it without a word.
 */
final class Leniency {
  /** The first violation of a kind, and its offset in the block. */
  record News(Violation kind, int offset, String subject) {}

  private final boolean isOn;
  private final boolean takesNews;

  /** A bit for each kind. Is shared with the followers, which are on other threads. */
  private final AtomicInteger tolerated;

  private final List<News> news = new ArrayList<>();

  Leniency(boolean isOn) {
    this(isOn, isOn, new AtomicInteger());
  }

  private Leniency(boolean isOn, boolean takesNews, AtomicInteger tolerated) {
    this.isOn = isOn;
    this.takesNews = takesNews;
    this.tolerated = tolerated;
  }

  /**
   * Returns the leniency for one who reads further on in the same document. It refuses what would
   * be news, which leaves that to the reader who can give the warning.
   */
  Leniency follower() {
    return new Leniency(isOn, false, tolerated);
  }

  boolean isOn() {
    return isOn;
  }

  boolean tolerates(Violation kind) {
    return (tolerated.get() & bit(kind)) != 0;
  }

  /** Returns if the violation is accepted. */
  void meet(Violation kind, int offset, String subject) throws ParseException {
    if (tolerates(kind) || news.stream().anyMatch(known -> known.kind() == kind)) {
      return;
    }
    if (!takesNews) {
      String cure =
          kind == Violation.SURROGATE_PAIR ? "; write the character itself" : "; remove it";
      throw ParseException.notWellFormed(
          offset, kind.describe(subject), Hint.of(cure, Violation.OR_ACCEPT), null);
    }
    news.add(new News(kind, offset, subject));
  }

  boolean hasNews() {
    return !news.isEmpty();
  }

  /** What brought the news will be read again. */
  void forgetNews() {
    news.clear();
  }

  /** Returns the news in document order. Their kinds are tolerated from now on. */
  List<News> takeNews() {
    if (news.isEmpty()) {
      return List.of();
    }
    news.sort(Comparator.comparingInt(News::offset));
    List<News> taken = List.copyOf(news);
    news.clear();
    for (News each : taken) {
      tolerated.set(tolerated.get() | bit(each.kind()));
    }
    return taken;
  }

  @SuppressWarnings("EnumOrdinal") // the ordinal never leaves this class
  private static int bit(Violation kind) {
    return 1 << kind.ordinal();
  }
}
