package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What holds a shop's loop, and what needs a person while it goes on. */
final class ShopAlarms {
  /** The setbacks of the last plan or advice. */
  record ReportedSetbacks(List<Message> setbacks) {}

  private final PersistentValue<ReportedSetbacks> note;
  private final Message howToDiscard;

  /** A copy of the note, which can be read while the journal is down. */
  private List<Message> setbacks = List.of();

  ShopAlarms(LoopTracker.Context context) {
    note = new PersistentValue<>(context.memory(), "setbacks", ReportedSetbacks.class);
    howToDiscard = Message.of("caster.howToDiscardLedger", context.loop().name());
  }

  List<Message> setbacks() {
    return setbacks;
  }

  void recallSetbacks() {
    setbacks = note.get().map(ReportedSetbacks::setbacks).orElse(List.of());
  }

  void reportSetbacks(CasterDetails answer) {
    keep(PlanMessages.firstSetbacks(answer.setbacksOrNone()));
  }

  void forgetSetbacks() {
    note.rewrite();
    keep(List.of());
  }

  private void keep(List<Message> sentences) {
    note.set(sentences.isEmpty() ? null : new ReportedSetbacks(sentences));
    // An answer from the journal may have only the English, while the note has kept the keys.
    recallSetbacks();
  }

  /** In auto nobody sees a plan before the shop does, so a doubt about poured heats holds it. */
  Optional<Message> fault(ShopProgressReader shop, HeatPositions positions, Mode mode) {
    return shop.fault()
        .map(fault -> Message.of("caster.ledgerKept", fault).then(howToDiscard))
        .or(() -> mode == Mode.AUTO ? shop.unobserved.doubt(positions) : Optional.empty());
  }

  /** The alarms that the shop's tags give. */
  List<Message> ofProgress(ShopProgressReader shop, HeatPositions positions, Mode mode) {
    List<Message> alarms = new ArrayList<>(positions.unlistedHeatAlarms());
    alarms.addAll(positions.overdueAlarms());
    alarms.addAll(shop.warnings());
    alarms.addAll(shop.otherClockAlarms());
    alarms.addAll(mode == Mode.AUTO ? shop.untaken.alarms() : List.of());
    alarms.addAll(shop.unobserved.alarms(positions));
    alarms.addAll(shop.unobserved.stays.alarms(positions));
    shop.unobserved
        .doubt(positions)
        .filter(any -> mode != Mode.AUTO)
        .ifPresent(doubt -> alarms.add(Message.of("caster.checkPlan", doubt)));
    if (shop.isUnconfirmed()) {
      alarms.add(Message.of("caster.changedTagsUnconfirmed").then(howToDiscard));
    }
    return alarms;
  }
}
