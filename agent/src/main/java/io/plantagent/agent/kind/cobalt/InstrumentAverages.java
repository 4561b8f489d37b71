package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.StuckMeterCheck;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.solvers.cobalt.dynamic.FirstOrderLag;
import io.plantagent.solvers.cobalt.dynamic.OperatingConditions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Flow, temperature and each reactor's ORP, averaged over time. An ORP is the measured one where
 * that can be believed, and otherwise follows its setpoint. Each is a magnitude.
 */
final class InstrumentAverages {
  private static final double OFFSET_MEMORY_HOURS = 1;

  /** A measured ORP this near to its lagged setpoint is on its way there. */
  private static final double FOLLOWING_MV = 8;

  private final List<CobaltModelSettings.Tank> tanks;
  private final List<String> names;
  private final List<String> movable;
  private final OrpMeasurementCheck probes;
  private final double lagHours;

  /** Each setpoint; for an output that is not mapped, the last answer. */
  private final double[] asked;

  private final double[] lagged;
  private final double[] offsets;

  /** As {@code lagged}, but never started from a reading, so that it moves only with a setpoint. */
  private final double[] expected;

  /** NaN where there is no reading. */
  private final double[] measured;

  /** Whether there has been a reading. One that goes missing leaves a reactor where it was. */
  private final boolean[] everMeasured;

  /** The reactors that operators hold, by index. */
  private final Map<Integer, OrpInHand> inHand = new TreeMap<>();

  private final GiveBackMargin giveBack;
  private final ReactorsInHandStore store;
  private final double[] orpSums;
  private double flow;
  private double temperature;
  private double flowSum;
  private double temperatureSum;
  private double hours;

  /** {@code hasRunBefore} says whether an operator may have taken a reactor during a stop. */
  InstrumentAverages(
      CobaltModelSettings train,
      LoopTracker.Context context,
      OrpMeasurementCheck probes,
      UnitObservation first,
      boolean hasRunBefore) {
    LoopSettings loop = context.loop();
    this.store = new ReactorsInHandStore(context.memory());
    this.probes = probes;
    this.giveBack = new GiveBackMargin(train);
    int count = train.reactors().size();
    tanks = train.reactors();
    names = IntStream.range(0, count).mapToObj(CobaltSignalNames::orp).toList();
    movable = names.stream().filter(loop.outputs()::containsKey).toList();
    lagHours = FeedbackSettings.hours(train.feedback().orpLag());
    asked = tanks.stream().mapToDouble(t -> Math.abs(t.orp().low() + t.orp().high()) / 2).toArray();
    lagged = new double[count];
    offsets = new double[count];
    measured = new double[count];
    everMeasured = new boolean[count];
    orpSums = new double[count];
    expected = new double[count];
    reactors()
        .filter(i -> hasRunBefore && first.isInHand(names.get(i)))
        .forEach(i -> inHand.put(i, OrpInHand.resumed(Double.NaN, Double.NaN)));
    recallInHand(loop);
    resume(first);
    Arrays.setAll(expected, i -> asked[i]);
  }

  /** An edit may have removed a reactor, or its probe. */
  private void recallInHand(LoopSettings loop) {
    ReactorsInHandStore.Saved saved = store.recall();
    saved.givenBack().stream()
        .filter(one -> one.reactor() < tanks.size())
        .forEach(giveBack::restore);
    for (ReactorsInHandStore.Held held : saved.inHand()) {
      int i = held.reactor();
      if (i < tanks.size()) {
        boolean hasProbe = loop.inputs().containsKey(names.get(i));
        inHand.put(
            i,
            hasProbe
                ? OrpInHand.resumed(held.readingMv(), held.setpointThenMv())
                : new OrpInHand());
        lagged[i] = held.orpMv();
      }
    }
  }

  /** Stores what a restart must know of the reactors in hand. The offsets do not outlast one. */
  void keepInHand() {
    List<ReactorsInHandStore.Held> all = new ArrayList<>();
    inHand.forEach(
        (i, held) ->
            all.add(
                new ReactorsInHandStore.Held(
                    i, held.lastReadingMv() + offsets[i], held.setpointThenMv(), lagged[i])));
    store.keep(new ReactorsInHandStore.Saved(all, giveBack.saved()));
  }

  /** Starts again, after a time in which nothing was seen. */
  void resume(UnitObservation now) {
    read(now);
    Arrays.setAll(lagged, i -> Double.isNaN(measured[i]) ? asked[i] : measured[i] - offsets[i]);
  }

  /** A setpoint seen now has stood since the last look, since the loop writes just after one. */
  void follow(UnitObservation now, double elapsedHours) {
    double[] before = measured.clone();
    reactors().forEach(i -> check(i, now, elapsedHours));
    flowSum += flow * elapsedHours / 2;
    temperatureSum += temperature * elapsedHours / 2;
    read(now);
    flowSum += flow * elapsedHours / 2;
    temperatureSum += temperature * elapsedHours / 2;
    hours += elapsedHours;
    giveBack.pass(flow * elapsedHours);
    FirstOrderLag lag = FirstOrderLag.over(elapsedHours, lagHours);
    FirstOrderLag learning = FirstOrderLag.over(elapsedHours, OFFSET_MEMORY_HOURS);
    for (int i = 0; i < asked.length; i++) {
      double mean = (before[i] + measured[i]) / 2;
      orpSums[i] +=
          elapsedHours * (Double.isNaN(mean) ? lag.mean(lagged[i], asked[i]) + offsets[i] : mean);
      if (inHand.containsKey(i) && !Double.isNaN(measured[i])) {
        // Its gap to the setpoint is no offset, and it sets out from here when it is given back.
        lagged[i] = measured[i] - offsets[i];
        continue;
      }
      lagged[i] = lag.end(lagged[i], asked[i]);
      offsets[i] =
          learning.end(
              offsets[i], Double.isNaN(measured[i]) ? offsets[i] : measured[i] - lagged[i]);
    }
  }

