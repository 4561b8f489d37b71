package io.plantagent.config.plant;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a loop takes from a node's value. The element and the member are taken first, then the bit,
 * and the comparison comes last.
 *
 * @param index an element, from 0, of the first array on the way to the member
 * @param member the names from a structure down to one member, joined by dots
 * @param bit a bit of an integer, from 0
 * @param is the values that make it true, as they were written; empty for no comparison
 */
public record TagSelection(
    @Nullable Integer index, @Nullable String member, @Nullable Integer bit, List<String> is) {
  /** The value as it is. */
  public static final TagSelection NONE = new TagSelection(null, null, null, List.of());

  static final int HIGHEST_BIT = 63;

  /** It stands before the node id, because a string identifier may end in any text. */
  static final Pattern SYNTAX =
      Pattern.compile(
          "(?:index=(\\d{1,9});)?(?:member=([^;]+);)?(?:bit=(\\d{1,2});)?(?:is=([^;]*);)?");

  public TagSelection {
    is = List.copyOf(is);
    if ((index != null && index < 0) || (bit != null && (bit < 0 || bit > HIGHEST_BIT))) {
      throw new IllegalArgumentException("An index counts from 0, and a bit from 0 to 63.");
    }
  }

  public static TagSelection element(int index) {
    return new TagSelection(index, null, null, List.of());
  }

  /** From a match of {@link #SYNTAX}. */
  static TagSelection of(Matcher parts) {
    return new TagSelection(
        parts.group(1) == null ? null : Integer.valueOf(parts.group(1)),
        parts.group(2) == null ? null : unescape(parts.group(2)),
        parts.group(3) == null ? null : Integer.valueOf(parts.group(3)),
        parts.group(4) == null
            ? List.of()
            : Stream.of(parts.group(4).split("\\|", -1)).map(TagSelection::unescape).toList());
  }

  public boolean isNone() {
    return index == null && isWritable();
  }

  /** Only a whole value or an element can be written without touching its neighbours. */
  public boolean isWritable() {
    return member == null && !isTruth();
  }

  /** Whether it gives true or false, whatever the node's type. */
  public boolean isTruth() {
    return bit != null || !is.isEmpty();
  }

  /** The element and the member alone. */
  public TagSelection part() {
    return new TagSelection(index, member, null, List.of());
  }

  /** The names on the way to the member. */
  public List<String> path() {
    return member == null ? List.of() : List.of(member.split("\\.", -1));
  }

  /** Such as {@code index=3;bit=0;}, and empty for {@link #NONE}. */
  @Override
  public String toString() {
    return (index == null ? "" : "index=" + index + ";")
        + (member == null ? "" : "member=" + escape(member) + ";")
        + (bit == null ? "" : "bit=" + bit + ";")
        + (is.isEmpty()
            ? ""
            : is.stream().map(TagSelection::escape).collect(Collectors.joining("|", "is=", ";")));
  }

  private static String escape(String text) {
    return text.replace("%", "%25").replace(";", "%3B").replace("|", "%7C");
  }

  private static String unescape(String text) {
    return text.replace("%7C", "|").replace("%3B", ";").replace("%25", "%");
  }
}
