package io.plantagent.connectors;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.plant.TagSelection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node of a listing.
 *
 * @param path the names from below the starting node down to this one
 * @param address by namespace URI, so that it outlasts a restart of the server
 * @param info the type and access of a variable
 * @param unit the engineering unit, where the server gives one
 * @param reading the present value of a variable; an array or a structure as one text
 * @param length how many elements an array has; 0 for anything else
 * @param parts of a long array only the first few, unless the listing starts at it
 */
public record BrowsedNode(
    List<String> path,
    TagAddress address,
    Kind kind,
    @Nullable TagInfo info,
    @Nullable String unit,
    @Nullable TagReading reading,
    int length,
    List<Part> parts) {

  /** An element, a member or an enumeration's name, as a plant file would select it. */
  public record Part(TagSelection selection, TagInfo info, TagReading reading) {}

  /** OPC UA's node class. Folders are objects, and tags are variables. */
  public enum Kind {
    OBJECT,
    VARIABLE,
    METHOD,
    OTHER
  }

  public BrowsedNode {
    path = List.copyOf(path);
    parts = List.copyOf(parts);
  }
}