  /** An output that nothing shows is taken to follow the loop's answers. */
  void assume(Map<String, Double> outputs) {
    for (int i = 0; i < asked.length; i++) {
      if (!movable.contains(names.get(i)) && !isFixed(i)) {
        asked[i] = Math.abs(outputs.getOrDefault(names.get(i), asked[i]));
      }
    }
  }

  /** How long the mean has been gathering. */
  double hours() {
    return hours;
  }

  /** The mean so far, which then starts afresh. */
  OperatingConditions takeMean() {
    OperatingConditions mean =
        new OperatingConditions(
            flowSum / hours,
            temperatureSum / hours,
            Arrays.stream(orpSums).mapToObj(sum -> sum / hours).toList());
    Arrays.fill(orpSums, 0);
    flowSum = 0;
    temperatureSum = 0;
    hours = 0;
    return mean;
  }

  OperatingConditions now() {
    return new OperatingConditions(flow, temperature, reactors().mapToObj(this::orp).toList());
  }

  List<Double> orpLessOffsets() {
    return reactors().mapToObj(i -> orp(i) - offsets[i]).toList();
  }

  List<Double> offsets() {
    return Arrays.stream(offsets).boxed().toList();
  }

  /** By output, where each reactor in hand is heading, less its offset. */
  Map<String, Double> inHandMv() {
    Map<String, Double> heading = new TreeMap<>();
    for (int i : inHand.keySet()) {
      double now = orp(i) - offsets[i];
      double toGo = Math.abs(now - expected[i]) <= FOLLOWING_MV ? asked[i] - expected[i] : 0;
      heading.put(names.get(i), Math.max(0, Double.isNaN(measured[i]) ? asked[i] : now + toGo));
    }
    return heading;
  }

  /** The share of the target by which to aim lower, after a reactor has been given back. */
  double giveBackMargin() {
    return giveBack.share(asked);
  }

  /** The measured reactors that someone else sets, while the loop sets the rest. */
  List<String> fixed() {
    return reactors().filter(this::isFixed).mapToObj(names::get).toList();
  }

  private boolean isFixed(int reactor) {
    return !movable.isEmpty() && !movable.contains(names.get(reactor)) && everMeasured[reactor];
  }

  /** The gap to a reading that does not respond is no offset, so what it added is taken back. */
  private void check(int reactor, UnitObservation now, double elapsedHours) {
    String name = names.get(reactor);
    boolean givenBack = inHand.containsKey(reactor) && !now.isInHand(name);
    expected[reactor] =
        givenBack
            ? lagged[reactor]
            : FirstOrderLag.over(elapsedHours, lagHours).end(expected[reactor], asked[reactor]);
    probes.observe(
        reactor,
        new StuckMeterCheck.Moment(
            Math.abs(now.inputs().getOrDefault(name, Double.NaN)),
            expected[reactor],
            -offsets[reactor],
            now.permitted()
                && now.setpoints().containsKey(name)
                && !now.isInHand(name)
                && !givenBack,
            3600 * elapsedHours),
        now.isInHand(name));
    probes.offsetBeforeDoubt(reactor).ifPresent(offset -> offsets[reactor] = offset);
  }

  private double orp(int reactor) {
    return Double.isNaN(measured[reactor]) ? lagged[reactor] + offsets[reactor] : measured[reactor];
  }

  private void read(UnitObservation now) {
    flow = requireNonNull(now.inputs().get("flow"));
    temperature = requireNonNull(now.inputs().get("temperature"));
    for (int i = 0; i < asked.length; i++) {
      CobaltModelSettings.Tank tank = tanks.get(i);
      double reading = now.inputs().getOrDefault(names.get(i), Double.NaN);
      double setpoint = now.setpoints().getOrDefault(names.get(i), Double.NaN);
      boolean believed =
          tank.couldRead(reading) && !probes.isStuck(i) && probes.offsetBeforeDoubt(i).isEmpty();
      measured[i] = believed ? Math.abs(reading) : Double.NaN;
      everMeasured[i] |= believed;
      if (now.isInHand(names.get(i))) {
        OrpInHand held = inHand.computeIfAbsent(i, any -> new OrpInHand());
        held.observe(
            believed || tank.isIdleAt(reading) ? Math.abs(reading) - offsets[i] : Double.NaN,
            tank.creditFor(setpoint),
            expected[i]);
        measured[i] = held.measuredMv() + offsets[i];
        asked[i] = held.askedMv();
        continue;
      }
      if (inHand.remove(i) != null) {
        giveBack.givenBack(i, lagged[i]);
      }
      if (tank.couldRead(setpoint)) {
        asked[i] = Math.abs(setpoint);
      } else if (believed) {
        asked[i] = Math.abs(tank.orp().clamp(Math.copySign(reading, tank.orp().low())));
      }
    }
  }

  private IntStream reactors() {
    return IntStream.range(0, asked.length);
  }
}
