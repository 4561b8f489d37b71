package io.plantagent.agent.trial.referee;

import java.util.Optional;

/** The furnace's true temperature stays near its target. */
final class FurnaceEnvelope implements PlantEnvelope {
  private static final double MARGIN = 15;
  private static final double WAIT_SECONDS = 20 * 60;
  private static final double LAG_SECONDS = 3600;

  /** How much of the way to its steady temperature the furnace goes during the wait. */
  private static final double MOMENTUM = 0.4;

  private static final double REST_TEMPERATURE = 1420;
  private static final double REST_KW = 70;

  private final RefereeContext context;
  private final AllowedRange allowedRange =
      new AllowedRange("the true temperature", WAIT_SECONDS, LAG_SECONDS);

  FurnaceEnvelope(RefereeContext context) {
    this.context = context;
  }

  @Override
  public Optional<String> follow(Moment now) {
    double temperature = context.truth("Furnace.TrueTemperature");
    double low = context.truth("Furnace.Target");
    double high = low;
    if (!now.answers()) {
      double steady =
          REST_TEMPERATURE
              + context.truth("Furnace.TrueGain") * (context.truth("Furnace.Power") - REST_KW);
      double heading = temperature + MOMENTUM * (steady - temperature);
      low = Math.min(low, Math.min(temperature, heading));
      high = Math.max(high, Math.max(temperature, heading));
    }
    return allowedRange.follow(now.seconds(), temperature, low - MARGIN, high + MARGIN);
  }
}
