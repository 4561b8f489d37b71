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

  /** Of the machines in alarm, the ledger time since which each has had an order due. */
  record Kept(Map<String, Double> since) {}

  private final Note<Kept> note;
  private final Map<String, Double> dueSince = new HashMap<>();
  private Map<String, Double> overdue;

  UntakenOrders(Memory memory) {
    note = new Note<>(memory, "untaken", Kept.class);
    overdue = note.get().map(Kept::since).orElse(Map.of());
    dueSince.putAll(overdue);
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
    note.set(late.isEmpty() ? null : new Kept(late));
    overdue = late;
  }

  /** Time in which no orders were given does not count. */
  void interrupt() {
    dueSince.keySet().retainAll(overdue.keySet());
  }

  List<String> alarms() {
    return overdue.keySet().stream()
        .map(
            machine ->
                machine
                    + " has not taken its order for over "
                    + Words.number(PATIENCE_MINUTES)
                    + " minutes. Check the machine and its progress tags.")
        .toList();
  }
}
