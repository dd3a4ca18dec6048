package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A long list is read in batches and merged in parts, and none of that may show. */
class LongListTest {
  private static final int COUNT = 16_000;
  private static final Rule BY_K = Rule.of("p", "@k,num");
  private static final String RECORDS = records();

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final List<Long> written = new ArrayList<>();

  /** A rule, and what ends its list. */
  static Stream<Arguments> endings() {
    return Stream.of(
        Arguments.of(BY_K, "<q/>"),
        Arguments.of(BY_K, "<!--c--><p k='0'/>"),
        Arguments.of(BY_K, "<?pi?>"),
        Arguments.of(BY_K, "text <p k='0'/>"),
        Arguments.of(BY_K, "<![CDATA[ ]]><p k='0'/>"),
        Arguments.of(Rule.of("{}p", "@k,num"), "<p xmlns='u' k='0'/>"),
        Arguments.of(Rule.of("p[@k]", "@k,num"), "<p/>"),
        Arguments.of(BY_K.withBlankLines(Rule.BlankLines.SPLIT), "\n\n<p k='0'/>"));
  }

  @ParameterizedTest
  @MethodSource("endings")
  void aReaderGivesTheListBeforeItReadsTheNext(Rule rule, String ending) throws Exception {
    String before = "<l>" + RECORDS + ending;
    int[] furthest = {0};
    XMLStreamReader source =
        new StreamReaderDelegate(Stax.WOODSTOX.reader(before + RECORDS + "</l>")) {
          @Override
          public int next() throws XMLStreamException {
            int type = super.next();
            furthest[0] = getLocation().getCharacterOffset();
            return type;
          }
        };
    XMLStreamReader reader = threaded(rule).build().filter(source);
    reader.nextTag();
    for (int key = 1; key <= COUNT; key++) {
      reader.nextTag();
      assertThat(reader.getAttributeValue(0)).isEqualTo("" + key);
      reader.getElementText();
    }
    assertThat(furthest[0]).isLessThan(before.length());
    reader.close();
  }

  @ParameterizedTest
  @MethodSource("endings")
  void aWriterUsesItsTargetOnTheCallersThread(Rule rule, String ending) throws Exception {
    StringWriter out =
        new StringWriter() {
          @Override
          public void write(char[] text, int start, int length) {
            seen(text);
            super.write(text, start, length);
          }
        };
    String xml = "<l>" + RECORDS + ending + RECORDS + "</l>";
    Route.copy(Stax.WOODSTOX.reader(xml), threaded(rule).build().filter(Stax.WOODSTOX.writer(out)));
    assertThat(out.toString()).contains("<l>\n<p k=\"1\">text</p>\n<p k=\"2\">");
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @ParameterizedTest
  @EnumSource
  void progressIsToldInOrderOnTheCallersThread(Route route) throws Exception {
    route.sort(listened(BY_K).build(), Stax.WOODSTOX, "<l>" + RECORDS + "</l>");
    assertThat(written).hasSizeGreaterThan(2).isSorted().doesNotHaveDuplicates();
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void codeInKeysRunsOnTheCallersThread() throws Exception {
    UnaryOperator<String> noted = this::seen;
    List<Key> keys =
        List.of(
            Key.of("@k").mapping(noted),
            Key.of("@k").comparing((a, b) -> seen(a).compareTo(b)),
            Key.combining(values -> seen(values.get(0)), Key.of("@k")));
    for (Key key : keys) {
      threads.clear();
      XmlSorter sorter = threaded(Rule.of("p", key)).build();
      Route.STREAM_READER.sort(sorter, Stax.WOODSTOX, "<l>" + RECORDS + "</l>");
      assertThat(threads).as("%s", key).containsExactly(Thread.currentThread());
    }
  }

  /** The ending is the parent's end tag, another element, or a record of another rule. */
  @Test
  void aReaderMergesAListOnlyAsItIsTaken() throws Exception {
    for (String ending : List.of("", "<footer/>", "<!--c--><q k='1'/>")) {
      written.clear();
      XmlSorter sorter = listened(BY_K).rule(Rule.of("q", "@k")).build();
      String xml = "<l>" + RECORDS + ending + "</l>";
      XMLStreamReader reader = sorter.filter(Stax.WOODSTOX.reader(xml));
      reader.nextTag();
      reader.nextTag();
      assertThat(written).as("%s", ending).hasSize(1);
      reader.close();
    }
  }

  private XmlSorter.Builder listened(Rule rule) {
    return threaded(rule)
        .listener(
            new Listener() {
              @Override
              public void warning(Message message) {
                seen(message);
              }

              @Override
              public void progress(Phase phase, long done, long total) {
                if (seen(phase) == Phase.WRITING) {
                  written.add(done);
                }
              }
            });
  }

  private <T> T seen(T value) {
    threads.add(Thread.currentThread());
    return value;
  }

  private static XmlSorter.Builder threaded(Rule rule) {
    return XmlSorter.builder().rule(rule).memory(256 << 10).threads(2);
  }

  private static String records() {
    StringBuilder records = new StringBuilder();
    for (int key = COUNT; key > 0; key--) {
      records.append("\n<p k='" + key + "'>text</p>");
    }
    return records.toString();
  }
}
