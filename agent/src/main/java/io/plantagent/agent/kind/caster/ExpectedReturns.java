package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.ManualEntryReader;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.plant.InputSettings;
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

  /** By stopped machine, the last return that a person, a tag or a planned stop gave. */
  private final Map<String, Double> promised = new HashMap<>();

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
    promised.keySet().retainAll(down);
    for (String machine : down) {
      Repair was = repairs.getOrDefault(machine, new Repair(null, List.of(), List.of()));
      double since = was.since == null ? now : Math.min(now, was.since);
      List<Estimate> all =
          Stream.concat(
                  entered(machine, inputs, now).stream(), shown(machine, inputs, offset).stream())
              .toList();
      double tolerance = model.leeway().tolerance();
      Optional<Double> given =
          all.stream()
              .filter(it -> !was.spent.contains(it.source))
              .map(Estimate::minute)
              .filter(minute -> minute > now && minute <= now + Shop.MOST_MINUTES)
              .findFirst()
              .or(
                  () ->
                      isOutOfService(machine)
                          ? Optional.empty()
                          : planned(machine, model, now, offset));
      if (!all.isEmpty() || was.since != null || model.times().repairMinutes() > 0) {
        repairs.put(
            machine,
            new Repair(
                since,
                all.isEmpty() ? was.sources : all.stream().map(Estimate::source).toList(),
                was.spent));
      }
      // A return that goes before its time has been taken back.
      promised.compute(
          machine, (any, last) -> given.orElse(last != null && last <= now ? last : null));
      given
          .or(() -> justOverdue(machine, now, tolerance))
          .or(() -> usual(since, now, isOutOfService(machine) ? 0 : model.times().repairMinutes()))
          .ifPresent(minute -> next.put(machine, steady(machine, minute, now, tolerance)));
    }
    repairs.values().removeIf(repair -> repair.since == null && repair.sources.isEmpty());
    note.set(repairs.isEmpty() ? null : new Saved(repairs));
    expected = next;
  }

  void clear() {
    note.set(null);
    entered.clear();
    promised.clear();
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

  private static Optional<Double> planned(
      String machine, ShopModel model, double now, double offset) {
    return model
        .times()
        .endOfStop(
            requireNonNull(CasterSignalNames.machines(model.shop()).get(machine)),
            60 * (now - offset),
            60 * model.leeway().tolerance())
        .map(seconds -> seconds / 60 + offset)
        .filter(minute -> minute > now);
  }

  /** A machine that is a moment late must not lose its heats, only to get them back. */
  private Optional<Double> justOverdue(String machine, double now, double tolerance) {
    return Optional.ofNullable(promised.get(machine))
        .map(minute -> minute + tolerance)
        .filter(minute -> minute > now);
  }

  /** Only an edit can bring back a machine that the file has taken out. */
  private boolean isOutOfService(String machine) {
    return context.loop().inputs().get(CasterSignalNames.AVAILABLE + machine)
        instanceof InputSettings.Constant;
  }

  private Optional<Estimate> shown(String machine, Map<String, Double> inputs, double offset) {
    // An operator who enters the same time again means it for this stop.
    String entry =
        entries
            .inForce(CasterSignalNames.BACK + machine)
            .map(made -> " entry " + made.id())
            .orElse("");
    return Optional.ofNullable(inputs.get(CasterSignalNames.BACK + machine))
        .filter(seconds -> seconds > 0)
        .map(seconds -> new Estimate("back " + seconds + entry, seconds / 60 + offset));
  }

  private Optional<Estimate> entered(String machine, Map<String, Double> inputs, double now) {
    String input = CasterSignalNames.BACK_IN + machine;
    return entries
        .inForce(input)
        .filter(any -> inputs.containsKey(input) || !context.loop().inputs().containsKey(input))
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
