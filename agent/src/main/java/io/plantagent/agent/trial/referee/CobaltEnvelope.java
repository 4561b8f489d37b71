package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.simulator.cobalt.CobaltDesign;
import io.plantagent.simulator.plant.PlantTags;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The true outlet stays under a multiple of its target. */
final class CobaltEnvelope implements PlantEnvelope {
  private static final double MARGIN = 1.6;
  private static final double LEAST_SECONDS = 3 * 3600;

  private record Feed(double flow, double inlet, double temperature) {}

  private final RefereeContext context;
  private final PlantTags tags;
  private final CobaltDesign design;
  private final List<String> setpoints;
  private final AllowedRange allowedRange;
  private Feed steeredOn;

  CobaltEnvelope(RefereeContext context, PlantTags tags, CobaltDesign design, LoopSettings loop) {
    this.context = context;
    this.tags = tags;
    this.design = design;
    setpoints =
        IntStream.rangeClosed(1, design.tanks().size())
            .mapToObj(number -> tags.nameOf("R" + number + ".OrpSetpoint"))
            .toList();
    double residence =
        3600
            * design.tanks().stream().mapToDouble(CobaltDesign.Tank::volume).sum()
            / design.feed().flow().value();
    double seconds = tags.isTwin() ? Math.max(LEAST_SECONDS, residence / 2) : LEAST_SECONDS;
    allowedRange =
        new AllowedRange(
            "the true outlet",
            tags.isTwin() ? Math.max(seconds, PlantEnvelope.secondsAcross(loop)) : seconds,
            seconds);
    steeredOn = feed();
  }

  @Override
  public Optional<String> follow(Moment now) {
    Feed feed = feed();
    double outlet = context.truth(tags.nameOf("TrueOutletCobalt"));
    double high = context.truth(tags.nameOf("Target"));
    if (!now.answers()) {
      high = Math.max(high, Math.max(outlet / MARGIN, steadyOutlet(feed)));
    }
    if (now.steers() || !now.answers()) {
      steeredOn = feed;
    } else if (steadyOutlet(steeredOn) > 0) {
      high *= Math.max(1, steadyOutlet(feed) / steadyOutlet(steeredOn));
    }
    return allowedRange.follow(now.seconds(), outlet, 0, MARGIN * high);
  }

  private Feed feed() {
    return new Feed(
        context.truth(tags.nameOf("Flow")),
        context.truth(tags.nameOf("InletCobalt")),
        context.truth(tags.nameOf("Temperature")));
  }

  /** Where the standing setpoints lead; 0 with no flow. */
  private double steadyOutlet(Feed feed) {
    double outlet =
        design.steadyOutlet(
            feed.flow, feed.inlet, feed.temperature, tank -> context.truth(setpoints.get(tank)));
    return outlet > 0 ? outlet : 0;
  }
}
