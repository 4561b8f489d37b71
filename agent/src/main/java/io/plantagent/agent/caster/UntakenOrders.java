package io.plantagent.agent.caster;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import io.plantagent.config.yaml.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Notices an empty machine that does not take an order which is due. Each new plan puts that order
 * off again, so stuck tags would otherwise stop the shop in silence.
 */
final class UntakenOrders {
  private static final double PATIENCE_MINUTES = 30;

  /**
   * Of the machines in alarm: the ledger time since which each has had an order due, and its heat.
   */
  record Kept(Map<String, Double> since, Map<String, String> heats) {}

  /** A new plan may send the same heat to another machine of the stage. */
  private record Visit(String heat, String stage) {
    static Visit of(Row row) {
      return new Visit(row.heat(), row.stage());
    }
  }

  private final Note<Kept> note;
  private final Map<String, Double> dueSince = new HashMap<>();
  private final Map<Visit, Double> visitDueSince = new HashMap<>();
  private Map<String, String> overdue;
  private List<Row> refused = List.of();

  UntakenOrders(Memory memory) {
    note = new Note<>(memory, "untaken", Kept.class);
    overdue = note.get().map(Kept::heats).orElse(Map.of());
    dueSince.putAll(note.get().map(Kept::since).orElse(Map.of()));
  }

  /** {@code orders} are those that stand, by machine. */
  void see(Map<String, Row> orders, ShopFloor floor) {
    Map<String, Row> due = new HashMap<>(orders);
    due.values().removeIf(row -> row.start() > floor.now + floor.model.leeway().tolerance());
    floor.onMachines().values().forEach(at -> due.remove(at.machine()));
    dueSince.keySet().retainAll(due.keySet());
    due.keySet().forEach(machine -> dueSince.putIfAbsent(machine, floor.now));
    Map<String, Double> late = new TreeMap<>(dueSince);
    late.values().removeIf(since -> floor.now - since <= PATIENCE_MINUTES);
    Map<String, String> heats = new TreeMap<>();
    due.forEach((machine, row) -> heats.put(machine, row.heat()));
    heats.keySet().retainAll(late.keySet());
    note.set(late.isEmpty() ? null : new Kept(late, heats));
    overdue = heats;

    // A machine that is busy with another heat says nothing about where this one is.
    due.keySet().removeIf(floor::hasStranger);
    visitDueSince.keySet().retainAll(due.values().stream().map(Visit::of).toList());
    due.values().forEach(row -> visitDueSince.putIfAbsent(Visit.of(row), floor.now));
    refused =
        due.values().stream()
            .filter(
                row ->
                    floor.now - visitDueSince.getOrDefault(Visit.of(row), floor.now)
                        > PATIENCE_MINUTES)
            .toList();
  }

  /** The orders whose own heat has been due for too long. */
  List<Row> refused() {
    return refused;
  }

  /** The order was at fault, so the machine's next one has its full time. */
  void withdraw(Row order) {
    dueSince.remove(order.machineName());
    visitDueSince.remove(Visit.of(order));
    refused = refused.stream().filter(row -> !row.equals(order)).toList();
  }

  /** Time in which no orders were given does not count. */
  void interrupt() {
    dueSince.keySet().retainAll(overdue.keySet());
    visitDueSince.clear();
    refused = List.of();
  }

  List<String> alarms() {
    return overdue.entrySet().stream()
        .map(
            order ->
                Words.oneLine(
                    order.getKey()
                        + " has not taken its order for over "
                        + Words.number(PATIENCE_MINUTES)
                        + " minutes. Check the machine and its progress tags. If heat "
                        + order.getValue()
                        + " has passed that stage already, clear its time for that stage in the"
                        + " order book, or remove its row if it is poured."))
        .toList();
  }
}
