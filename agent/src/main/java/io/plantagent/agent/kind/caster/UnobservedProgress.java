package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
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

  private final PersistentValue<Saved> note;

  UnobservedProgress(LoopMemory memory) {
    note = new PersistentValue<>(memory, "absence", Saved.class);
    stays = new UnobservedStays(memory);
  }

  private Saved saved() {
    return note.get().orElse(NOTHING);
  }

  private void keep(Saved saved) {
    note.set(saved.equals(NOTHING) ? null : saved);
  }

  boolean isBlind() {
    return saved().blind;
  }

  void setBlind(boolean blind) {
    keep(new Saved(saved().presumed, saved().untold, saved().doubted, blind));
  }

  void rewrite() {
    note.rewrite();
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
  boolean review(ObservationGap gap, HeatPositions positions, Set<Long> onCasters) {
    Map<Long, HeatSighting> presumed = new TreeMap<>();
    Map<Long, Double> doubted = new TreeMap<>();
    for (Cast cast : positions.model.shop().casts()) {
      if (gap.machine().stage() != positions.model.shop().casterStage()) {
        gap.melted(cast, positions)
            .forEach(heat -> presumed.put(positions.model.numberOf(heat), gap.sighting(heat)));
      } else if (cast.heats().stream()
          .map(positions.model::numberOf)
          .noneMatch(onCasters::contains)) {
        List<Heat> heats = gap.mayHavePoured(cast, positions);
        if (gap.endsInHeat() && positions.hasBegun(cast) && gap.holdsAll(cast, positions)) {
          heats.forEach(heat -> presumed.put(positions.model.numberOf(heat), gap.sighting(heat)));
        } else {
          heats.forEach(heat -> doubted.put(positions.model.numberOf(heat), positions.now));
        }
      }
    }
    if (presumed.isEmpty() && doubted.isEmpty()) {
      return false;
    }
    doubted(positions)
        .forEach(heat -> doubted.putIfAbsent(positions.model.numberOf(heat), positions.now));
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
  void tidy(HeatPositions positions) {
    stays.tidy(positions);
    Map<Long, HeatSighting> presumed = new TreeMap<>(saved().presumed);
    presumed
        .entrySet()
        .removeIf(
            entry ->
                positions.now - entry.getValue().left() > HeatLedger.KEPT_MINUTES
                    && !positions.model.numbers().containsValue(entry.getKey()));
    Set<Long> untold = new TreeSet<>(saved().untold);
    untold.retainAll(presumed.keySet());
    keep(new Saved(presumed, untold, saved().doubted, saved().blind));
  }

  /** Removing one of their rows answers for them all, and a cast that moves on was not poured. */
  private List<Heat> doubted(HeatPositions positions) {
    Map<Long, Double> doubted = saved().doubted;
    if (doubted.isEmpty()
        || !Set.copyOf(positions.model.numbers().values()).containsAll(doubted.keySet())) {
      return List.of();
    }
    List<Heat> heats = new ArrayList<>();
    for (Cast cast : positions.model.shop().casts()) {
      List<Heat> own =
          cast.heats().stream()
              .filter(
                  heat ->
                      doubted.containsKey(positions.model.numberOf(heat))
                          && !positions.isPoured(heat))
              .toList();
      if (own.stream()
          .noneMatch(
              heat ->
                  positions
                      .at(heat)
                      .filter(
                          at ->
                              at.since()
                                  > doubted.getOrDefault(positions.model.numberOf(heat), 0.0))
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
  Optional<Message> doubt(HeatPositions positions) {
    return Optional.of(doubted(positions).stream().map(Heat::name).toList())
        .filter(names -> !names.isEmpty())
        .map(names -> Message.of("caster.mayHavePoured", PlanMessages.heats(names).oneLine()));
  }

  List<Message> alarms(HeatPositions positions) {
    return Stream.of(
            untold(positions, true).map(heats -> Message.of("caster.presumedPoured", heats)),
            untold(positions, false).map(heats -> Message.of("caster.presumedMelted", heats)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Message> untold(HeatPositions positions, boolean poured) {
    Saved saved = saved();
    if (saved.untold.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        positions
            .model
            .heats()
            .filter(heat -> saved.untold.contains(positions.model.numberOf(heat)))
            .filter(heat -> positions.isPoured(heat) == poured)
            .filter(
                heat ->
                    positions
                        .at(heat)
                        .equals(
                            Optional.ofNullable(
                                saved.presumed.get(positions.model.numberOf(heat)))))
            .map(Heat::name)
            .toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(PlanMessages.heats(names).oneLine());
  }
}
