package io.plantagent.agent.furnace;

/**
 * One row of a loop's history.
 *
 * @param seconds plant time, which runs on across restarts
 * @param power the mean since the sample before; after a gap, the reading itself
 * @param temperature NaN once it has been found untrue
 * @param afterGap whether nobody watched the power since the sample before
 */
record Sample(double seconds, double power, double temperature, boolean afterGap) {
  static Sample parse(String line) {
    String[] cells = line.split(" ", -1);
    return new Sample(
        Double.parseDouble(cells[0]),
        Double.parseDouble(cells[1]),
        Double.parseDouble(cells[2]),
        cells.length > 3);
  }

  static Sample ofPower(double seconds, double power) {
    return new Sample(seconds, power, Double.NaN, true);
  }

  boolean isPowerOnly() {
    return afterGap && Double.isNaN(temperature);
  }

  String toLine() {
    return seconds + " " + power + " " + temperature + (afterGap ? " gap" : "");
  }

  Sample doubted() {
    return new Sample(seconds, power, Double.NaN, afterGap);
  }
}
