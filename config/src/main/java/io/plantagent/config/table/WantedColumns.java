package io.plantagent.config.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The columns that a kind reads.
 *
 * @param others whether to keep the remaining columns too, under their own headers
 * @param usual those of the optional columns that most tables have, which help to find the table
 * @param otherHeaders by our name, the headers that need no mapping
 */
public record WantedColumns(
    List<String> required,
    List<String> optional,
    boolean others,
    List<String> usual,
    Map<String, List<String>> otherHeaders) {
  public WantedColumns(List<String> required, List<String> optional, boolean others) {
    this(required, optional, others, List.of(), Map.of());
  }

  public static WantedColumns columns(String... required) {
    return new WantedColumns(List.of(required), List.of(), false);
  }

  public WantedColumns andIfPresent(String... names) {
    return new WantedColumns(required, List.of(names), others, usual, otherHeaders);
  }

  public WantedColumns andOthers() {
    return new WantedColumns(required, optional, true, usual, otherHeaders);
  }

  public WantedColumns usuallyWith(String... names) {
    return new WantedColumns(required, optional, others, List.of(names), otherHeaders);
  }

  public WantedColumns alsoHeaded(Map<String, List<String>> headers) {
    return new WantedColumns(required, optional, others, usual, headers);
  }

  List<String> names() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
