package io.github.xmlsort.internal.xml;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.project.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@SuppressWarnings("NullAway.Init") // JUnit sets the field
class FormatTest {
  private static final String ANDROID = "xmlns:a='http://schemas.android.com/apk/res/android'";

  @TempDir private Path folder;

  /** In these, ~ declares Android's namespace. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ANDROID_RESOURCES | f           | <resources><string/></resources>
                            | f           | <resources><resource/></resources>
          ANDROID_LAYOUT    | f           | <LinearLayout ~/>
          ANDROID_LAYOUT    | f           | <layout><LinearLayout ~/></layout>
          ANDROID_DRAWABLE  | f           | <selector ~/>
          ANDROID_MENU      | f           | <menu ~/>
                            | f           | <menu><dish/></menu>
          ANDROID_MANIFEST  | f           | <manifest ~/>
          RESX              | f           | <root><resheader/></root>
          RESX              | A.RESX      | <root><data/></root>
                            | f           | <root><data/></root>
          MSBUILD           | a.csproj    | <Project Sdk='x'><ItemGroup/></Project>
          MSBUILD_IN_SEQUENCE | a.vcxproj | <Project><ItemGroup/></Project>
          MSBUILD_IN_SEQUENCE | dirs.proj | <Project><ItemGroup/></Project>
          MSBUILD_TARGETS   | a.targets   | <Project><ItemGroup/></Project>
                            | f           | <Project><Task/></Project>
          POM               | f           | <project xmlns='http://maven.apache.org/POM/4.0.0'/>
          POM               | f           | <project><modelVersion/></project>
          POM               | pom.xml     | <project><dependencies/></project>
          POM               | pom.xml     | <project><mixins/></project>
          ANT               | f           | <project name='x'><target/></project>
          ANT               | build.xml   | <project name='x'><description/></project>
                            | f           | <project version='4'><component/></project>
          PLIST             | f           | <!DOCTYPE plist SYSTEM 'none.dtd'><plist><dict/></plist>
          XLIFF             | f           | <x:xliff xmlns:x='urn:oasis:names:tc:xliff:document:2.0'/>
          SALESFORCE        | f           | <Profile xmlns='http://soap.sforce.com/2006/04/metadata'/>
          SALESFORCE_OTHER  | f           | <Layout xmlns='http://soap.sforce.com/2006/04/metadata'/>
                            | f           | <Package xmlns='urn:other'/>
          SVG               | f           | <svg xmlns='http://www.w3.org/2000/svg'/>
          XAML              | f           | <m:V xmlns:m='m' xmlns:x='http://schemas.microsoft.com/winfx/2006/xaml'/>
          XSLT              | f           | <x:stylesheet xmlns:x='http://www.w3.org/1999/XSL/Transform'/>
          XHTML             | f           | <html xmlns='http://www.w3.org/1999/xhtml'/>
          SCHEMA            | f           | <schema xmlns='http://www.w3.org/2001/XMLSchema'/>
                            | f           | <l xmlns:s='http://www.w3.org/2001/XMLSchema'><p/></l>
          """)
  void tellsAFormatFromItsHead(@Nullable Format expected, String name, String text)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace("~", ANDROID));
    assertThat(FormatProbe.of(file, Settings.defaults())).isEqualTo(expected);
  }

  @Test
  void readsPastALongHeaderAndNoFurtherThanItMust() throws IOException {
    String text = "<!--" + "x".repeat(50_000) + "--><plist><dict>" + "<a/>".repeat(50_000) + "<<";
    assertThat(FormatProbe.of(Files.writeString(folder.resolve("f"), text), Settings.defaults()))
        .isEqualTo(Format.PLIST);
  }

  @ParameterizedTest
  @EnumSource
  void eachHasAPresetOrAReasonToBeLeftAlone(Format format) {
    if (format.orderMeaning() == null || format.preset() != null) {
      assertThat(Preset.names()).contains(format.preset());
    }
  }

  @Test
  void onlyCanonicalSuitsAnUnknownFormat() {
    DocumentHead head = new DocumentHead("l", "", List.of(), List.of(), "p");
    assertThat(Preset.names().stream().filter(name -> Format.suits(name, head)))
        .containsExactly("canonical");
  }
}
