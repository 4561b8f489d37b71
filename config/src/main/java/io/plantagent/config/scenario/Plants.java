package io.plantagent.config.scenario;

import java.util.List;
import java.util.stream.Stream;

/** What a scenario chooses about each simulated plant. */
public record Plants(
    CobaltSettings cobalt, SinterSettings sinter, FurnaceSettings furnace, CasterSettings caster) {

  static Plants defaults() {
    return new Plants(
        new CobaltSettings(new CobaltFeed.Wandering()),
        SinterSettings.defaults(),
        FurnaceSettings.defaults(),
        CasterSettings.defaults());
  }

  static Plants still() {
    return new Plants(
        new CobaltSettings(new CobaltFeed.Still()),
        SinterSettings.still(),
        FurnaceSettings.still(),
        CasterSettings.still());
  }

  /** The tags of every plant. */
  public static List<String> tagNames() {
    return Stream.of(
            CobaltSettings.tagNames(),
            SinterSettings.tagNames(),
            FurnaceSettings.tagNames(),
            CasterSettings.tagNames())
        .flatMap(List::stream)
        .toList();
  }
}
