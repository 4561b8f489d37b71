package io.plantagent.simulator.formula;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PendingResults;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.Sampling;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Samples one defined value, and reports it late and with an error. */
final class SimulatedAnalyser {
  private static final double USUAL_ERROR = 0.01;

  private final SimulatedTag result;
  private final SimulatedTag time;
  private final Supplier<Double> sample;
  private final PendingResults<Double> results;
  private long published = Long.MIN_VALUE;

  SimulatedAnalyser(
      PlantTags tags,
      String name,
      Sampling sampling,
      DoubleSupplier truth,
      boolean noisy,
      SplittableRandom random) {
    result =
        tags.instrument(
            "measured." + name, "in.measured." + name, "", FormulaPlant.ANY, "The latest result");
    time =
        tags.declare(
            tags.spec("sampled." + name, "sampled." + name, DataType.DATE_TIME)
                .withAccess(Access.READ)
                .withDescription("When its sample was taken"));
    sample =
        () -> {
          double value = truth.getAsDouble();
          double error =
              Double.isNaN(sampling.error()) ? USUAL_ERROR * Math.abs(value) : sampling.error();
          return noisy ? value + error * random.nextGaussian() : value;
        };
    results = new PendingResults<>(sampling, sample);
  }

  void stepTo(long second, boolean running) {
    results.stepTo(second, running, sample);
  }

  void publish(SimulationTime now) {
    PendingResults.Reported<Double> latest = results.reported();
    if (latest.sampledAt() != published) {
      published = latest.sampledAt();
      result.publish(latest.result());
      time.publish(new TagValue.Moment(now.clockAt(latest.sampledAt())));
    }
  }
}
