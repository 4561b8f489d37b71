package io.plantagent.config.plant;

import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An OPC UA node id in canonical form, so that two spellings of one node are equal.
 *
 * @param namespaceUri the namespace by URI, or null when it is given by index
 * @param namespaceIndex the namespace by index; 0 when it is given by URI
 * @param selection what is taken from the node's value
 */
public record TagAddress(
    @Nullable String namespaceUri,
    int namespaceIndex,
    Form form,
    String identifier,
    TagSelection selection) {

  /** The four kinds of identifier. */
  public enum Form {
    NUMERIC('i'),
    STRING('s'),
    GUID('g'),
    OPAQUE('b');

    private final char letter;

    Form(char letter) {
      this.letter = letter;
    }
  }

  private static final Pattern SYNTAX =
      Pattern.compile("(?:(ns|nsu)\\s*=\\s*(.*?)\\s*;\\s*)?([isgb])\\s*=(.+)", Pattern.DOTALL);
  private static final Pattern GUID =
      Pattern.compile("\\{?(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})}?");
  private static final int LONGEST = 4096;

  /** A whole node. */
  public TagAddress(
      @Nullable String namespaceUri, int namespaceIndex, Form form, String identifier) {
    this(namespaceUri, namespaceIndex, form, identifier, TagSelection.NONE);
  }

  /** The same node with that selection in place of its own. */
  public TagAddress with(TagSelection other) {
    return new TagAddress(namespaceUri, namespaceIndex, form, identifier, other);
  }

  /** The node alone, with no selection. */
  public TagAddress whole() {
    return selection.isNone() ? this : with(TagSelection.NONE);
  }

  /** The node with a string identifier in the namespace of that URI. */
  public static TagAddress named(String namespaceUri, String name) {
    return new TagAddress(namespaceUri, 0, Form.STRING, name);
  }

  /**
   * Reads {@code ns=3;s=Name}, {@code nsu=urn:works;i=7} and the like, and all that {@link
   * #toString} writes.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static TagAddress parse(String text) {
    Matcher selection = TagSelection.SYNTAX.matcher(text);
    return selection.lookingAt() && selection.end() > 0
        ? parseNode(text.substring(selection.end())).with(TagSelection.of(selection))
        : parseNode(text);
  }

  private static TagAddress parseNode(String text) {
    if (text.length() > LONGEST) {
      throw new IllegalArgumentException("A node id has at most " + LONGEST + " characters.");
    }
    Matcher parts = SYNTAX.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "Write a node id such as nsu=urn:works;s=FT101 or ns=3;i=1001. `plant-agent browse` lists"
              + " them.");
    }
    String uri = null;
    int index = 0;
    if ("nsu".equals(parts.group(1))) {
      uri = parts.group(2).replaceAll("(?i)%3B", ";").replace("%25", "%");
      if (uri.isEmpty()) {
        throw new IllegalArgumentException("Give the namespace's URI after nsu=.");
      }
    } else if (parts.group(1) != null) {
      index = (int) wholeNumber(parts.group(2), 65_535, "ns=");
    }
    String id = parts.group(4);
    return switch (parts.group(3)) {
      case "i" ->
          new TagAddress(
              uri, index, Form.NUMERIC, Long.toString(wholeNumber(id, 0xFFFF_FFFFL, "i=")));
      case "g" -> new TagAddress(uri, index, Form.GUID, guid(id));
      case "b" -> new TagAddress(uri, index, Form.OPAQUE, opaque(id));
      default -> new TagAddress(uri, index, Form.STRING, id);
    };
  }

  private static long wholeNumber(String text, long most, String prefix) {
    String digits = text.strip();
    if (!digits.matches("\\d{1,10}") || Long.parseLong(digits) > most) {
      throw new IllegalArgumentException(
          "After " + prefix + " comes a whole number from 0 to " + most + ".");
    }
    return Long.parseLong(digits);
  }

  private static String guid(String text) {
    Matcher guid = GUID.matcher(text.strip());
    if (!guid.matches()) {
      throw new IllegalArgumentException(
          "After g= comes a GUID such as 09087e75-8e5e-499b-954f-f2a9603db28a.");
    }
    return guid.group(1).toLowerCase(Locale.ROOT);
  }

  private static String opaque(String text) {
    try {
      return Base64.getEncoder().encodeToString(Base64.getDecoder().decode(text.strip()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("After b= come the identifier's bytes in Base64.", e);
    }
  }

  @Override
  public String toString() {
    return selection + nodeId();
  }

  private String nodeId() {
    String id = form.letter + "=" + identifier;
    if (namespaceUri != null) {
      return "nsu=" + namespaceUri.replace("%", "%25").replace(";", "%3B") + ";" + id;
    }
    return namespaceIndex == 0 ? id : "ns=" + namespaceIndex + ";" + id;
  }
}
