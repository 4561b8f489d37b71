package io.plantagent.solvers.caster;

import java.util.List;
import java.util.Optional;

/**
 * Why a cast cannot be planned.
 *
 * @param proved false if a search merely gave up
 */
record CastObstacle(boolean proved, String sentence) {

  /** What a cast lacks that no search could make up for. */
  static Optional<CastObstacle> lackOfMachines(Shop shop, Floor floor, CastPortion portion) {
    for (Heat heat : portion.cast().heats()) {
      for (int stage :
          floor.stagesLeft(heat).stream().skip(floor.isOnMachine(heat) ? 1 : 0).toList()) {
        if (shop.machinesOf(stage).stream().noneMatch(machine -> floor.takes(machine, heat))) {
          return proof(
              "No "
                  + shop.stages().get(stage).name()
                  + " machine that can take heat "
                  + heat.name()
                  + " of cast "
                  + portion.cast().name()
                  + " is available.");
        }
      }
    }
    return portion.casters(shop, floor).isEmpty()
        ? proof("No available caster can take every heat of cast " + portion.cast().name() + ".")
        : Optional.empty();
  }

  /** Empty if the sequence can be fed, in which case the feed has learned how. */
  static Optional<CastObstacle> lackOfTime(
      Shop shop,
      Floor floor,
      SequenceFeedPlans feed,
      PouringSequence sequence,
      EvaluationCounter counter) {
    if (feed.isPlain(sequence)) {
      return Optional.empty();
    }
    UnbrokenCastCheck.Verdict verdict =
        new UnbrokenCastCheck(
                new TaskBuilder(shop, floor, 0).draft(List.of(sequence.portion)), counter)
            .judge();
    String cast = sequence.portion.cast().name();
    if (verdict instanceof UnbrokenCastCheck.Fed fed) {
      feed.remember(sequence, fed.plan());
      return Optional.empty();
    }
    if (verdict instanceof UnbrokenCastCheck.Starved starved) {
      return proof(
          "Cast "
              + cast
              + " cannot be poured unbroken: stage "
              + shop.stages().get(starved.stage()).name()
              + " starves it. Split the cast, or allow more waiting or holding.");
    }
    return Optional.of(
        new CastObstacle(
            false,
            "The search found no way to pour cast "
                + cast
                + " unbroken, and did not prove that there is none. Allow it longer, or split the"
                + " cast."));
  }

  private static Optional<CastObstacle> proof(String sentence) {
    return Optional.of(new CastObstacle(true, sentence));
  }
}
