package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import java.util.List;
import java.util.Set;

/** The plan that the shop is to follow, in ledger time. It outlasts a restart. */
final class PlanInForce {
  /** Release 0.1.0's note does not say whether its plan was made in shadow, so it is not used. */
  private static final String OLD_NOTE = "plan";

  /** {@code shadow} is true for a plan that was made in shadow, or has been through it. */
  record Saved(List<ScheduleRow> rows, boolean shadow) {}

  private final PersistentValue<Saved> note;
  private List<ScheduleRow> rows;
  private boolean shadow;

  PlanInForce(LoopMemory memory, Set<String> machines) {
    note = new PersistentValue<>(memory, "inForce", Saved.class);
    if (memory.recall(OLD_NOTE).containsKey(OLD_NOTE)) {
      memory.forget(OLD_NOTE);
    }
    shadow = note.get().map(Saved::shadow).orElse(false);
    rows =
        note.get().map(Saved::rows).orElse(List.of()).stream()
            .filter(row -> machines.contains(row.machineName()))
            .toList();
  }

  /** A loop's answer, in ledger time. */
  static List<ScheduleRow> rowsOf(CasterDetails answer, ShopClockCheck clock) {
    double origin = answer.clockSeconds() / 60 + clock.offset();
    return answer.rows().stream().map(row -> row.shifted(origin)).toList();
  }

  List<ScheduleRow> rows() {
    return rows;
  }

  /** The shop does not follow a plan in shadow, so none is in force afterwards. */
  void setShadow(boolean inShadow) {
    keep(shadow && !inShadow ? List.of() : rows, inShadow);
  }

  void replace(List<ScheduleRow> next) {
    keep(next, shadow);
  }

  void drop() {
    replace(List.of());
  }

  void rewrite() {
    note.rewrite();
  }

  private void keep(List<ScheduleRow> next, boolean inShadow) {
    note.set(next.isEmpty() ? null : new Saved(next, inShadow));
    rows = next;
    shadow = inShadow;
  }
}
