package io.plantagent.solvers.bench;

import java.lang.management.ManagementFactory;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** One figure from each of several seeded runs. */
final class RunSample {
  private final DescriptiveStatistics figures = new DescriptiveStatistics();

  static RunSample over(int runs, LongToDoubleFunction run) {
    RunSample sample = new RunSample();
    for (int seed = 1; seed <= runs; seed++) {
      sample.add(run.applyAsDouble(seed));
    }
    return sample;
  }

  /** This thread's processor time, which other work on the machine does not add to. */
  static double cpuMillis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
  }

  void add(double figure) {
    figures.addValue(figure);
  }

  double mean() {
    return figures.getMean();
  }

  double median() {
    return figures.getPercentile(50);
  }

  double max() {
    return figures.getMax();
  }
}
