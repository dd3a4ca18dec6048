import java.io.File;
import org.xmlunit.builder.DiffBuilder;
import org.xmlunit.diff.DefaultNodeMatcher;
import org.xmlunit.diff.ElementSelectors;

/**
 * Compares two files with XMLUnit, pairing elements by name and id. Exits with 1 if they differ.
 */
public final class XmlUnitDiff {
  private XmlUnitDiff() {}

  public static void main(String[] args) {
    boolean differs =
        DiffBuilder.compare(new File(args[0]))
            .withTest(new File(args[1]))
            .withNodeMatcher(new DefaultNodeMatcher(ElementSelectors.byNameAndAttributes("id")))
            .checkForSimilar()
            .build()
            .hasDifferences();
    System.exit(differs ? 1 : 0);
  }
}
