package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Reads a tag that is written as a node id, or as a group of {@code node} and a selection. */
final class TagAddressReader {
  private static final List<String> KEYS = List.of("node", "index", "member", "bit", "is");
  private static final int HIGHEST_INDEX = 999_999_999;

  /** What the tag is for, which decides the keys that make sense. */
  enum Use {
    ANY_VALUE(""),
    NUMBER("This tag must give a number, and this key would make it true or false. Leave it out."),
    WRITTEN(
        "The agent writes this tag, and it can write only a whole tag or one element of an array."
            + " Give a node of its own; many servers have one for each member of a structure.");

    private final String remedy;

    Use(String remedy) {
      this.remedy = remedy;
    }

    private List<String> refused() {
      return switch (this) {
        case ANY_VALUE -> List.of();
        case NUMBER -> List.of("bit", "is");
        case WRITTEN -> List.of("member", "bit", "is");
      };
    }
  }

  private TagAddressReader() {}

  /** Reports each key of a group that is neither one of {@code others} nor a tag's in that use. */
  static Setting allowing(Setting tag, Use use, String... others) {
    // A refused key that is there gets its own remedy, and one that is not must not be suggested.
    Stream<String> own =
        KEYS.stream().filter(key -> !use.refused().contains(key) || tag.get(key).isPresent());
    return tag.isMap() ? tag.allowOnly(Stream.concat(own, Stream.of(others)).toList()) : tag;
  }

  /** Where the node id stands. */
  static Setting nodeOf(Setting tag) {
    return tag.isMap() ? tag.get("node") : tag;
  }

  static TagAddress read(Setting tag, Use use) {
    TagAddress node = node(nodeOf(tag));
    List<Setting> refused =
        use.refused().stream().map(tag::get).filter(Setting::isPresent).toList();
    refused.forEach(key -> key.complain(use.remedy));
    if (!tag.isMap() || !refused.isEmpty()) {
      return node;
    }
    return node.with(
        new TagSelection(
            tag.get("index").ifPresent(index -> (int) index.whole(0, HIGHEST_INDEX)),
            tag.get("member")
                .ifPresent(member -> member.parsed(TagAddressReader::member).orElse("unread")),
            tag.get("bit").ifPresent(bit -> (int) bit.whole(0, TagSelection.HIGHEST_BIT)),
            tag.get("is").isPresent() ? values(tag.get("is")) : List.of()));
  }

  private static TagAddress node(Setting setting) {
    TagAddress standIn = TagAddress.named("unread", setting.name());
    return setting.require("Give the tag's node id, such as \"ns=3;s=FT101\".")
        ? setting.parsed(TagAddressReader::plainNode).orElse(standIn)
        : standIn;
  }

  private static TagAddress plainNode(String text) {
    TagAddress node = TagAddress.parse(TextFormat.unescaped(text.strip()));
    if (!node.selection().isNone()) {
      throw new IllegalArgumentException(
          "Write index, member, bit and is as keys beside the node id, as in {node:"
              + " \"ns=3;s=Name\", index: 2}.");
    }
    return node;
  }

  private static String member(String text) {
    String member = TextFormat.unescaped(text.strip());
    if (Stream.of(member.split("\\.", -1)).anyMatch(String::isBlank)) {
      throw new IllegalArgumentException(
          "Give the member's name, or names joined by dots, such as Pid.Mode.");
    }
    return member;
  }

  private static List<String> values(Setting is) {
    List<Setting> items = is.isList() ? is.items() : List.of(is);
    if (items.isEmpty()) {
      is.complain("Give at least one value that makes this true.");
    }
    return items.stream()
        .map(item -> item.parsed(text -> TextFormat.unescaped(text.strip())).orElse(""))
        .toList();
  }
}
