package io.plantagent.agent.loop.safety;

import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.connectors.TagValue;
import io.plantagent.connectors.TagWrite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Judges each setpoint write as the server gets it. It shares no code with the guard. */
final class SetpointWriteChecker {
  private static final double SLACK = 1e-9;

  private final VirtualPlant plant;
  private final RandomLoop loop;
  private final Set<String> sent = new HashSet<>();

  /** What the world has done, as the test knows it. */
  boolean inputIsGood = true;

  boolean permitIsGood = true;

  /** The advice that someone has asked for. */
  final Set<Long> accepted = new HashSet<>();

  /** Kept rather than thrown, since the loop would catch and log an exception. */
  final List<String> fouls = new ArrayList<>();

  SetpointWriteChecker(VirtualPlant plant, RandomLoop loop) {
    this.plant = plant;
    this.loop = loop;
  }

  int writes() {
    return sent.size();
  }

  void judge(TagWrite write) {
    loop.outputs().stream()
        .filter(out -> out.tag().equals(write.tag().identifier()))
        .forEach(out -> judge(out, ((TagValue.Numeric) write.value()).value()));
  }

  private void judge(RandomLoop.Out out, double tagValue) {
    Predicate<Write> isThis =
        w ->
            w.status() == Write.Status.PENDING
                && w.output().equals(out.name())
                && w.tagValue() == tagValue;
    Optional<Decision> intent =
        plant.decisions().stream().filter(d -> d.writes().stream().anyMatch(isThis)).findFirst();
    if (intent.isEmpty()) {
      fouls.add("rule 7: " + out + " got " + tagValue + " with no intent on record");
      return;
    }
    Decision decision = intent.get();
    Write entry = decision.writes().stream().filter(isThis).findFirst().orElseThrow();
    BiConsumer<Boolean, String> require =
        (holds, rule) -> {
          if (!holds) {
            fouls.add(rule + ": " + out + " got " + tagValue + " in " + decision);
          }
        };
    require.accept(sent.add(decision.id() + out.name() + entry.putBack()), "rule 7, sent twice");
    require.accept(permitIsGood && plant.flag("U.Permit"), "rule 1, permit");
    double from = plant.number(out.tag()) * out.scale();
    double to = tagValue * out.scale();
    if (entry.putBack()) {
      require.accept(
          decision.writes().stream()
              .anyMatch(
                  w ->
                      !w.putBack()
                          && w.output().equals(out.name())
                          && w.from() == entry.to()
                          && w.to() == from),
          "rule 8, put back where it was, from where we put it");
      return;
    }
    require.accept(
        plant.mode() == Mode.AUTO
            || (plant.mode() == Mode.ADVISORY && accepted.contains(decision.id())),
        "rule 1, mode");
    require.accept(plant.flag("U.Running"), "rule 1, running");
    require.accept(inputIsGood && Math.abs(plant.number("U.Load") - 50) <= 50, "rule 2");
    require.accept(out.tagValue(to) == tagValue || out.type().equals("Double"), "rule 3, type");
    require.accept(isAllowed(out, to, SLACK), "rule 3, limits");
    require.accept(
        loop.outputs().stream()
            .allMatch(
                o ->
                    isAllowed(
                        o,
                        plant.number(o.tag()) * o.scale(),
                        o.type().equals("Float") ? o.grain() : SLACK)),
        "rule 3, standing");
    require.accept(
        Math.abs(to - from) <= out.maxStep() + SLACK
            || (out.zeroIsOff() && (to == 0 || (from == 0 && to <= out.low() + out.grain()))),
        "rule 4");
    require.accept(ErraticUnit.isSound(decision.result()), "rule 5");
    require.accept(Math.abs(entry.from() - from) <= SLACK, "rule 6");
  }

  private static boolean isAllowed(RandomLoop.Out out, double value, double slack) {
    return (out.zeroIsOff() && value == 0)
        || (value >= out.low() - slack && value <= out.high() + slack);
  }
}
