package io.github.xmlsort.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest {
  private static final String NAMESPACES = "<l xmlns:a='urn:a' xmlns:b='http://b/'>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          .                ¦ <p>a<i>b</i><!--c--><![CDATA[<d>]]>&#101;<?f?></p>  ¦ ab<d>e
          name()           ¦ <a:p/>                                              ¦ p
          n                ¦ <p><x><n>deep</n></x><n>1</n><n>2</n></p>           ¦ 1
          n                ¦ <p><x><y><n>1</n></y><n>2<n>3</n></n></x></p>       ¦ 23
          p                ¦ <p>own<p>inner</p></p>                              ¦ inner
          ./n              ¦ <p><x><n>1</n></x></p>                              ¦ ``
          x/n              ¦ <p><n>0</n><y><x><x><n>1</n></x></x></y></p>        ¦ 1
          ./x/n            ¦ <p><y><x><n>1</n></x></y><x><n>2</n></x></p>        ¦ 2
          ./*/n            ¦ <p><n>1</n><y><n>2</n></y></p>                      ¦ 2
          @k               ¦ <p><x><y k='1'/></x><x k='2'/></p>                  ¦ 2
          @k               ¦ <p a:k='1' k='2'/>                                  ¦ 2
          @k               ¦ <p xmlns:k='urn:k' b:k='1' a:k='2'/>                ¦ 1
          @a:k             ¦ <p k='1' a:k='2'/>                                  ¦ 2
          @{http://b/}k    ¦ <p a:k='1' b:k='2'/>                                ¦ 2
          ./@k             ¦ <p><x k='1'/></p>                                   ¦ ``
          n/@k             ¦ <p k='0'><n/><n k='1'/></p>                         ¦ 1
          {}n              ¦ <p><a:n>1</a:n><n xmlns='urn:d'>2</n><n>3</n></p>   ¦ 3
          n[2]             ¦ <p><n>1</n><x/><n>2</n></p>                         ¦ 2
          n[2]             ¦ <p><x><n>1</n></x><x><n>2</n><n>3</n></x></p>       ¦ 3
          n[@k][2]         ¦ <p><n k=''>1</n><n>2</n><n k=''>3</n></p>           ¦ 3
          n[2][@k]         ¦ <p><n k=''>1</n><n>2</n><n k=''>3</n></p>           ¦ ``
          x[2]/n           ¦ <p><x><n>1</n></x><x><n>2</n></x></p>               ¦ 2
          n[@k='<']        ¦ <p><n k='x'>1</n><n k='&lt;'>2</n></p>              ¦ 2
          n[contains(@k,'<é')] ¦ <p><n k='é&lt;'>1</n><n k='a&lt;éb'>2</n></p>     ¦ 2
          n[not(@k)][2]    ¦ <p><n>1</n><n k=''>2</n><n>3</n></p>                ¦ 3
          @x|@y            ¦ <p y='1'><i x='2'/></p>                             ¦ 2
          @x|@y            ¦ <p y='1' x=''/>                                     ¦ ``
          """)
  void aKeyPathPicksItsValue(String path, String record, String value) throws IOException {
    assertThat(valuesSeen("/l/*", path, record + record)).containsOnly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          p              ¦ 1 2 3 5
          x/p            ¦ 3 5
          /l/p           ¦ 1 2
          /l/x/p         ¦ 3
          /p             ¦ ``
          a:p            ¦ 2
          {urn:a}*       ¦ 2
          {}p            ¦ 1 3 5
          p[@t]          ¦ 1 5
          x[@t='v']/p    ¦ 5
          p[not(@t)]     ¦ 2 3
          x[not( @t='v' )]/p            ¦ 3
          p[contains(@t,'')]            ¦ 1 5
          x[contains( @* , 'v' )]/p     ¦ 5
          p[not(contains(@*,'5'))][@t]  ¦ 1
          /l[contains(@*,'urn')]/p      ¦ ``
          q|/l/p         ¦ 1 2 4
          """)
  void aRecordPathPicksItsElements(String path, String ids) throws IOException {
    String content =
        "<p i='1' t=''/><a:p i='2'/><x><p i='3'><p/></p><q i='4'/><x t='v'><p i='5' t=''/></x></x>";
    assertThat(String.join(" ", valuesSeen(path, "./@i", content))).isEqualTo(ids);
  }

  private static List<String> valuesSeen(String record, String key, String content)
      throws IOException {
    List<String> seen = new ArrayList<>();
    Key spy =
        Key.of(key)
            .mapping(
                value -> {
                  seen.add(value);
                  return value;
                });
    Sorts.sort(NAMESPACES + content + "</l>", Rule.of(record, spy));
    return seen;
  }
}
