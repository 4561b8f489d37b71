package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Follows each sample from the feeders, along the strand to the sampler, and on to its result. */
final class StrandLaboratory {
  /**
   * The assays and properties as reported, and the plant second at which the sample left the
   * strand.
   */
  record Report(Map<String, Double> results, long sampledAt) {}

  private final long everySeconds;
  private final long strandSeconds;
  private final long labSeconds;
  private final double error;
  private final SplittableRandom random;
  private final Deque<Report> onTheirWay = new ArrayDeque<>();
  private long nextSampleAt;

  /** Its first samples are from before the start, so that one is reported at once. */
  StrandLaboratory(
      SinterSettings.Laboratory settings,
      Duration strandDelay,
      boolean noise,
      SplittableRandom random) {
    everySeconds = settings.every().toSeconds();
    strandSeconds = strandDelay.toSeconds();
    labSeconds = settings.delay().toSeconds();
    error = noise ? settings.error() : 0;
    this.random = random;
    nextSampleAt = Math.floorDiv(-labSeconds, everySeconds) * everySeconds;
  }

  /**
   * Called for every step.
   *
   * @param mix the assays of the sinter that the feeders' mix will make; empty if they deliver
   *     nothing, and then that sample is left out
   */
  void observe(long second, Supplier<Map<String, Double>> mix) {
    for (; nextSampleAt - strandSeconds <= second; nextSampleAt += everySeconds) {
      Map<String, Double> results = new LinkedHashMap<>(mix.get());
      results.replaceAll((name, value) -> value * (1 + error * random.nextGaussian()));
      if (!results.isEmpty()) {
        onTheirWay.add(new Report(results, nextSampleAt));
      }
    }
  }

  /** The latest result that has come out since the last call. */
  Optional<Report> report(long second) {
    Report latest = null;
    while (!onTheirWay.isEmpty() && onTheirWay.getFirst().sampledAt() + labSeconds <= second) {
      latest = onTheirWay.removeFirst();
    }
    return Optional.ofNullable(latest);
  }
}
