package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.api.ReaderConfig;
import io.github.xmlsort.XmlSorter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.stream.Stream;
import org.codehaus.stax2.XMLStreamReader2;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OldWoodstoxTest {
  @ParameterizedTest
  @ValueSource(strings = {"<!DOCTYPE p><p/>", "<?xml version='1.1'?><p/>"})
  void theErrorNamesTheVersionThatIsNeeded(String document) throws Exception {
    try (var loader = new WithOldWoodstox()) {
      Class<?> type = loader.loadClass(XmlSorter.class.getName());
      Object sorter = type.getMethod("of", String.class, String.class).invoke(null, "p", ".");
      var input = new ByteArrayInputStream(document.getBytes(UTF_8));
      assertThatThrownBy(() -> type.getMethod("check", InputStream.class).invoke(sorter, input))
          .cause()
          .isInstanceOf(IOException.class)
          .hasMessageContaining("woodstox-core 6.4.0 or later");
    }
  }

  /** Loads the library afresh, with a Woodstox that lacks the method that 6.4.0 brought. */
  private static final class WithOldWoodstox extends URLClassLoader {
    WithOldWoodstox() {
      super(
          Stream.of(XmlSorter.class, ReaderConfig.class, XMLStreamReader2.class)
              .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
              .toArray(URL[]::new),
          getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!name.equals(ReaderConfig.class.getName())) {
        return super.findClass(name);
      }
      try (InputStream in = findResource(name.replace('.', '/') + ".class").openStream()) {
        String code = new String(in.readAllBytes(), ISO_8859_1);
        byte[] older = code.replace("setMaxDtdDepth", "notYetInvented").getBytes(ISO_8859_1);
        return defineClass(name, older, 0, older.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
