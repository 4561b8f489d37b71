package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntryReader;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.solvers.caster.Shop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out when each stopped machine is expected back. What it has seen outlasts a restart. */
final class ExpectedReturns {
  /** A repair that is overdue is expected to take this much longer, each time. */
  private static final double OVERDUE_GROWTH = 1.5;

  /** After this many usual repair times, the machine is not expected back. */
  private static final double MOST_REPAIR_TIMES = 4;

  /**
   * One machine, in ledger time.
   *
   * @param since when its stop began; null while it is up
   * @param sources the estimates that stood during its latest stop
   * @param spent those of the stop before, which say nothing of this one
   */
  record Repair(@Nullable Double since, List<String> sources, List<String> spent) {}

  record Saved(Map<String, Repair> machines) {}

  private record Estimate(String source, double minute) {}

  private final LoopTracker.Context context;
  private final PersistentValue<Saved> note;
  private final ManualEntryReader entries;
  private Map<String, Double> expected = Map.of();

  /** By machine. An entry's minutes become a moment once, so that the two clocks cannot drift. */
  private final Map<String, Estimate> entered = new HashMap<>();

  ExpectedReturns(LoopTracker.Context context) {
    this.context = context;
    note = new PersistentValue<>(context.memory(), "repairs", Saved.class);
    entries = new ManualEntryReader(context, List.of());
  }

  /** By machine, in ledger time, and always later than the last look. */
  Map<String, Double> expected() {
    return expected;
  }

  /** {@code now} is in ledger time, which is {@code offset} minutes ahead of the shop's clock. */
  void look(
      Map<String, Double> inputs, ShopModel model, Set<String> down, double now, double offset) {
    Map<String, Repair> repairs = new TreeMap<>(note.get().map(Saved::machines).orElse(Map.of()));
    Map<String, Double> next = new TreeMap<>();
    repairs.replaceAll(
        (machine, was) ->
            down.contains(machine) ? was : new Repair(null, was.sources, was.sources));
    for (String machine : down) {
      Repair was = repairs.getOrDefault(machine, new Repair(null, List.of(), List.of()));
      double since = was.since == null ? now : Math.min(now, was.since);
      List<Estimate> all =
          Stream.concat(entered(machine, now).stream(), shown(machine, inputs, offset).stream())
              .toList();
      Optional<Estimate> given =
          all.stream()
              .filter(
                  it ->
                      !was.spent.contains(it.source)
                          && it.minute > now
                          && it.minute <= now + Shop.MOST_MINUTES)
              .findFirst();
      if (!all.isEmpty() || was.since != null || model.times().repairMinutes() > 0) {
        repairs.put(
            machine,
            new Repair(
                since,
                all.isEmpty() ? was.sources : all.stream().map(Estimate::source).toList(),
                was.spent));
      }
      given
          .map(Estimate::minute)
          .or(() -> usual(since, now, model.times().repairMinutes()))
          .ifPresent(
              minute ->
                  next.put(machine, steady(machine, minute, now, model.leeway().tolerance())));
    }
    repairs.values().removeIf(repair -> repair.since == null && repair.sources.isEmpty());
    note.set(repairs.isEmpty() ? null : new Saved(repairs));
    expected = next;
  }

  void clear() {
    note.set(null);
    entered.clear();
    expected = Map.of();
  }

  void rewrite() {
    note.rewrite();
  }

  /** An estimate that creeps must not call for a new plan at every tick. */
  private double steady(String machine, double minute, double now, double tolerance) {
    Double last = expected.get(machine);
    return last != null && last > now && Math.abs(last - minute) <= tolerance ? last : minute;
  }

  private Optional<Estimate> shown(String machine, Map<String, Double> inputs, double offset) {
    return Optional.ofNullable(inputs.get(CasterSignalNames.BACK + machine))
        .filter(seconds -> seconds > 0)
        .map(seconds -> new Estimate("back " + seconds, seconds / 60 + offset));
  }

  private Optional<Estimate> entered(String machine, double now) {
    return entries
        .inForce(CasterSignalNames.BACK_IN + machine)
        .map(
            entry ->
                entered.compute(
                    machine,
                    (any, known) -> {
                      String source = "entry " + entry.id();
                      if (known != null && known.source.equals(source)) {
                        return known;
                      }
                      double age =
                          (double) (context.clocks().nanos() - entry.sampledNanos())
                              / 60e9
                              * context.scale().factor();
                      return new Estimate(source, now - age + entry.value());
                    }));
  }

  private static Optional<Double> usual(double since, double now, double repair) {
    for (double times = 1; repair > 0 && times <= MOST_REPAIR_TIMES; times *= OVERDUE_GROWTH) {
      if (since + times * repair > now) {
        return Optional.of(since + times * repair);
      }
    }
    return Optional.empty();
  }
}
