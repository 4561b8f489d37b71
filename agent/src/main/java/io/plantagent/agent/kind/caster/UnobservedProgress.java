package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the shop may have done while the agent was not looking. It outlasts a restart. */
final class UnobservedProgress {
  private static final Saved NOTHING = new Saved(Map.of(), Set.of(), Map.of(), false);

  /**
   * @param presumed heats that no tag showed, where the other tags place them
   * @param untold those of them that no person has answered for
   * @param doubted heats that may have been poured, and when that was found
   * @param blind whether it is unknown when the agent last looked
   */
  record Saved(
      Map<Long, HeatSighting> presumed,
      Set<Long> untold,
      Map<Long, Double> doubted,
      boolean blind) {}

  final UnobservedStays stays;

  private final PersistentValue<Saved> persistentValue;

  UnobservedProgress(LoopMemory memory) {
    persistentValue = new PersistentValue<>(memory, "absence", Saved.class);
    stays = new UnobservedStays(memory);
  }

  private Saved saved() {
    return persistentValue.get().orElse(NOTHING);
  }

  private void keep(Saved saved) {
    persistentValue.set(saved.equals(NOTHING) ? null : saved);
  }

  boolean isBlind() {
    return saved().blind;
  }

  void setBlind(boolean blind) {
    keep(new Saved(saved().presumed, saved().untold, saved().doubted, blind));
  }

  void rewrite() {
    persistentValue.rewrite();
    stays.rewrite();
  }

  void clear() {
    keep(NOTHING);
    stays.clear();
  }

  /** The ledger's sightings, with the presumed ones that nothing later contradicts. */
  Map<Long, HeatSighting> over(Map<Long, HeatSighting> seen) {
    return over(over(seen, saved().presumed), stays.presumed());
  }

  private static Map<Long, HeatSighting> over(
      Map<Long, HeatSighting> seen, Map<Long, HeatSighting> presumed) {
    if (presumed.isEmpty()) {
      return seen;
    }
    Map<Long, HeatSighting> all = new HashMap<>(seen);
    presumed.forEach(
        (heat, at) ->
            all.merge(heat, at, (real, guess) -> real.since() > guess.since() ? real : guess));
    return all;
  }

  /** Takes in a gap, and returns whether it may hide anything. */
  boolean review(ObservationGap gap, HeatPositions floor, Set<Long> onCasters) {
    Map<Long, HeatSighting> presumed = new TreeMap<>();
    Map<Long, Double> doubted = new TreeMap<>();
    for (Cast cast : floor.model.shop().casts()) {
      if (gap.machine().stage() != floor.model.shop().casterStage()) {
        gap.melted(cast, floor)
            .forEach(heat -> presumed.put(floor.model.numberOf(heat), gap.sighting(heat)));
      } else if (cast.heats().stream().map(floor.model::numberOf).noneMatch(onCasters::contains)) {
        List<Heat> heats = gap.mayHavePoured(cast, floor);
        if (gap.endsInHeat() && floor.hasBegun(cast) && gap.holdsAll(cast, floor)) {
          heats.forEach(heat -> presumed.put(floor.model.numberOf(heat), gap.sighting(heat)));
        } else {
          heats.forEach(heat -> doubted.put(floor.model.numberOf(heat), floor.now));
        }
      }
    }
    if (presumed.isEmpty() && doubted.isEmpty()) {
      return false;
    }
    doubted(floor).forEach(heat -> doubted.putIfAbsent(floor.model.numberOf(heat), floor.now));
    Set<Long> untold = new TreeSet<>(saved().untold);
    untold.addAll(presumed.keySet());
    saved().presumed.forEach(presumed::putIfAbsent);
    keep(new Saved(presumed, untold, doubted, saved().blind));
    return true;
  }

  /** A person has accepted a plan, with the alarms in sight. */
  void answered() {
    keep(new Saved(saved().presumed, Set.of(), Map.of(), saved().blind));
  }

  /** Drops the presumed heats that the ledger would drop. */
  void tidy(HeatPositions floor) {
    stays.tidy(floor);
    Map<Long, HeatSighting> presumed = new TreeMap<>(saved().presumed);
    presumed
        .entrySet()
        .removeIf(
            entry ->
                floor.now - entry.getValue().left() > HeatLedger.KEPT_MINUTES
                    && !floor.model.numbers().containsValue(entry.getKey()));
    Set<Long> untold = new TreeSet<>(saved().untold);
    untold.retainAll(presumed.keySet());
    keep(new Saved(presumed, untold, saved().doubted, saved().blind));
  }

  /** Removing one of their rows answers for them all, and a cast that moves on was not poured. */
  private List<Heat> doubted(HeatPositions floor) {
    Map<Long, Double> doubted = saved().doubted;
    if (doubted.isEmpty()
        || !Set.copyOf(floor.model.numbers().values()).containsAll(doubted.keySet())) {
      return List.of();
    }
    List<Heat> heats = new ArrayList<>();
    for (Cast cast : floor.model.shop().casts()) {
      List<Heat> own =
          cast.heats().stream()
              .filter(
                  heat -> doubted.containsKey(floor.model.numberOf(heat)) && !floor.isPoured(heat))
              .toList();
      if (own.stream()
          .noneMatch(
              heat ->
                  floor
                      .at(heat)
                      .filter(
                          at -> at.since() > doubted.getOrDefault(floor.model.numberOf(heat), 0.0))
                      .isPresent())) {
        heats.addAll(own);
      }
    }
    return heats;
  }

  /** The heats whose rows a person has been asked to remove, if they were poured. */
  Set<Long> inQuestion() {
    return saved().doubted.keySet();
  }

  /** Why no plan may come into force until a person has looked, as a clause. */
  Optional<String> doubt(HeatPositions floor) {
    return Optional.of(doubted(floor).stream().map(Heat::name).toList())
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "the tags cannot tell whether the shop poured "
                    + PlanMessages.listed("heat", names)
                    + " while the agent was not looking. Remove the rows of the poured heats from"
                    + " the order book. If none was poured, accept the new plan in advisory mode");
  }

  List<String> alarms(HeatPositions floor) {
    return Stream.of(
            untold(floor, true)
                .map(
                    heats ->
                        "The tags suggest that the shop poured "
                            + heats
                            + " while the agent was not looking. The plan takes this to be true."
                            + " Check it, and remove the rows of the poured heats from the order"
                            + " book."),
            untold(floor, false)
                .map(
                    heats ->
                        "The tags suggest that the shop melted "
                            + heats
                            + " while the agent was not looking. The plan takes this to be true."
                            + " Check it."))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> untold(HeatPositions floor, boolean poured) {
    Saved saved = saved();
    if (saved.untold.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        floor
            .model
            .heats()
            .filter(heat -> saved.untold.contains(floor.model.numberOf(heat)))
            .filter(heat -> floor.isPoured(heat) == poured)
            .filter(
                heat ->
                    floor
                        .at(heat)
                        .equals(
                            Optional.ofNullable(saved.presumed.get(floor.model.numberOf(heat)))))
            .map(Heat::name)
            .toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(PlanMessages.listed("heat", names));
  }
}
