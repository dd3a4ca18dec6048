package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has dpkg install the package into a folder, beside a stand-in for the Perl tool's package. */
class DebianPackageIT {
  private static final String SET_UP =
      """
      set -e
      PATH=$PATH:/usr/sbin:/sbin
      mkdir -p root/var/lib/dpkg/{info,updates} perl/{DEBIAN,usr/bin,usr/share/man/man1}
      touch root/var/lib/dpkg/status perl/usr/share/man/man1/xmlsort.1p.gz
      echo 'echo perl' >perl/usr/bin/xmlsort && chmod 755 perl/usr/bin/xmlsort perl/DEBIAN
      printf '%s\\n' 'Package: libxml-filter-sort-perl' 'Version: 1' 'Architecture: all' \\
        'Maintainer: test' 'Description: stand-in' >perl/DEBIAN/control
      dpkg-deb --root-owner-group --build perl perl.deb >/dev/null
      ours=$(echo "$PROJECT"/target/xmlsort_*.deb)
      # The folder has no shell to run the scripts with, and no C library. The real system's serve.
      in_root() {
        dpkg --root="$PWD/root" --log=dpkg.log --force-script-chrootless,not-root,depends,unsafe-io "$@" \\
          >dpkg.out 2>&1 || { cat dpkg.out >&2 && false; }
      }
      """;

  @TempDir Path folder;

  /** An older dpkg-divert knows no root folder, and would change the real system. */
  @BeforeEach
  void needDpkg() throws Exception {
    Bundle.assumeItCanBeBuilt();
    String recent = "dpkg --compare-versions \"$(dpkg-query -Wf '${Version}' dpkg)\" ge 1.21.1";
    assumeTrue(Shell.run(folder, recent).status() == 0, "there is no dpkg 1.21.1 or later");
  }

  @Test
  void takesTheNameFromPerlsToolAndGivesItBack() throws Exception {
    String script =
        """
        in_root --install perl.deb
        in_root --install "$ours"
        mkdir path && ln -s "$(command -v readlink)" path
        echo '<l><p>b</p><p>a</p></l>' |
          env -i PATH="$PWD/path" JAVA_OPTS=-Xshare:on root/usr/bin/xmlsort -r p -k '.,locale(de)'
        rm -r path
        root/usr/bin/xmlsort.perl
        zcat root/usr/share/man/man1/xmlsort.1.gz | cmp - "$PROJECT/man/xmlsort.1"
        cmp root/usr/share/bash-completion/completions/xmlsort "$PROJECT/target/completion/xmlsort"
        (cd root && md5sum --quiet -c var/lib/dpkg/info/xmlsort.md5sums)
        in_root --remove xmlsort
        root/usr/bin/xmlsort
        find root/usr ! -type d | sort
        """;
    assertThat(Shell.run(folder, SET_UP + script))
        .isEqualTo(
            new Shell(
                0,
                """
                <l><p>a</p><p>b</p></l>
                perl
                perl
                root/usr/bin/xmlsort
                root/usr/share/man/man1/xmlsort.1p.gz
                """,
                ""));
  }

  @Test
  void statesTheTermsOfWhatItBundles() throws Exception {
    String script =
        """
        dpkg-deb --extract "$ours" root
        grep -rqi 'classpath.* exception' root/usr/lib/xmlsort/lib/runtime/legal
        cat root/usr/share/doc/xmlsort/copyright
        """;
    assertThat(Shell.run(folder, SET_UP + script).out())
        .startsWith("xmlsort itself has no licence yet.")
        .contains("OpenJDK", Files.readString(Path.of("src/assembly/THIRD-PARTY.txt")))
        .contains("Apache Commons Compress\nCopyright");
  }

  @Test
  void keepsTheNameIfPerlsToolComesLaterAndThroughAnUpgrade() throws Exception {
    String script =
        """
        in_root --install "$ours"
        in_root --install perl.deb
        in_root --install "$ours"
        root/usr/bin/xmlsort --version
        root/usr/bin/xmlsort.perl
        """;
    assertThat(Shell.run(folder, SET_UP + script))
        .isEqualTo(new Shell(0, "xmlsort " + Bundle.VERSION + "\nperl\n", ""));
  }
}
