package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.KeyType;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlugInTest {
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();
  private URLClassLoader withPlugIn;
  private Path services;

  /** Orders letters by their place in the alphabet that is its argument. */
  public static final class Alphabet implements KeyType {
    @Override
    public String word() {
      return "Letters";
    }

    @Override
    public KeyType.Encoder newEncoder(List<String> arguments) {
      if (arguments.size() != 1) {
        throw new IllegalArgumentException("give the alphabet");
      }
      return value -> {
        int place = arguments.get(0).indexOf(value);
        return place < 0 ? null : new byte[] {(byte) place};
      };
    }
  }

  /** Has a word that is also built in, and orders by length. */
  public static class OwnVersion implements KeyType {
    @Override
    public String word() {
      return "version";
    }

    @Override
    public KeyType.Encoder newEncoder(List<String> arguments) {
      return value -> new byte[] {(byte) value.length()};
    }
  }

  /** Has the word of a modifier. */
  public static final class OwnUpper extends OwnVersion {
    @Override
    public String word() {
      return "upper";
    }
  }

  /** Has the word of a type whose arguments are read in another way. */
  public static final class OwnGlob extends OwnVersion {
    @Override
    public String word() {
      return "glob";
    }
  }

  @BeforeEach
  void register(@TempDir Path folder) throws IOException {
    services =
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(KeyType.class.getName());
    Files.writeString(services, Alphabet.class.getName());
    withPlugIn = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original);
    Thread.currentThread().setContextClassLoader(withPlugIn);
  }

  @AfterEach
  void unregister() throws IOException {
    Thread.currentThread().setContextClassLoader(original);
    withPlugIn.close();
  }

  @Test
  void directionAndCaseAreHandledForIt() {
    new Encoded(".,letters(qwe)").assertRising("", "q", "w", "e");
    new Encoded(".,LETTERS(qwe),desc,nocase").assertRising("E", "w", "Q", "");
  }

  @Test
  void keepsAWordThatWasBuiltInLater() throws IOException {
    Files.write(
        services,
        List.of(OwnVersion.class.getName(), OwnUpper.class.getName(), OwnGlob.class.getName()));
    for (String keys : List.of(".,version(x)", ".,upper", ".,glob('a|b',c)")) {
      new Encoded(keys).assertRising("z", "2.0", "1.0.0");
      assertThat(Key.parseAll(keys).get(0)).hasToString(keys);
    }
    new Encoded(Key.of(".").version()).assertRising("1.0.0", "2.0");
  }

  @Test
  void canCallAValueUnreadable() {
    Encoded encoded = new Encoded(".,letters(qwe)");
    assertThat(encoded.reads("z")).isFalse();
    assertThat(encoded.reads("")).isTrue();
    assertThat(encoded.order.cure(0, "z")).isEqualTo("is not a value of this key's type");
  }

  @Test
  void checksItsArgumentsBeforeAnyValue() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(".,letters"))
        .withMessage("give the alphabet\n  .,letters\n    ^");
  }

  @Test
  void isAmongTheKnownWords() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(".,leters"))
        .withMessageContaining("did you mean letters?");
  }

  @Test
  void aBrokenOneHarmsOnlyWordsThatAreNotBuiltIn() throws IOException {
    Files.writeString(services, "no.such.Type");
    new Encoded(".,num").assertRising("9", "10");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Encoded(".,letters"))
        .withMessageContaining("no.such.Type");
  }

  @Test
  void aBuiltInTypeServesTheSameInterface() {
    KeyType.Encoder numbers = BuiltInType.NUM.newEncoder(List.of());
    assertThat(Arrays.compareUnsigned(numbers.encode("9"), numbers.encode("10"))).isNegative();
    assertThat(numbers.encode("ten")).isNull();
  }
}
