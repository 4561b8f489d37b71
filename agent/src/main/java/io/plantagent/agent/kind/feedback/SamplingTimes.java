package io.plantagent.agent.kind.feedback;

/**
 * What one measurement has made of its samples' times.
 *
 * @param ofValue the sampling time, in seconds since 1970, that came with its tag's value
 * @param latest the last sampling time that it has had
 * @param lateness the usual plant seconds from making the product to its result; 0 until known
 * @param doubted whether the last value came with no time that could be right
 */
record SamplingTimes(double ofValue, double latest, double lateness, boolean doubted) {
  static final SamplingTimes NONE = new SamplingTimes(0, 0, 0, false);

  private static final double SMOOTHING = 0.2;

  SamplingTimes withValueAt(double time, boolean isDoubted) {
    return new SamplingTimes(time, time, lateness, isDoubted);
  }

  SamplingTimes withRepeatAt(double time) {
    return new SamplingTimes(ofValue, time, lateness, doubted);
  }

  SamplingTimes withLateness(double seconds) {
    return new SamplingTimes(
        ofValue,
        latest,
        lateness == 0 ? seconds : lateness + SMOOTHING * (seconds - lateness),
        doubted);
  }
}
