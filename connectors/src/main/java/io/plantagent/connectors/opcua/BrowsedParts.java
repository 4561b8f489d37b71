package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.TagSelection;
import io.plantagent.connectors.BrowsedNode;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The elements, members and names of one tag's value, each as a plant file can select it. */
final class BrowsedParts {
  private static final int MOST_PARTS = 10_000;

  private final TagReading whole;
  private final Function<TagSelection, TagInfo> describe;
  private final int mostElements;
  private final List<BrowsedNode.Part> parts = new ArrayList<>();

  private BrowsedParts(
      TagReading whole, Function<TagSelection, TagInfo> describe, int mostElements) {
    this.whole = whole;
    this.describe = describe;
    this.mostElements = mostElements;
  }

  static List<BrowsedNode.Part> of(
      TagReading whole, Function<TagSelection, TagInfo> describe, int mostElements) {
    BrowsedParts listing = new BrowsedParts(whole, describe, mostElements);
    listing.addBelow(TagSelection.NONE, whole.value());
    return listing.parts;
  }

  /** The reading with an array, a structure or an opaque value as one text. */
  static TagReading printed(TagReading reading) {
    TagValue value = reading.value();
    return value instanceof TagValue.Array
            || value instanceof TagValue.Structure
            || value instanceof TagValue.Opaque
        ? new TagReading(
            new TagValue.Text(TagValueText.of(value)),
            reading.quality(),
            reading.statusMessage(),
            reading.sourceTime())
        : reading;
  }

  private void addBelow(TagSelection at, @Nullable TagValue value) {
    if (value instanceof TagValue.Array array && at.index() == null) {
      for (int i = 0; i < Math.min(array.elements().size(), mostElements); i++) {
        add(new TagSelection(i, at.member(), null, List.of()), array.elements().get(i));
      }
    } else if (value instanceof TagValue.Structure structure) {
      structure
          .members()
          .forEach(
              (name, member) ->
                  add(
                      new TagSelection(
                          at.index(),
                          at.member() == null ? name : at.member() + "." + name,
                          null,
                          List.of()),
                      member));
    }
    TagInfo info = describe.apply(at);
    Map<Long, String> names = info.enumeration();
    // The names are the same for each element, so the first one shows them.
    if (names != null && (at.index() == null || at.index() == 0)) {
      new TreeMap<>(names)
          .forEach(
              (number, name) -> {
                if (!name.isBlank() && parts.size() < MOST_PARTS) {
                  TagValue truth =
                      value instanceof TagValue.Enumerated state
                          ? new TagValue.Flag(state.number() == number)
                          : null;
                  parts.add(
                      new BrowsedNode.Part(
                          new TagSelection(at.index(), at.member(), null, List.of(name)),
                          new TagInfo(TagType.BOOLEAN, info.readable(), false),
                          reading(truth)));
                }
              });
    }
  }

  private void add(TagSelection at, TagValue value) {
    if (parts.size() < MOST_PARTS) {
      if (!(value instanceof TagValue.Structure) && !(value instanceof TagValue.Array)) {
        parts.add(new BrowsedNode.Part(at, describe.apply(at), reading(value)));
      }
      addBelow(at, value);
    }
  }

  private TagReading reading(@Nullable TagValue value) {
    return new TagReading(value, whole.quality(), whole.statusMessage(), whole.sourceTime());
  }
}
