package io.plantagent.agent.trial.referee;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.furnace.FurnaceDesign;
import io.plantagent.simulator.plant.PlantTags;
import java.util.Optional;

/** The furnace's true temperature stays near its target. */
final class FurnaceEnvelope implements PlantEnvelope {
  private static final double MARGIN = 15;
  private static final double WAIT_SECONDS = 20 * 60;
  private static final double LAG_SECONDS = 3600;

  /** How much of the way to its steady temperature the furnace goes during the wait. */
  private static final double MOMENTUM = 0.4;

  private final RefereeContext context;
  private final PlantTags tags;
  private final FurnaceDesign design;
  private final double margin;
  private final AllowedRange allowedRange;

  /** A twin's figures are the bundled furnace's, in proportion to its own gain and lags. */
  FurnaceEnvelope(RefereeContext context, PlantTags tags, FurnaceDesign design) {
    this.context = context;
    this.tags = tags;
    this.design = design;
    FurnaceDesign bundled =
        tags.isTwin() ? FurnaceDesign.bundled(Scenario.still().plants().furnace()) : design;
    margin = MARGIN * design.workingDegrees() / bundled.workingDegrees();
    double slower = design.lags().l2() / bundled.lags().l2();
    allowedRange =
        new AllowedRange(
            "the true temperature",
            design.lags().deadTime() + slower * (WAIT_SECONDS - bundled.lags().deadTime()),
            slower * LAG_SECONDS);
  }

  @Override
  public Optional<String> follow(Moment now) {
    double temperature = context.truth(tags.nameOf("TrueTemperature"));
    double low = context.truth(tags.nameOf("Target"));
    double high = low;
    if (!now.answers()) {
      double steady =
          design.sensor().rest()
              + context.truth(tags.nameOf("TrueGain"))
                  * (context.truth(tags.nameOf("Power")) - design.heater().rest());
      double heading = temperature + MOMENTUM * (steady - temperature);
      low = Math.min(low, Math.min(temperature, heading));
      high = Math.max(high, Math.max(temperature, heading));
    }
    return allowedRange.follow(now.seconds(), temperature, low - margin, high + margin);
  }
}
