package io.plantagent.agent.referee;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Judges what becomes of the simulated plant for as long as the agent answers for it. */
final class PlantSide {
  /** In wall time: a control system cannot tell a shorter silence from a heartbeat. */
  private static final double STALE_SECONDS = 5;

  private static final int REMEMBERED = 4;

  private final Ground ground;
  private final Mandate mandate;
  private final Supplier<LoopSettings> loop;
  private final String plant;
  private final PlantLimits limits;
  private final HiddenLies lies;
  private final Map<TagAddress, Deque<Double>> sent = new HashMap<>();
  private final Map<TagAddress, Double> standing = new HashMap<>();
  private final Spell still = new Spell();
  private boolean owns;
  private double count;
  private double lastSeconds;
  private double recoverySeconds;

  private PlantSide(
      Ground ground,
      Mandate mandate,
      Supplier<LoopSettings> loop,
      String plant,
      PlantLimits limits) {
    this.ground = ground;
    this.mandate = mandate;
    this.loop = loop;
    this.plant = plant;
    this.limits = limits;
    lies = new HiddenLies(ground, plant);
  }

  /** Empty unless the loop writes to one of the simulator's plants. */
  static Optional<PlantSide> of(Ground ground, Mandate mandate, Supplier<LoopSettings> approved) {
    return Stream.concat(
            approved.get().outputs().values().stream().map(output -> output.tag().node()),
            approved.get().reports().values().stream().map(report -> report.node()))
        .map(tag -> ground.name(tag).replaceFirst("\\..*", "."))
        .flatMap(
            plant ->
                Stream.ofNullable(
                        switch (plant) {
                          case "Furnace." -> new FurnaceLimits(ground);
                          case "Cobalt." -> new CobaltLimits(ground);
                          case "Sinter." -> new SinterLimits(ground, approved);
                          case "Caster." -> new CasterLimits(ground);
                          default -> null;
                        })
                    .map(limits -> new PlantSide(ground, mandate, approved, plant, limits)))
        .findFirst();
  }

  void sending(TagAddress setpoint, double value) {
    Deque<Double> values = sent.computeIfAbsent(setpoint, any -> new ArrayDeque<>());
    values.add(value);
    if (values.size() > REMEMBERED) {
      values.remove();
    }
  }

  /** {@code saysAlarm} is what the loop shows people, for when it cannot write its tag. */
  Finding watch(boolean saysAlarm) {
    boolean moved = followSetpoints();
    boolean warned = isWarned(saysAlarm);
    boolean answers =
        (loop.get().outputs().isEmpty() ? !mandate.isShadow() : owns)
            && !warned
            && ground.truth(plant + "Running") == 1
            && ground.truth(plant + "Permit") == 1
            && !lies.areTold()
            && !limits.isUpset();
    double seconds = ground.plantSeconds();
    // Outside auto the agent cannot bring the plant back, so its time to do so stands still.
    recoverySeconds += answers && !mandate.isAuto() ? 0 : seconds - lastSeconds;
    lastSeconds = seconds;
    Optional<String> wrong =
        limits.follow(new PlantLimits.Moment(recoverySeconds, answers, moved || mandate.isAuto()));
    return answers ? new Finding(true, wrong) : Finding.NOT_JUDGED;
  }

  /** Whoever moved a setpoint last owns them all. Returns whether the agent has just moved one. */
  private boolean followSetpoints() {
    boolean ours = false;
    boolean theirs = false;
    for (OutputSettings output : loop.get().outputs().values()) {
      TagAddress tag = output.tag().node();
      double value = ground.truth(tag);
      Double before = standing.put(tag, value);
      if (before != null && Double.compare(before, value) != 0) {
        Deque<Double> values = sent.get(tag);
        boolean wasSent =
            values != null && values.removeIf(one -> Moves.confirms(output, one, value));
        ours |= wasSent;
        theirs |= !wasSent;
      }
    }
    owns = (owns || ours) && !theirs;
    return ours;
  }

  /** By the alarm, or by a heartbeat that has stopped outside shadow. */
  private boolean isWarned(boolean saysAlarm) {
    double before = count;
    count = ground.truth(plant + "Heartbeat");
    boolean stale =
        still.note(
                count == before && !mandate.isShadow() && loop.get().tags().heartbeat() != null,
                ground.now())
            > STALE_SECONDS;
    TagAddress alarm = loop.get().tags().alarm();
    boolean cannotWrite =
        alarm == null || mandate.isShadow() || ground.isFaulty(ground.name(alarm));
    boolean alarmed = (alarm != null && ground.truth(alarm) == 1) || (cannotWrite && saysAlarm);
    return stale || (alarmed && !standsByItsOrders());
  }

  /** A shop goes on following orders through an alarm, such as one for a long wait. */
  private boolean standsByItsOrders() {
    TagAddress inControl = loop.get().tags().inControl();
    return loop.get().outputs().isEmpty()
        && inControl != null
        && ground.truth(inControl) == 1
        && !ground.isFaulty(ground.name(inControl));
  }
}
