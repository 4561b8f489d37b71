package io.plantagent.agent.history;

import java.util.Map;

/**
 * One decision against what was done, both priced by the model.
 *
 * @param line the export's line
 * @param hour counted from the export's first row
 * @param hours how long it stands for
 * @param doneAbnormal whether what was done left the unit's key value on the wrong side
 * @param reachable false where the advice is only the best of a bad job
 */
public record BacktestComparison(
    int line,
    double hour,
    double hours,
    Map<String, Double> done,
    Map<String, Double> advised,
    double donePerHour,
    double advisedPerHour,
    boolean doneAbnormal,
    boolean reachable) {

  BacktestComparison lasting(double longer) {
    return new BacktestComparison(
        line, hour, longer, done, advised, donePerHour, advisedPerHour, doneAbnormal, reachable);
  }
}
