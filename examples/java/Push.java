import io.github.xmlsort.XmlSorter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamWriter;

/** Writes an element for each argument, and lets the filter put them in natural order. */
public final class Push {
  public static void main(String[] args) throws Exception {
    XmlSorter sorter = XmlSorter.of("file", "@name,natural");
    XMLStreamWriter writer =
        sorter.filter(XMLOutputFactory.newFactory().createXMLStreamWriter(System.out, "UTF-8"));
    try {
      writer.writeStartElement("files");
      for (String name : args) {
        writer.writeCharacters("\n  ");
        writer.writeEmptyElement("file");
        writer.writeAttribute("name", name);
      }
      writer.writeCharacters("\n");
      writer.writeEndElement();
    } finally {
      writer.close();
    }
    System.out.println();
  }
}
