package io.plantagent.config.scenario;

import java.time.Duration;
import java.util.List;

/** How the cobalt plant's flow, temperature, inlet cobalt and dust activity behave. */
public sealed interface CobaltFeed {

  /** Constant, at the means. */
  record Still() implements CobaltFeed {}

  /** Straying at random from the scenario's seed. */
  record Wandering() implements CobaltFeed {}

  /** Each row holds until the next, the first from the start and the last for ever. */
  record Recorded(List<Row> rows) implements CobaltFeed {
    public Recorded {
      if (rows.isEmpty()) {
        throw new IllegalArgumentException("A recorded feed needs at least one row.");
      }
      rows = List.copyOf(rows);
    }
  }

  /**
   * The feed from one moment of plant time on.
   *
   * @param flow m³/h
   * @param inletCobalt mg/L
   * @param temperature °C
   * @param activity the dust's reactivity against its nominal, which no tag shows
   */
  record Row(Duration at, double flow, double inletCobalt, double temperature, double activity) {}
}
