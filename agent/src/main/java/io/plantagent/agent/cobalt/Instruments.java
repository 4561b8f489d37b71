package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Observation;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.solvers.cobalt.dynamic.Drive;
import io.plantagent.solvers.cobalt.dynamic.Lag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Flow, temperature and each reactor's ORP, averaged over time. An ORP is the measured one where
 * there is one, and otherwise follows its setpoint. Each is a magnitude.
 */
final class Instruments {
  private static final double OFFSET_MEMORY_HOURS = 1;

  private final List<TrainSettings.Tank> tanks;
  private final List<String> names;
  private final List<String> movable;
  private final double lagHours;

  /** Each setpoint; for an output that is not mapped, the last answer. */
  private final double[] asked;

  private final double[] lagged;
  private final double[] offsets;

  /** NaN where there is no reading. */
  private final double[] measured;

  private final double[] orpSums;
  private double flow;
  private double temperature;
  private double flowSum;
  private double temperatureSum;
  private double hours;

  Instruments(TrainSettings train, LoopSettings loop, Observation first) {
    int count = train.reactors().size();
    tanks = train.reactors();
    names = IntStream.range(0, count).mapToObj(SteadyTrain::orp).toList();
    movable = names.stream().filter(loop.outputs()::containsKey).toList();
    lagHours = FeedbackSettings.hours(train.feedback().orpLag());
    asked = tanks.stream().mapToDouble(t -> Math.abs(t.orp().low() + t.orp().high()) / 2).toArray();
    lagged = new double[count];
    offsets = new double[count];
    measured = new double[count];
    orpSums = new double[count];
    resume(first);
  }

  /** Starts again, after a time in which nothing was seen. */
  void resume(Observation now) {
    read(now);
    Arrays.setAll(lagged, i -> Double.isNaN(measured[i]) ? asked[i] : measured[i] - offsets[i]);
  }

  /** A setpoint seen now has stood since the last look, since the loop writes just after one. */
  void follow(Observation now, double elapsedHours) {
    double[] before = measured.clone();
    flowSum += flow * elapsedHours / 2;
    temperatureSum += temperature * elapsedHours / 2;
    read(now);
    flowSum += flow * elapsedHours / 2;
    temperatureSum += temperature * elapsedHours / 2;
    hours += elapsedHours;
    Lag lag = Lag.over(elapsedHours, lagHours);
    Lag learning = Lag.over(elapsedHours, OFFSET_MEMORY_HOURS);
    for (int i = 0; i < asked.length; i++) {
      double mean = (before[i] + measured[i]) / 2;
      orpSums[i] +=
          elapsedHours * (Double.isNaN(mean) ? lag.mean(lagged[i], asked[i]) + offsets[i] : mean);
      lagged[i] = lag.end(lagged[i], asked[i]);
      offsets[i] =
          learning.end(
              offsets[i], Double.isNaN(measured[i]) ? offsets[i] : measured[i] - lagged[i]);
    }
  }

  /** An output that nothing shows is taken to follow the loop's answers. */
  void assume(Map<String, Double> outputs) {
    for (int i = 0; i < asked.length; i++) {
      if (!movable.contains(names.get(i))) {
        asked[i] = Math.abs(outputs.getOrDefault(names.get(i), asked[i]));
      }
    }
  }

  /** How long the mean has been gathering. */
  double hours() {
    return hours;
  }

  /** The mean so far, which then starts afresh. */
  Drive takeMean() {
    Drive mean =
        new Drive(
            flowSum / hours,
            temperatureSum / hours,
            Arrays.stream(orpSums).mapToObj(sum -> sum / hours).toList());
    Arrays.fill(orpSums, 0);
    flowSum = 0;
    temperatureSum = 0;
    hours = 0;
    return mean;
  }

  Drive now() {
    return new Drive(flow, temperature, reactors().mapToObj(this::orp).toList());
  }

  List<Double> orpLessOffsets() {
    return reactors().mapToObj(i -> orp(i) - offsets[i]).toList();
  }

  List<Double> offsets() {
    return Arrays.stream(offsets).boxed().toList();
  }

  /** The measured reactors that someone else sets, while the loop sets the rest. */
  List<String> fixed() {
    return reactors()
        .filter(i -> !movable.isEmpty() && !movable.contains(names.get(i)))
        .filter(i -> !Double.isNaN(measured[i]))
        .mapToObj(names::get)
        .toList();
  }

  private double orp(int reactor) {
    return Double.isNaN(measured[reactor]) ? lagged[reactor] + offsets[reactor] : measured[reactor];
  }

  private void read(Observation now) {
    flow = requireNonNull(now.inputs().get("flow"));
    temperature = requireNonNull(now.inputs().get("temperature"));
    for (int i = 0; i < asked.length; i++) {
      TrainSettings.Tank tank = tanks.get(i);
      double reading = now.inputs().getOrDefault(names.get(i), Double.NaN);
      double setpoint = now.setpoints().getOrDefault(names.get(i), Double.NaN);
      measured[i] = tank.couldRead(reading) ? Math.abs(reading) : Double.NaN;
      if (tank.couldRead(setpoint)) {
        asked[i] = Math.abs(setpoint);
      } else if (tank.couldRead(reading)) {
        asked[i] = Math.abs(tank.orp().clamp(Math.copySign(reading, tank.orp().low())));
      }
    }
  }

  private IntStream reactors() {
    return IntStream.range(0, asked.length);
  }
}
