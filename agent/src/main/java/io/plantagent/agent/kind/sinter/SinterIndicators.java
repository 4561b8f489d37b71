package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.Question;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the feeders make where they stand, for the console. */
final class SinterIndicators {
  /** Moisture drifts between decisions, so a blend on its limit is always a little to one side. */
  private static final double LEEWAY_PERCENT = 0.1;

  private SinterIndicators() {}

  static Optional<KeyIndicator> iron(SinterModel sinterModel, Question now, Answer last) {
    Optional<Range> band =
        sinterModel.bands().stream()
            .filter(
                limited ->
                    limited.kind() == Limit.Kind.CHEMISTRY
                        && limited.subject().equals(Material.IRON))
            .map(SinterModel.Band::range)
            .findFirst();
    double target =
        Math.max(
            band.map(Range::low).orElse(0.0),
            now.inputs().getOrDefault(SinterSignalNames.TFE_TARGET, 0.0));
    return standing(sinterModel, now, last)
        .map(mix -> mix.grade(Material.IRON))
        .map(
            tfe -> {
              double centre = target > 0 ? target : Math.rint(tfe);
              boolean abnormal =
                  tfe < target - LEEWAY_PERCENT
                      || tfe > band.map(Range::high).orElse(100.0) + LEEWAY_PERCENT;
              return new KeyIndicator(
                  Message.text(Material.IRON),
                  "%",
                  tfe,
                  target > 0 ? target : null,
                  new Range(centre - 3, centre + 3),
                  abnormal);
            });
  }

  /** At the wanted feed rate, so that feeding less never passes for a saving. */
  static Optional<Consumption> consumption(SinterModel sinterModel, Question now, Answer last) {
    return standing(sinterModel, now, last)
        .map(
            mix ->
                new Consumption(
                    mix.spentPerHour() / mix.wetTonnes() * now.input(SinterSignalNames.FEED_RATE),
                    Message.text("in material cost")));
  }

  private static Optional<MixBalance> standing(SinterModel sinterModel, Question now, Answer last) {
    if (!now.inputs().containsKey(SinterSignalNames.FEED_RATE)) {
      return Optional.empty();
    }
    Map<String, Double> feeds = new HashMap<>(last.outputs());
    feeds.putAll(now.setpoints());
    return Optional.of(CurrentBlendProblem.of(sinterModel, now).mix(feeds))
        .filter(mix -> mix.wetTonnes() > 0);
  }
}
