package io.plantagent.agent.caster;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import java.util.List;
import java.util.Set;

/** The plan that the shop is to follow, in ledger time. It outlasts a restart. */
final class PlanInForce {
  /** Release 0.1.0's note does not say whether its plan was made in shadow, so it is not used. */
  private static final String OLD_NOTE = "plan";

  /** {@code shadow} is true for a plan that was made in shadow, or has been through it. */
  record Kept(List<Row> rows, boolean shadow) {}

  private final Note<Kept> note;
  private List<Row> rows;
  private boolean shadow;

  PlanInForce(Memory memory, Set<String> machines) {
    note = new Note<>(memory, "inForce", Kept.class);
    if (memory.recall(OLD_NOTE).containsKey(OLD_NOTE)) {
      memory.forget(OLD_NOTE);
    }
    shadow = note.get().map(Kept::shadow).orElse(false);
    rows =
        note.get().map(Kept::rows).orElse(List.of()).stream()
            .filter(row -> machines.contains(row.machineName()))
            .toList();
  }

  /** A loop's answer, in ledger time. */
  static List<Row> rowsOf(Answer answer, ShopClock clock) {
    double origin = Answer.number(answer.details(), "clock") / 60 + clock.offset();
    return Row.in(answer).stream().map(row -> row.shifted(origin)).toList();
  }

  List<Row> rows() {
    return rows;
  }

  /** The shop does not follow a plan in shadow, so none is in force afterwards. */
  void setShadow(boolean inShadow) {
    keep(shadow && !inShadow ? List.of() : rows, inShadow);
  }

  void replace(List<Row> next) {
    keep(next, shadow);
  }

  void drop() {
    replace(List.of());
  }

  void rewrite() {
    note.rewrite();
  }

  private void keep(List<Row> next, boolean inShadow) {
    note.set(next.isEmpty() ? null : new Kept(next, inShadow));
    rows = next;
    shadow = inShadow;
  }
}
