import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import io.github.xmlsort.XmlSorter;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;

/**
 * Copies a file of people from a Woodstox reader to a Woodstox writer on standard output, either as
 * it is or through the cursor filter.
 *
 * <pre>java -Xmx128m -cp target/xmlsort-cli.jar bench/Filter.java copy|sort FILE &gt; out</pre>
 */
public final class Filter {
  private static final int BUFFER_SIZE = 1 << 16;

  public static void main(String[] args) throws IOException, XMLStreamException {
    if (args.length != 2 || !(args[0].equals("copy") || args[0].equals("sort"))) {
      System.err.println("usage: Filter copy|sort FILE");
      System.exit(2);
    }
    try (InputStream in = new FileInputStream(args[1]);
        OutputStream out =
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), BUFFER_SIZE)) {
      var reader = new WstxInputFactory().createXMLStreamReader(in);
      if (args[0].equals("sort")) {
        reader = XmlSorter.of("person", "lastname;firstname;age,num,desc").filter(reader);
      }
      var writer = new WstxOutputFactory().createXMLStreamWriter(out, "UTF-8");
      copy((XMLStreamReader2) reader, (XMLStreamWriter2) writer);
    }
  }

  private static void copy(XMLStreamReader2 reader, XMLStreamWriter2 writer)
      throws XMLStreamException {
    writer.copyEventFromReader(reader, false);
    while (reader.hasNext()) {
      reader.next();
      writer.copyEventFromReader(reader, false);
    }
    reader.close();
    writer.close();
  }
}
