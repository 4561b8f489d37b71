package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.Message;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says when a shop needs a new plan. It knows what the last decision knew, so only news counts. */
final class ReplanTrigger {
  private static final Message MOVED_ON = Message.of("caster.movedOnUnseen");

  /**
   * What a plan is made for.
   *
   * @param orderBook its fingerprint
   * @param down the machines, in the order of their names
   * @param returns when some of them are expected back
   * @param clockOffset undoes the steps of the shop's clock; 0 if no due date or stop moves with
   *     them
   */
  record Basis(
      String orderBook, Set<String> down, Map<String, Double> returns, double clockOffset) {
    /** As a question and its answer store it. */
    String stored() {
      return String.join(
              " ",
              orderBook,
              String.join(" ", down),
              returns.isEmpty() ? "" : returns.toString(),
              clockOffset == 0 ? "" : Double.toString(clockOffset))
          .strip();
    }
  }

  private final boolean followsProgress;
  private final Set<String> knownDeviations = new HashSet<>();
  private Basis decidedOn;
  private boolean planDropped;

  ReplanTrigger(String orderBook, boolean followsProgress) {
    this.followsProgress = followsProgress;
    decidedOn = new Basis(orderBook, Set.of(), Map.of(), 0);
  }

  /** Why a decision is due, as a clause. {@code plan} is the one in force. */
  Optional<Message> cause(Basis now, List<ScheduleRow> plan, HeatPositions positions) {
    if (planDropped) {
      return Optional.of(MOVED_ON);
    }
    if (!now.orderBook.equals(decidedOn.orderBook)) {
      return Optional.of(Message.of("caster.orderBookChanged"));
    }
    if (!now.down.equals(decidedOn.down)) {
      return Optional.of(
          Message.list(
              Stream.concat(
                      now.down.stream()
                          .filter(machine -> !decidedOn.down.contains(machine))
                          .map(machine -> Message.of("caster.machineWentDown", machine)),
                      decidedOn.down.stream()
                          .filter(machine -> !now.down.contains(machine))
                          .map(machine -> Message.of("caster.machineCameBack", machine)))
                  .toList()));
    }
    if (now.clockOffset != decidedOn.clockOffset) {
      return Optional.of(Message.of("timetable.clockSet"));
    }
    if (!now.returns.equals(decidedOn.returns)) {
      return Optional.of(Message.of("timetable.returnChanged"));
    }
    return deviations(plan, positions)
        .filter(deviation -> !knownDeviations.contains(deviation.key()))
        .map(PlanDeviation::message)
        .findFirst();
  }

  /** Why advice must no longer be accepted, as a clause. */
  Optional<Message> outdates(
      CasterDetails advice, Basis now, ShopClockCheck clock, HeatPositions positions) {
    if (planDropped) {
      return Optional.of(MOVED_ON);
    }
    if (!now.stored().equals(advice.basis())) {
      return Optional.of(Message.of("caster.basisChanged"));
    }
    return deviations(PlanInForce.rowsOf(advice, clock), positions)
        .filter(PlanDeviation::begun)
        .map(PlanDeviation::message)
        .findFirst();
  }

  /** A decision is being made, so all of this is no longer news. */
  void decided(Basis now, List<ScheduleRow> plan, HeatPositions positions) {
    planDropped = false;
    decidedOn = now;
    knownDeviations.clear();
    deviations(plan, positions).forEach(deviation -> knownDeviations.add(deviation.key()));
  }

  void planDropped() {
    planDropped = true;
  }

  void planReplaced() {
    knownDeviations.clear();
  }

  private Stream<PlanDeviation> deviations(List<ScheduleRow> plan, HeatPositions positions) {
    return followsProgress ? PlanDeviation.from(plan, positions).stream() : Stream.empty();
  }
}
