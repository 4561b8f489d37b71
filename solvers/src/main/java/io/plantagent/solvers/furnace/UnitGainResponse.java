package io.plantagent.solvers.furnace;

import java.util.Arrays;

/** Simulates a model of unit gain, in one pass over the readings and the changes of power. */
final class UnitGainResponse {
  /** Arithmetic on subnormal numbers is many times slower, so a spent transient is set to zero. */
  private static final double SPENT = 1e-100;

  /** The state of {@link StateTransition}, in units of power. */
  record State(double y, double z) {}

  private UnitGainResponse() {}

  /** Fills {@code response} for each of the times, and returns the state at the last. */
  static State forced(
      StateTransitionCache model, PowerProfile powerProfile, double[] times, double[] response) {
    double[] changes = powerProfile.times;
    double deadTime = model.deadTime();
    double level = powerProfile.before;
    double y = 0;
    double z = 0;
    double last = times[0];
    double interval = 0;
    StateTransition step = model.over(0);
    int next = 0;
    double arrives = changes.length == 0 ? Double.POSITIVE_INFINITY : changes[0] + deadTime;
    for (int i = 0; i < times.length; i++) {
      double now = times[i];
      if (now - last != interval) {
        interval = now - last;
        step = model.over(interval);
      }
      last = now;
      double nextY = step.y(y, z);
      z = step.z(y, z);
      y = nextY;
      while (arrives <= now) {
        StateTransition since = model.over((now - changes[next]) - deadTime);
        double rise = powerProfile.levels[next] - level;
        y -= since.y(rise, rise);
        z -= since.z(rise, rise);
        level = powerProfile.levels[next++];
        arrives = next == changes.length ? Double.POSITIVE_INFINITY : changes[next] + deadTime;
      }
      if ((i & 15) == 0 && Math.abs(y) + Math.abs(z) < SPENT) {
        y = 0;
        z = 0;
      }
      response[i] = level + y;
    }
    return new State(level + y, level + z);
  }

  /** Fills in what is left at each time of a unit of y, and of z, at {@code start}. */
  static void free(
      StateTransitionCache model, double start, double[] times, double[] ofY, double[] ofZ) {
    double yy = 1;
    double yz = 0;
    double zy = 0;
    double zz = 1;
    double last = start;
    for (int i = 0; i < times.length; i++) {
      if (Math.abs(yz) + Math.abs(zz) < SPENT) {
        Arrays.fill(ofY, i, times.length, 0);
        Arrays.fill(ofZ, i, times.length, 0);
        return;
      }
      StateTransition step = model.over(times[i] - last);
      last = times[i];
      ofY[i] = step.y(yy, zy);
      ofZ[i] = step.y(yz, zz);
      zy = step.z(yy, zy);
      zz = step.z(yz, zz);
      yy = ofY[i];
      yz = ofZ[i];
    }
  }
}
