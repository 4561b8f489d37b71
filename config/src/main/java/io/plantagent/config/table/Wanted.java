package io.plantagent.config.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that a kind reads.
 *
 * @param others whether to keep the remaining columns too, under their own headers
 */
public record Wanted(List<String> required, List<String> optional, boolean others) {
  public static Wanted columns(String... required) {
    return new Wanted(List.of(required), List.of(), false);
  }

  public Wanted andIfPresent(String... names) {
    return new Wanted(required, List.of(names), others);
  }

  public Wanted andOthers() {
    return new Wanted(required, optional, true);
  }

  List<String> names() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
