package io.plantagent.agent.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Spend;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What the feeders make where they stand, for the console. */
final class Readout {
  /** Moisture drifts between decisions, so a blend on its limit is always a little to one side. */
  private static final double LEEWAY_PERCENT = 0.1;

  private Readout() {}

  static Optional<Headline> iron(Recipe recipe, Question now, Answer last) {
    Optional<Range> band =
        recipe.bands().stream()
            .filter(
                limited ->
                    limited.kind() == Limit.Kind.CHEMISTRY
                        && limited.subject().equals(Material.IRON))
            .map(Recipe.Band::range)
            .findFirst();
    double target =
        Math.max(
            band.map(Range::low).orElse(0.0), now.inputs().getOrDefault(Signals.TFE_TARGET, 0.0));
    return standing(recipe, now, last)
        .map(mix -> mix.grade(Material.IRON))
        .map(
            tfe -> {
              double centre = target > 0 ? target : Math.rint(tfe);
              boolean abnormal =
                  tfe < target - LEEWAY_PERCENT
                      || tfe > band.map(Range::high).orElse(100.0) + LEEWAY_PERCENT;
              return new Headline(
                  Material.IRON,
                  "%",
                  tfe,
                  target > 0 ? target : null,
                  new Range(centre - 3, centre + 3),
                  abnormal);
            });
  }

  /** At the wanted feed rate, so that feeding less never passes for a saving. */
  static Optional<Spend> spend(Recipe recipe, Question now, Answer last) {
    return standing(recipe, now, last)
        .map(
            mix ->
                new Spend(
                    mix.spentPerHour() / mix.wetTonnes() * now.input(Signals.FEED_RATE),
                    "in material cost"));
  }

  private static Optional<Mix> standing(Recipe recipe, Question now, Answer last) {
    if (!now.inputs().containsKey(Signals.FEED_RATE)) {
      return Optional.empty();
    }
    Map<String, Double> feeds = new HashMap<>(last.outputs());
    feeds.putAll(now.setpoints());
    return Optional.of(Situation.of(recipe, now).mix(feeds)).filter(mix -> mix.wetTonnes() > 0);
  }
}
