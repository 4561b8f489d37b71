package io.plantagent.agent.kind.feedback;

/**
 * What the model, with no offset, said for the moment of a sample.
 *
 * @param value with the plant's lag
 * @param low the least that the plant may have stood at, since the shape of its response is not
 *     known
 */
record PredictedValue(double value, double low, double high) {
  PredictedValue including(PredictedValue other) {
    return new PredictedValue(value, Math.min(low, other.low), Math.max(high, other.high));
  }

  PredictedValue plus(double change) {
    return new PredictedValue(value + change, low + change, high + change);
  }

  /** With this range, and the value in it that is nearest to {@code other}. */
  PredictedValue nearest(double other) {
    return new PredictedValue(Math.max(low, Math.min(high, other)), low, high);
  }

  /** Whether the model has said exactly 0, as for the fuel of a boiler that is off. */
  boolean isOff() {
    return low == 0 || high == 0;
  }
}
