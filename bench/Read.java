import com.ctc.wstx.stax.WstxInputFactory;
import java.io.FileInputStream;
import java.io.InputStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;

/** The yardstick: Woodstox checks a file on one thread, and nothing is done with it. */
public final class Read {
  private Read() {}

  public static void main(String[] arguments) throws Exception {
    WstxInputFactory factory = new WstxInputFactory();
    factory.getConfig().doParseLazily(false);
    try (InputStream in = new FileInputStream(arguments[0])) {
      XMLStreamReader reader = factory.createXMLStreamReader(in);
      while (reader.next() != XMLStreamConstants.END_DOCUMENT) {
        // Reading is all.
      }
    }
  }
}
