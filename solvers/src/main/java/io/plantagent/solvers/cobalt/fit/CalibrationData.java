package io.plantagent.solvers.cobalt.fit;

import io.plantagent.solvers.cobalt.dynamic.OperatingConditions;
import java.util.List;

/** What a train went through and what was measured of it, in order of time. */
public record CalibrationData(List<Stretch> stretches) {

  /**
   * The series of the laboratory's results. Reactor i's zinc, in kg/h, is series {@code ZINC + i}.
   */
  public static final int INLET = 0;

  public static final int OUTLET = 1;
  public static final int ZINC = 2;

  /**
   * A few minutes, and the samples that were taken at their end.
   *
   * @param seen false where the unit was stopped or the record has a gap
   */
  public record Stretch(
      OperatingConditions mean, double hours, boolean seen, List<Sample> samples) {}

  /** {@code conditions} is that of the very moment. */
  public record Sample(int series, double value, OperatingConditions conditions) {}

  List<Sample> samples() {
    return stretches.stream().flatMap(stretch -> stretch.samples.stream()).toList();
  }

  public int count(int series) {
    return (int) samples().stream().filter(sample -> sample.series == series).count();
  }

  /** As far as that many outlet results. */
  CalibrationData upTo(int results) {
    int end = 0;
    for (long count = 0; count < results; end++) {
      count += stretches.get(end).samples.stream().filter(s -> s.series == OUTLET).count();
    }
    return new CalibrationData(stretches.subList(0, end));
  }
}
