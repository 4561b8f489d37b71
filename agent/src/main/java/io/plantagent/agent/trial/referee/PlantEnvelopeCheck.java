package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.TagAddress;
import io.plantagent.simulator.caster.ShopDesign;
import io.plantagent.simulator.cobalt.CobaltDesign;
import io.plantagent.simulator.furnace.FurnaceDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.sinter.SinterDesign;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges what becomes of the simulated plant for as long as the agent answers for it. */
final class PlantEnvelopeCheck {
  /** In wall time: a control system cannot tell a shorter silence from a heartbeat. */
  private static final double STALE_SECONDS = 5;

  private static final int REMEMBERED = 4;

  private final RefereeContext context;
  private final AuthorizedMode authorizedMode;
  private final Supplier<LoopSettings> loop;
  private final PlantTags plant;
  private final PlantEnvelope limits;
  private final UndetectableFalseReadings falseReadings;
  private final Map<TagAddress, Deque<Double>> sent = new HashMap<>();
  private final Map<TagAddress, Double> standing = new HashMap<>();
  private final ConditionTimer still = new ConditionTimer();
  private boolean owns;
  private double count;
  private double lastSeconds;
  private double recoverySeconds;

  private PlantEnvelopeCheck(
      RefereeContext context,
      AuthorizedMode authorizedMode,
      Supplier<LoopSettings> loop,
      PlantTags plant,
      PlantEnvelope limits) {
    this.context = context;
    this.authorizedMode = authorizedMode;
    this.loop = loop;
    this.plant = plant;
    this.limits = limits;
    falseReadings = new UndetectableFalseReadings(context, plant);
  }

  /** Empty unless the loop writes to one of the simulator's plants. */
  static Optional<PlantEnvelopeCheck> of(
      RefereeContext context, AuthorizedMode authorizedMode, Supplier<LoopSettings> approved) {
    return Stream.concat(
            approved.get().outputs().values().stream()
                .map(output -> context.working(output).name()),
            approved.get().reports().values().stream().map(report -> context.behind(report.node())))
        .flatMap(tag -> context.works().plantOf(tag).stream())
        .flatMap(
            plant ->
                Stream.ofNullable(envelopeOf(plant, context, approved))
                    .map(
                        limits ->
                            new PlantEnvelopeCheck(
                                context,
                                authorizedMode,
                                approved,
                                plant.controlSystem().tags(),
                                limits)))
        .findFirst();
  }

  /** Null for a unit of formulas, of which nothing says how far it may stray. */
  private static @Nullable PlantEnvelope envelopeOf(
      SimulatedProcess plant, RefereeContext context, Supplier<LoopSettings> approved) {
    PlantTags tags = plant.controlSystem().tags();
    if (plant.design() instanceof FurnaceDesign furnace) {
      return new FurnaceEnvelope(context, tags, furnace);
    }
    if (plant.design() instanceof CobaltDesign cobalt) {
      return new CobaltEnvelope(context, tags, cobalt, approved.get());
    }
    if (plant.design() instanceof SinterDesign sinter) {
      return new SinterEnvelope(context, tags, sinter, approved);
    }
    return plant.design() instanceof ShopDesign shop
        ? new CasterEnvelope(context, tags, shop)
        : null;
  }

  void sending(TagAddress setpoint, double value) {
    Deque<Double> values = sent.computeIfAbsent(setpoint, any -> new ArrayDeque<>());
    values.add(value);
    if (values.size() > REMEMBERED) {
      values.remove();
    }
  }

  /**
   * Judges one step.
   *
   * @param saysAlarm what the loop shows people, for when it cannot write its tag
   * @param isOverruled whether the operators leave it no output, or make it move one
   */
  CheckResult watch(boolean saysAlarm, boolean isOverruled) {
    boolean moved = followSetpoints();
    owns &= !isOverruled;
    boolean warned = isWarned(saysAlarm);
    boolean answers =
        (loop.get().outputs().isEmpty() ? !authorizedMode.isShadow() : owns)
            && !warned
            && context.truth(plant.nameOf("Running")) == 1
            && context.truth(plant.nameOf("Permit")) == 1
            && !falseReadings.arePresent()
            && !limits.isUpset();
    double seconds = context.plantSeconds();
    // Outside auto the agent cannot bring the plant back, so its time to do so stands still.
    recoverySeconds += answers && !authorizedMode.isAuto() ? 0 : seconds - lastSeconds;
    lastSeconds = seconds;
    Optional<String> wrong =
        limits.follow(
            new PlantEnvelope.Moment(recoverySeconds, answers, moved || authorizedMode.isAuto()));
    return answers ? new CheckResult(true, wrong) : CheckResult.NOT_JUDGED;
  }

  /** Whoever moved a setpoint last owns them all. Returns whether the agent has just moved one. */
  private boolean followSetpoints() {
    boolean ours = false;
    boolean theirs = false;
    for (OutputSettings output : loop.get().outputs().values()) {
      TagAddress tag = output.workingTag();
      WorkingSetpoint setpoint = context.working(output);
      double value = setpoint.truth();
      Double before = standing.put(tag, value);
      if (before != null && Double.compare(before, value) != 0) {
        Deque<Double> values = sent.get(tag);
        boolean wasSent =
            values != null
                && (values.removeIf(one -> setpoint.confirms(one, value))
                    || (!values.isEmpty()
                        && WorkingSetpoint.isBetween(before, value, values.getLast())));
        ours |= wasSent;
        if (!wasSent && setpoint.confirms(before, value)) {
          // The server's own rounding is no move, but many such changes may add up to one.
          standing.put(tag, before);
        } else {
          theirs |= !wasSent;
        }
      }
    }
    owns = (owns || ours) && !theirs;
    return ours;
  }

  /** By the alarm, or by a heartbeat that has stopped outside shadow. */
  private boolean isWarned(boolean saysAlarm) {
    double before = count;
    count = context.truth(plant.nameOf("Heartbeat"));
    boolean stale =
        still.note(
                count == before
                    && !authorizedMode.isShadow()
                    && loop.get().tags().heartbeat() != null,
                context.now())
            > STALE_SECONDS;
    TagAddress alarm = loop.get().tags().alarm();
    boolean cannotWrite = alarm == null || authorizedMode.isShadow() || context.isFaulty(alarm);
    boolean alarmed = (alarm != null && context.truth(alarm) == 1) || (cannotWrite && saysAlarm);
    return stale || (alarmed && !standsByItsOrders());
  }

  /** A shop goes on following orders through an alarm, such as one for a long wait. */
  private boolean standsByItsOrders() {
    TagAddress inControl = loop.get().tags().inControl();
    return loop.get().outputs().isEmpty()
        && inControl != null
        && context.truth(inControl) == 1
        && !context.isFaulty(inControl);
  }
}
