package io.plantagent.config.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a kind reads.
 *
 * @param others whether to keep the remaining columns too, under their own headers
 */
public record WantedColumns(List<String> required, List<String> optional, boolean others) {
  public static WantedColumns columns(String... required) {
    return new WantedColumns(List.of(required), List.of(), false);
  }

  public WantedColumns andIfPresent(String... names) {
    return new WantedColumns(required, List.of(names), others);
  }

  public WantedColumns andOthers() {
    return new WantedColumns(required, optional, true);
  }

  List<String> names() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
