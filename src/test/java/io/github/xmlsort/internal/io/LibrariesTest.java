package io.github.xmlsort.internal.io;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibrariesTest {
  @Test
  void theHintFitsThePathThatTheLibraryIsOn(@TempDir Path folder) throws Exception {
    String entry = Libraries.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("xmlsort.jar");
    try (var out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = requireNonNull(Libraries.class.getResourceAsStream("/" + entry))) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    ModuleLayer boot = ModuleLayer.boot();
    var modules =
        boot.configuration().resolve(ModuleFinder.of(jar), ModuleFinder.of(), Set.of("xmlsort"));
    Class<?> inModule =
        boot.defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
            .findLoader("xmlsort")
            .loadClass(Libraries.class.getName());

    assertThat((String) inModule.getMethod("howToAdd", String.class).invoke(null, "org.tukaani.xz"))
        .contains("'requires org.tukaani.xz;'", "'--add-modules org.tukaani.xz'")
        .doesNotContain("class path");
    assertThat(Libraries.howToAdd("org.tukaani.xz")).isEqualTo("add it to the class path");
  }
}
