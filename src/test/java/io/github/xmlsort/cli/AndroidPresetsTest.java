package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertSorts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class AndroidPresetsTest {
  private static final String URI = "http://schemas.android.com/apk/res/android";

  @Test
  void sortsResourcesOfAllKindsTogetherAndNothingInsideThem() {
    assertSorts(
        "android",
        """
        <resources>
          <style name="Z.Dark"><item name="b">1</item><item name="a">2</item></style>
          <string-array name="d"><item name="z">Sun</item><item name="a">Mon</item></string-array>
          <item name="c" type="id"/>
          <plurals name="b"><item quantity="other"/><item quantity="one"/></plurals>
          <string name="a"><u>Not</u> <b>now</b></string>
          <style name="Z"/>
        </resources>
        """,
        """
        <resources>
          <style name="Z"/>
          <style name="Z.Dark"><item name="b">1</item><item name="a">2</item></style>
          <string name="a"><u>Not</u> <b>now</b></string>
          <plurals name="b"><item quantity="other"/><item quantity="one"/></plurals>
          <item name="c" type="id"/>
          <string-array name="d"><item name="z">Sun</item><item name="a">Mon</item></string-array>
        </resources>
        """);
  }

  @Test
  void repeatsAndProductVariantsKeepTheirOrder() {
    String repeats =
        "<string name='b' product='tv'>3</string><string name='b' product='default'>2</string>"
            + "<item name='b' type='string'>1</item>";
    assertSorts(
        "android",
        "<resources>" + repeats + "<bool name='a'/></resources>",
        "<resources><bool name='a'/>" + repeats + "</resources>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<public type='id' name='z'/><public type='id' name='a'/>",
        "<public-group type='id'><public name='z'/><public name='a'/></public-group>",
        "<attr name='z'><enum name='z' value='0'/><enum name='a' value='1'/></attr><attr name='a'/>",
        "<declare-styleable name='Z'><attr name='z' format='integer'/><attr name='a'/>"
            + "</declare-styleable><declare-styleable name='A'/>",
        "\n<!-- Heading -->\n<eat-comment/>\n",
        "\n<!-- no translation found -->\n<skip/>\n"
      })
  void nothingPasses(String fixed) {
    String resources =
        "<resources><bool name='%s'/><bool name='%s'/>%s<bool name='%s'/><bool name='%s'/></resources>";
    assertSorts(
        "android",
        resources.formatted("d", "c", fixed, "b", "a"),
        resources.formatted("c", "d", fixed, "a", "b"));
  }

  @Test
  void groupsAndHeadingsStayAndOtherCommentsGoAlong() {
    assertSorts(
        "android",
        """
        <resources>
          <!-- First -->
          <color name="f"/> <!-- on f -->
          <color name="e"/>

          <color name="d"/>
          <color name="c"/>

          <!-- Last -->
          <!-- on b -->
          <color name="b"/>
          <color name="a"/>
        </resources>
        """,
        """
        <resources>
          <!-- First -->
          <color name="e"/>
          <color name="f"/> <!-- on f -->

          <color name="c"/>
          <color name="d"/>

          <!-- Last -->
          <color name="a"/>
          <!-- on b -->
          <color name="b"/>
        </resources>
        """);
  }

  @Test
  void attributesComeAsInAndroidStudio() {
    assertAttributeOrder(
        "android",
        """
        xmlns:aapt xmlns:app xmlns:tools @id @name name style class layout
        @layout_width @layout_height @layout_row @layout_rowSpan @layout_column
        @layout_alignWithParentIfMissing @layout_above @layout_below @layout_alignBaseline
        @layout_alignStart @layout_alignBottom @layout_alignParentTop @layout_alignParentEnd
        @layout_centerInParent @layout_centerHorizontal @layout_gravity @layout_margin
        @layout_marginVertical @layout_marginStart @layout_marginLeft @layout_marginTop
        @layout_marginEnd @layout_marginRight @layout_marginBottom @layout_span @layout_toStartOf
        @layout_toEndOf @layout_weight @width @height @alpha @divider @drawSelectorOnTop
        @drawableStart @drawableEnd @drawablePadding @dropDownWidth @dropDownHeight
        @duplicateParentState @gravity @inputType @insetTop @insetBottom @isIndicator @layout
        @layoutDirection @maxWidth @maxHeight @maxLines @minWidth @minHeight @minLines
        @nestedScrollingEnabled @nextFocusUp @nextFocusDown @nextFocusForward @orientation @padding
        @paddingStart @paddingTop @paddingBottom @progress @text @textSize
        app:id app:layout_constraintEnd_toEndOf app:layout_constraintStart_toStartOf
        tools:layout_height tools:text
        """);
  }

  @Test
  void anotherPrefixGetsTheMainGroups() {
    assertAttributeOrder(
        "a", "@id style @layout_width @layout_height @layout_gravity @alpha @text");
  }

  @Test
  void noViewMovesAndEachLineKeepsItsIndent() {
    String layout =
        """
        <layout xmlns:android="%s">
          <data><variable name="z"/><import type="A"/></data>
          <Z %s
              %s><Y/><B/></Z>
          <A/>
        </layout>
        """;
    assertSorts(
        "android-layout",
        layout.formatted(URI, "android:text='t'", "android:id='i'"),
        layout.formatted(URI, "android:id='i'", "android:text='t'"));
  }

  /** An {@code @} in the names stands for the prefix. */
  private static void assertAttributeOrder(String prefix, String names) {
    List<String> sorted = new ArrayList<>(List.of("xmlns:" + prefix + "='" + URI + "'"));
    names
        .lines()
        .flatMap(line -> List.of(line.split(" ", -1)).stream())
        .forEach(name -> sorted.add(name.replace("@", prefix + ":") + "='urn:" + name + "'"));
    List<String> reversed = new ArrayList<>(sorted);
    Collections.reverse(reversed);
    assertSorts("android-layout", view(reversed), view(sorted));
  }

  private static String view(List<String> attributes) {
    return attributes.stream().collect(Collectors.joining("\n", "<View ", "/>"));
  }
}
