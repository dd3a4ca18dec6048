import io.github.xmlsort.XmlSorter;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamReader;

/** Reads a file of people and prints their last names, oldest first. */
public final class Pull {
  public static void main(String[] args) throws Exception {
    XmlSorter sorter = XmlSorter.of("person", "age,num,desc");
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
      XMLStreamReader reader = sorter.filter(factory.createXMLStreamReader(in));
      try {
        while (reader.hasNext()) {
          reader.next();
          if (reader.isStartElement() && reader.getLocalName().equals("lastname")) {
            int line = reader.getLocation().getLineNumber();
            System.out.println(reader.getElementText() + ", from line " + line);
          }
        }
      } finally {
        reader.close();
      }
    }
  }
}
