package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a schedule against the rules, in plain minutes. It reads only the model's records, and
 * shares nothing with the code that makes schedules.
 */
public final class Validator {
  /** Minutes of rounding that are let pass. */
  static final double SLIP = 1e-6;

  private final Shop shop;
  private final Floor floor;
  private final Set<List<Object>> excused;
  private final Map<String, List<Stay>> byHeat;
  private final List<String> faults = new ArrayList<>();

  /** Each unbroken run of heats on a caster, as one stay. */
  private final List<Stay> pourings = new ArrayList<>();

  private Validator(Shop shop, Floor floor, List<Stay> schedule, List<Setback> setbacks) {
    this.shop = shop;
    this.floor = floor;
    excused =
        setbacks.stream()
            .map(setback -> List.<Object>of(setback.kind(), setback.heat()))
            .collect(Collectors.toSet());
    byHeat =
        schedule.stream()
            .sorted(Comparator.comparingInt(stay -> stay.machine().stage()))
            .collect(Collectors.groupingBy(Stay::heat, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Every broken rule that no setback owns up to, each as a clause; none if the schedule is valid.
   */
  public static List<String> faults(
      Shop shop, Floor floor, List<Stay> schedule, List<Setback> setbacks) {
    Validator validator = new Validator(shop, floor, schedule, setbacks);
    if (!Set.copyOf(shop.machines()).containsAll(schedule.stream().map(Stay::machine).toList())) {
      return List.of("a stay is on a machine that the shop does not have");
    }
    shop.casts().forEach(validator::checkCast);
    validator
        .byHeat
        .keySet()
        .forEach(heat -> validator.faults.add("heat " + heat + " is not in the order book"));
    validator.checkMachines(schedule, 0, "overlap");
    validator.checkMachines(validator.pourings, shop.setup(), "lack a set-up between them");
    return validator.faults;
  }

  private void checkCast(Cast cast) {
    boolean setAside = false;
    Stay poured = lastPouredOf(cast);
    Stay run = null;
    for (Heat heat : cast.heats()) {
      List<Stay> stays = Objects.requireNonNullElse(byHeat.remove(heat.name()), List.of());
      Whereabouts at = floor.begun().get(heat.name());
      setAside |= isExcused(Setback.Kind.SET_ASIDE, heat);
      if (!checkRoute(cast, heat, at, stays, setAside) || stays.isEmpty()) {
        continue;
      }
      Stay pour = stays.get(stays.size() - 1);
      if (pour.machine().stage() != shop.casterStage() || isFixed(at, pour)) {
        continue;
      }
      if (poured != null && !isExcused(Setback.Kind.BREAK, heat)) {
        double gap = pour.start() - poured.end();
        require(
            pour.machine().equals(poured.machine())
                && gap >= -SLIP
                && gap <= (run == null ? floor.leeway().tolerance() : 0) + SLIP,
            pour,
            "does not follow straight on in its cast");
        Stay first = run == null ? poured : run;
        pourings.remove(first);
        run = new Stay(cast.name(), first.heat(), pour.machine(), first.start(), pour.end());
      } else {
        require(
            poured == null || pour.start() >= poured.end() - SLIP, pour, "is poured out of order");
        require(
            pour.start()
                >= floor.lastPoured().getOrDefault(pour.machine(), Double.NEGATIVE_INFINITY)
                    + shop.setup()
                    - SLIP,
            pour,
            "starts during a set-up");
        run = pour;
      }
      pourings.add(run);
      poured = pour;
    }
  }

  /** The cast's latest heat on a caster; if it is there still, it is noted as a pouring. */
  private @Nullable Stay lastPouredOf(Cast cast) {
    Stay last = null;
    for (Heat heat : cast.heats()) {
      Whereabouts at = floor.begun().get(heat.name());
      if (at != null && at.machine().stage() == shop.casterStage()) {
        boolean on = at.state() == Whereabouts.State.ON;
        Stay stay =
            new Stay(
                cast.name(),
                heat.name(),
                at.machine(),
                at.since(),
                on ? Math.max(0, at.since() + heat.minutesOn(at.machine())) : at.left());
        if (on) {
          pourings.add(stay);
        }
        last = last == null || stay.start() >= last.start() ? stay : last;
      }
    }
    return last;
  }

  /** False if the heat does not visit the stages that it should. */
  private boolean checkRoute(
      Cast cast, Heat heat, @Nullable Whereabouts at, List<Stay> stays, boolean setAside) {
    List<Integer> due =
        IntStream.range(0, shop.stages().size())
            .filter(stage -> isDue(heat, at, stage, setAside))
            .boxed()
            .toList();
    if (!stays.stream().map(stay -> stay.machine().stage()).toList().equals(due)) {
      faults.add("heat " + heat.name() + " does not visit each of its stages once");
      return false;
    }
    for (int i = 0; i < stays.size(); i++) {
      Stay stay = stays.get(i);
      require(stay.cast().equals(cast.name()), stay, "is in the wrong cast");
      checkStay(heat, at, stay);
      if (i > 0) {
        Stay before = stays.get(i - 1);
        checkWait(heat, before.machine(), before.end(), stay, isFixed(at, before));
      } else if (at != null && at.state() == Whereabouts.State.DONE) {
        checkWait(heat, at.machine(), at.left(), stay, true);
      }
    }
    return true;
  }

  private boolean isDue(Heat heat, @Nullable Whereabouts at, int stage, boolean setAside) {
    boolean visits =
        !setAside && heat.minutes().keySet().stream().anyMatch(machine -> machine.stage() == stage);
    if (at == null || stage != at.machine().stage()) {
      return visits && (at == null || stage > at.machine().stage());
    }
    return at.state() == Whereabouts.State.ON
        || (visits && at.state() == Whereabouts.State.CUT_SHORT);
  }

  private static boolean isFixed(@Nullable Whereabouts at, Stay stay) {
    return at != null
        && at.state() == Whereabouts.State.ON
        && at.machine().stage() == stay.machine().stage();
  }

  private void checkStay(Heat heat, @Nullable Whereabouts at, Stay stay) {
    int stage = stay.machine().stage();
    double done = stay.start() + heat.minutesOn(stay.machine());
    double latest = done + (stage == shop.casterStage() ? 0 : shop.stages().get(stage).maxHold());
    if (at != null && isFixed(at, stay)) {
      require(
          stay.machine().equals(at.machine())
              && Math.abs(stay.start() - at.since()) <= SLIP
              && stay.end() >= -SLIP,
          stay,
          "has started, and may not be moved");
      latest = Math.max(0, latest);
      require(
          isClearOfStops(stay, Math.max(0, done)) || stay.end() <= Math.max(0, done) + SLIP,
          stay,
          "is held into a stop");
    } else {
      require(
          heat.minutes().containsKey(stay.machine()), stay, "is on a machine that cannot take it");
      require(!floor.down().contains(stay.machine()), stay, "is on a machine that is down");
      require(stay.start() >= -SLIP, stay, "starts in the past");
      require(isClearOfStops(stay, stay.start()), stay, "overlaps a stop");
    }
    require(stay.end() >= done - SLIP, stay, "leaves before it is done");
    require(stay.end() <= latest + SLIP, stay, "is held too long");
  }

  private boolean isClearOfStops(Stay stay, double from) {
    return floor.timetable().stops().stream()
        .noneMatch(stop -> stop.overlaps(stay.machine(), from + SLIP, stay.end() - SLIP));
  }

  private void checkWait(Heat heat, Machine from, double left, Stay next, boolean underWay) {
    Stage stage = shop.stages().get(from.stage());
    double wait = next.start() - left - stage.transfer();
    require(wait >= -SLIP, next, "starts before it can arrive");
    require(
        wait <= stage.maxWait() + (underWay ? floor.leeway().tolerance() : 0) + SLIP
            || (underWay && isExcused(Setback.Kind.OVERRUN, heat)),
        next,
        "has waited too long");
  }

  private void checkMachines(List<Stay> stays, double gap, String fault) {
    // By their middles, so that a stay of no length falls on the right side of its neighbour.
    List<Stay> sorted =
        stays.stream()
            .sorted(Comparator.comparingDouble(stay -> stay.start() + stay.end()))
            .toList();
    Map<Machine, Stay> last = new HashMap<>();
    for (Stay stay : sorted) {
      Stay before = last.put(stay.machine(), stay);
      if (before != null && stay.start() < before.end() + gap - SLIP) {
        faults.add(
            "heats "
                + before.heat()
                + " and "
                + stay.heat()
                + " on "
                + shop.nameOf(stay.machine())
                + " "
                + fault);
      }
    }
  }

  private boolean isExcused(Setback.Kind kind, Heat heat) {
    return excused.contains(List.<Object>of(kind, heat.name()));
  }

  private void require(boolean holds, Stay stay, String otherwise) {
    if (!holds) {
      faults.add("heat " + stay.heat() + " on " + shop.nameOf(stay.machine()) + " " + otherwise);
    }
  }
}
