package io.plantagent.connectors.opcua;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The XML text in which a server older than OPC UA 1.04 describes its structures. It follows the
 * patterns of Part 6 for arrays, optional fields and unions. Any other layout is unknown.
 */
final class TypeDictionary {
  private static final String BINARY_SCHEMA = "http://opcfoundation.org/BinarySchema/";
  private static final String OPC_UA = "http://opcfoundation.org/UA/";
  private static final int DEEPEST = 16;
  private static final int MASK_BITS = 32;

  private final Map<String, Element> types = new HashMap<>();
  private final Map<String, ValueLayout> layouts = new HashMap<>();
  private String namespace = "";

  /** A text that cannot be read describes nothing. */
  TypeDictionary(byte[] xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      int length = xml.length;
      while (length > 0 && xml[length - 1] == 0) {
        length--;
      }
      Element root = builder.parse(new ByteArrayInputStream(xml, 0, length)).getDocumentElement();
      if (!root.getAttribute("DefaultByteOrder").equals("BigEndian")) {
        namespace = root.getAttribute("TargetNamespace");
        Stream.of("StructuredType", "EnumeratedType")
            .flatMap(kind -> children(root, kind).stream())
            .forEach(type -> types.put(type.getAttribute("Name"), type));
      }
    } catch (ParserConfigurationException | SAXException | IOException e) {
      LoggerFactory.getLogger(TypeDictionary.class).debug("A type dictionary is unreadable.", e);
    }
  }

  ValueLayout layout(String name) {
    return layout(name, 0);
  }

  private ValueLayout layout(String name, int depth) {
    Element type = types.get(name);
    if (type == null || depth > DEEPEST) {
      return ValueLayout.UNKNOWN;
    }
    // The stand-in ends a type that contains itself.
    ValueLayout layout = layouts.putIfAbsent(name, ValueLayout.UNKNOWN);
    if (layout == null) {
      try {
        layout =
            type.getLocalName().equals("EnumeratedType")
                ? enumeration(type)
                : structure(type, depth);
      } catch (NumberFormatException e) {
        layout = ValueLayout.UNKNOWN;
      }
      layouts.put(name, layout);
    }
    return layout;
  }

  private static ValueLayout enumeration(Element type) {
    Map<Long, String> names = new HashMap<>();
    children(type, "EnumeratedValue")
        .forEach(
            value ->
                names.put(Long.valueOf(value.getAttribute("Value")), value.getAttribute("Name")));
    return type.getAttribute("LengthInBits").equals("32")
        ? new ValueLayout.Named(names)
        : ValueLayout.UNKNOWN;
  }

  private ValueLayout structure(Element type, int depth) {
    Deque<Element> rest = new ArrayDeque<>(children(type, "Field"));
    List<String> switches = new ArrayList<>();
    int bits = 0;
    while (!rest.isEmpty() && typeName(rest.getFirst()).equals("Bit")) {
      Element bit = rest.removeFirst();
      switches.add(bit.getAttribute("Name"));
      bits += bit.hasAttribute("Length") ? Integer.parseInt(bit.getAttribute("Length")) : 1;
    }
    boolean union = rest.stream().anyMatch(field -> field.hasAttribute("SwitchValue"));
    if ((bits != 0 && bits != MASK_BITS)
        || (union && (bits != 0 || !typeName(rest.removeFirst()).equals("UInt32")))) {
      return ValueLayout.UNKNOWN;
    }
    List<ValueLayout.Field> fields = new ArrayList<>();
    int optionals = 0;
    while (!rest.isEmpty()) {
      Element field = rest.removeFirst();
      boolean array =
          !rest.isEmpty()
              && typeName(field).equals("Int32")
              && rest.getFirst().getAttribute("LengthField").equals(field.getAttribute("Name"));
      field = array ? rest.removeFirst() : field;
      boolean optional = !union && field.hasAttribute("SwitchField");
      if (field.hasAttribute("Length")
          || field.hasAttribute("LengthField") != array
          || (optional && switches.indexOf(field.getAttribute("SwitchField")) != optionals++)
          || (union
              && !field.getAttribute("SwitchValue").equals(String.valueOf(fields.size() + 1)))) {
        return ValueLayout.UNKNOWN;
      }
      fields.add(
          new ValueLayout.Field(
              field.getAttribute("Name"), layoutOf(field, depth), array ? 1 : 0, optional));
    }
    return new ValueLayout.Fields(
        union
            ? ValueLayout.Presence.ONE
            : bits == 0 ? ValueLayout.Presence.ALL : ValueLayout.Presence.BY_MASK,
        fields);
  }

  private ValueLayout layoutOf(Element field, int depth) {
    String qualified = field.getAttribute("TypeName");
    int colon = qualified.indexOf(':');
    String uri = field.lookupNamespaceURI(colon < 0 ? null : qualified.substring(0, colon));
    String name = typeName(field);
    if (BINARY_SCHEMA.equals(uri) || OPC_UA.equals(uri)) {
      String builtIn = name.equals("CharArray") ? "String" : name;
      for (OpcUaDataType type : OpcUaDataType.values()) {
        if (type.name().equals(builtIn)) {
          return new ValueLayout.BuiltIn(type);
        }
      }
    }
    return namespace.equals(uri) ? layout(name, depth + 1) : ValueLayout.UNKNOWN;
  }

  private static String typeName(Element field) {
    String qualified = field.getAttribute("TypeName");
    return qualified.substring(qualified.indexOf(':') + 1);
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element element && name.equals(element.getLocalName())) {
        found.add(element);
      }
    }
    return found;
  }
}
