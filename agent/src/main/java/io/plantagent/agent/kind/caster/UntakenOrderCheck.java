package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Notices an empty machine that does not take an order which is due. Each new plan puts that order
 * off again, so stuck tags would otherwise stop the shop in silence.
 */
final class UntakenOrderCheck {
  private static final double OVERDUE_AFTER_MINUTES = 30;

  /**
   * Of the machines in alarm: the ledger time since which each has had an order due, and its heat.
   */
  record Saved(Map<String, Double> since, Map<String, String> heats) {}

  /** A new plan may send the same heat to another machine of the stage. */
  private record HeatAtStage(String heat, String stage) {
    static HeatAtStage of(ScheduleRow row) {
      return new HeatAtStage(row.heat(), row.stage());
    }
  }

  private final PersistentValue<Saved> note;
  private final Map<String, Double> dueSince = new HashMap<>();
  private final Map<HeatAtStage, Double> heatDueSince = new HashMap<>();
  private Map<String, String> overdue;
  private List<ScheduleRow> refused = List.of();

  UntakenOrderCheck(LoopMemory memory) {
    note = new PersistentValue<>(memory, "untaken", Saved.class);
    overdue = note.get().map(Saved::heats).orElse(Map.of());
    dueSince.putAll(note.get().map(Saved::since).orElse(Map.of()));
  }

  /** {@code orders} are those that stand, by machine. */
  void see(Map<String, ScheduleRow> orders, HeatPositions positions) {
    Map<String, ScheduleRow> due = new HashMap<>(orders);
    due.values()
        .removeIf(row -> row.start() > positions.now + positions.model.leeway().tolerance());
    positions.onMachines().values().forEach(at -> due.remove(at.machine()));
    dueSince.keySet().retainAll(due.keySet());
    due.keySet().forEach(machine -> dueSince.putIfAbsent(machine, positions.now));
    Map<String, Double> late = new TreeMap<>(dueSince);
    late.values().removeIf(since -> positions.now - since <= OVERDUE_AFTER_MINUTES);
    Map<String, String> heats = new TreeMap<>();
    due.forEach((machine, row) -> heats.put(machine, row.heat()));
    heats.keySet().retainAll(late.keySet());
    note.set(late.isEmpty() ? null : new Saved(late, heats));
    overdue = heats;

    // A machine that is busy with another heat says nothing about where this one is.
    due.keySet().removeIf(positions::hasUnlistedHeat);
    heatDueSince.keySet().retainAll(due.values().stream().map(HeatAtStage::of).toList());
    due.values().forEach(row -> heatDueSince.putIfAbsent(HeatAtStage.of(row), positions.now));
    refused =
        due.values().stream()
            .filter(
                row ->
                    positions.now - heatDueSince.getOrDefault(HeatAtStage.of(row), positions.now)
                        > OVERDUE_AFTER_MINUTES)
            .toList();
  }

  /** The orders whose own heat has been due for too long. */
  List<ScheduleRow> refused() {
    return refused;
  }

  /** The order was at fault, so the machine's next one has its full time. */
  void withdraw(ScheduleRow order) {
    dueSince.remove(order.machineName());
    heatDueSince.remove(HeatAtStage.of(order));
    refused = refused.stream().filter(row -> !row.equals(order)).toList();
  }

  /** Time in which no orders were given does not count. */
  void interrupt() {
    dueSince.keySet().retainAll(overdue.keySet());
    heatDueSince.clear();
    refused = List.of();
  }

  List<Message> alarms() {
    return overdue.entrySet().stream()
        .map(
            order ->
                Message.of(
                        "caster.orderNotTaken",
                        order.getKey(),
                        TextFormat.number(OVERDUE_AFTER_MINUTES),
                        order.getValue())
                    .oneLine())
        .toList();
  }
}
