package io.plantagent.agent.kind.furnace;

/**
 * One row of a loop's history.
 *
 * @param seconds plant time, which runs on across restarts
 * @param power the mean since the sample before; after a gap, the reading itself
 * @param temperature NaN once it has been found untrue
 * @param afterGap whether nobody watched the power since the sample before
 */
record FurnaceSample(double seconds, double power, double temperature, boolean afterGap) {
  static FurnaceSample parse(String line) {
    String[] cells = line.split(" ", -1);
    return new FurnaceSample(
        Double.parseDouble(cells[0]),
        Double.parseDouble(cells[1]),
        Double.parseDouble(cells[2]),
        cells.length > 3);
  }

  static FurnaceSample ofPower(double seconds, double power) {
    return new FurnaceSample(seconds, power, Double.NaN, true);
  }

  boolean isPowerOnly() {
    return afterGap && Double.isNaN(temperature);
  }

  String toLine() {
    return seconds + " " + power + " " + temperature + (afterGap ? " gap" : "");
  }

  FurnaceSample doubted() {
    return new FurnaceSample(seconds, power, Double.NaN, afterGap);
  }
}
