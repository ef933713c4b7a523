package org.ellipsa.io.internal.scalar;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ellipsa.io.FileException;

/**
 * The names in FSL's description of an atlas. In one of type Label an index is the label itself. In
 * a probabilistic one it counts volumes from 0, and the summary image has that number plus 1.
 */
final class FslAtlas {
  private FslAtlas() {}

  /** The text is short, and nothing that it refers to is loaded. */
  static Map<Integer, LookUpTable.Entry> names(Path file, String xml) throws FileException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    Map<Integer, String> names = new HashMap<>();
    String type = "";
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
      while (reader.hasNext()) {
        String element =
            reader.next() == XMLStreamReader.START_ELEMENT ? reader.getLocalName() : "";
        if (element.equals("type")) {
          type = reader.getElementText().strip();
        } else if (element.equals("label")) {
          String index = String.valueOf(reader.getAttributeValue(null, "index")).strip();
          names.putIfAbsent(Integer.valueOf(index), reader.getElementText());
        }
      }
    } catch (XMLStreamException | RuntimeException malformed) {
      // The JDK's reader throws unchecked exceptions on some damage.
      names.clear();
    }
    if (names.isEmpty() || !type.matches("(?i)label|probab.listic|statistic")) {
      throw new FileException(
          file,
          "is not an FSL atlas with a type and numbered labels; copy it again, or give a look-up table.");
    }
    int offset = type.equalsIgnoreCase("label") ? 0 : 1;
    Map<Integer, LookUpTable.Entry> entries = new HashMap<>();
    names.forEach(
        (index, name) ->
            entries.put(index + offset, new LookUpTable.Entry(name, OptionalInt.empty())));
    return entries;
  }
}
