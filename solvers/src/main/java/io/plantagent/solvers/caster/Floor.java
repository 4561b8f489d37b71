package io.plantagent.solvers.caster;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The shop floor at minute 0. What has happened lies at negative times.
 *
 * @param begun by heat, for those that have started
 * @param lastPoured when each caster last finished a heat, which may have left the order book
 * @param plan the plan in force, to be changed as little as possible
 */
public record Floor(
    Set<Machine> down,
    Map<String, Whereabouts> begun,
    Map<Machine, Double> lastPoured,
    List<Stay> plan,
    Leeway leeway,
    Timetable timetable) {

  /** Every machine up, and nothing started. */
  public static final Floor IDLE = idle(Set.of());

  public Floor {
    down = Set.copyOf(down);
    begun = Map.copyOf(begun);
    lastPoured = Map.copyOf(lastPoured);
    plan = List.copyOf(plan);
  }

  /** With no due dates and no stops. */
  public Floor(
      Set<Machine> down,
      Map<String, Whereabouts> begun,
      Map<Machine, Double> lastPoured,
      List<Stay> plan,
      Leeway leeway) {
    this(down, begun, lastPoured, plan, leeway, Timetable.NONE);
  }

  public Floor with(Timetable times) {
    return new Floor(down, begun, lastPoured, plan, leeway, times);
  }

  public static Floor idle(Set<Machine> down) {
    return new Floor(down, Map.of(), Map.of(), List.of(), new Leeway(0, 0, 0));
  }

  /** Whether a machine is up and has a time for a heat. */
  boolean takes(Machine machine, Heat heat) {
    return !down.contains(machine) && heat.minutes().containsKey(machine);
  }

  boolean hasBegun(Cast cast) {
    return cast.heats().stream().anyMatch(heat -> begun.containsKey(heat.name()));
  }

  boolean isOnMachine(Heat heat) {
    Whereabouts at = begun.get(heat.name());
    return at != null && at.state() == Whereabouts.State.ON;
  }

  /** The stages that a heat has yet to finish. */
  List<Integer> stagesLeft(Heat heat) {
    Whereabouts at = begun.get(heat.name());
    if (at == null) {
      return heat.route();
    }
    int last = at.machine().stage();
    boolean stillThere =
        isOnMachine(heat)
            || (at.state() == Whereabouts.State.CUT_SHORT && heat.route().contains(last));
    return Stream.concat(
            stillThere ? Stream.of(last) : Stream.empty(),
            heat.route().stream().filter(stage -> stage > last))
        .toList();
  }
}
