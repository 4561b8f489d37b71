package io.plantagent.agent.caster;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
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
final class Absence {
  private static final Kept NOTHING = new Kept(Map.of(), Set.of(), Map.of(), false);

  /**
   * @param presumed heats that no tag showed, where the other tags place them
   * @param untold those of them that no person has answered for
   * @param doubted heats that may have been poured, and when that was found
   * @param blind whether it is unknown when the agent last looked
   */
  record Kept(
      Map<Long, Sighting> presumed, Set<Long> untold, Map<Long, Double> doubted, boolean blind) {}

  final UnseenStays stays;

  private final Note<Kept> note;

  Absence(Memory memory) {
    note = new Note<>(memory, "absence", Kept.class);
    stays = new UnseenStays(memory);
  }

  private Kept kept() {
    return note.get().orElse(NOTHING);
  }

  private void keep(Kept kept) {
    note.set(kept.equals(NOTHING) ? null : kept);
  }

  boolean isBlind() {
    return kept().blind;
  }

  void setBlind(boolean blind) {
    keep(new Kept(kept().presumed, kept().untold, kept().doubted, blind));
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
  Map<Long, Sighting> over(Map<Long, Sighting> seen) {
    return over(over(seen, kept().presumed), stays.presumed());
  }

  private static Map<Long, Sighting> over(Map<Long, Sighting> seen, Map<Long, Sighting> presumed) {
    if (presumed.isEmpty()) {
      return seen;
    }
    Map<Long, Sighting> all = new HashMap<>(seen);
    presumed.forEach(
        (heat, at) ->
            all.merge(heat, at, (real, guess) -> real.since() > guess.since() ? real : guess));
    return all;
  }

  /** Takes in a gap, and returns whether it may hide anything. */
  boolean review(Gap gap, ShopFloor floor, Set<Long> onCasters) {
    Map<Long, Sighting> presumed = new TreeMap<>();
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
    Set<Long> untold = new TreeSet<>(kept().untold);
    untold.addAll(presumed.keySet());
    kept().presumed.forEach(presumed::putIfAbsent);
    keep(new Kept(presumed, untold, doubted, kept().blind));
    return true;
  }

  /** A person has accepted a plan, with the alarms in sight. */
  void answered() {
    keep(new Kept(kept().presumed, Set.of(), Map.of(), kept().blind));
  }

  /** Drops the presumed heats that the ledger would drop. */
  void tidy(ShopFloor floor) {
    stays.tidy(floor);
    Map<Long, Sighting> presumed = new TreeMap<>(kept().presumed);
    presumed
        .entrySet()
        .removeIf(
            entry ->
                floor.now - entry.getValue().left() > Ledger.KEPT_MINUTES
                    && !floor.model.numbers().containsValue(entry.getKey()));
    Set<Long> untold = new TreeSet<>(kept().untold);
    untold.retainAll(presumed.keySet());
    keep(new Kept(presumed, untold, kept().doubted, kept().blind));
  }

  /** Removing one of their rows answers for them all, and a cast that moves on was not poured. */
  private List<Heat> doubted(ShopFloor floor) {
    Map<Long, Double> doubted = kept().doubted;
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
    return kept().doubted.keySet();
  }

  /** Why no plan may come into force until a person has looked, as a clause. */
  Optional<String> doubt(ShopFloor floor) {
    return Optional.of(doubted(floor).stream().map(Heat::name).toList())
        .filter(names -> !names.isEmpty())
        .map(
            names ->
                "the tags cannot tell whether the shop poured "
                    + PlanWords.listed("heat", names)
                    + " while the agent was not looking. Remove the rows of the poured heats from"
                    + " the order book. If none was poured, accept the new plan in advisory mode");
  }

  List<String> alarms(ShopFloor floor) {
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

  private Optional<String> untold(ShopFloor floor, boolean poured) {
    Kept kept = kept();
    if (kept.untold.isEmpty()) {
      return Optional.empty();
    }
    List<String> names =
        floor
            .model
            .heats()
            .filter(heat -> kept.untold.contains(floor.model.numberOf(heat)))
            .filter(heat -> floor.isPoured(heat) == poured)
            .filter(
                heat ->
                    floor
                        .at(heat)
                        .equals(Optional.ofNullable(kept.presumed.get(floor.model.numberOf(heat)))))
            .map(Heat::name)
            .toList();
    return names.isEmpty() ? Optional.empty() : Optional.of(PlanWords.listed("heat", names));
  }
}
