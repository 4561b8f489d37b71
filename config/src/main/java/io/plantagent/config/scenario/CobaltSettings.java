package io.plantagent.config.scenario;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a scenario may choose about the cobalt plant. Its constants are not among them. */
public record CobaltSettings(Feed feed) {

  /** How flow, temperature, inlet cobalt and the dust's activity behave. */
  public enum Feed {
    WANDERING,
    STILL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The plant's tags, so that a file's mistake about one can be answered with its line. */
  public static List<String> tagNames() {
    String plant =
        "Flow Temperature InletCobalt OutletCobalt OutletCobaltTime TrueOutletCobalt Target Permit"
            + " Enable Running Heartbeat InControl Alarm AdviceId Accept";
    Stream<String> reactors =
        Stream.of("R1.", "R2.", "R3.", "R4.")
            .flatMap(
                reactor ->
                    Stream.of("Orp", "OrpSetpoint", "OrpAdvice", "Zinc", "ZincEstimate")
                        .map(reactor::concat));
    return Stream.concat(Stream.of(plant.split(" ")), reactors).map("Cobalt."::concat).toList();
  }
}
