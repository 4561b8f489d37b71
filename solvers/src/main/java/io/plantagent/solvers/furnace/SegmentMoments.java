package io.plantagent.solvers.furnace;

import java.util.Arrays;

/**
 * One segment's sums of products, with its own unknowns (baseline and starting state) eliminated.
 * What is left ties the temperature to the forced response, and so gives the gain.
 */
final class SegmentMoments {
  private static final int OWN = 3;
  private static final int RESPONSE = 3;
  private static final int TEMPERATURE = 4;

  /** A column with less than this share of itself left repeats the ones before it. */
  private static final double NEW = 1e-11;

  /** The upper triangle for 1, the two free responses, the forced one, and the temperature. */
  private final double[][] sums = new double[TEMPERATURE][TEMPERATURE + 1];

  SegmentMoments(RecordSegment segment, double[] response, double[] ofY, double[] ofZ) {
    addForced(segment, response);
    if (segment.free) {
      addFree(segment, response, ofY, ofZ);
    }
    double[] whole = {sums[0][0], sums[1][1], sums[2][2], sums[3][3]};
    for (int pivot = 0; pivot <= RESPONSE; pivot++) {
      if (!(sums[pivot][pivot] > NEW * whole[pivot] + 1e-150)) {
        Arrays.fill(sums[pivot], 0);
        continue;
      }
      for (int row = pivot + 1; row <= RESPONSE; row++) {
        double share = sums[pivot][row] / sums[pivot][pivot];
        for (int column = row; column <= TEMPERATURE; column++) {
          sums[row][column] -= share * sums[pivot][column];
        }
      }
    }
  }

  double responseSquared() {
    return sums[RESPONSE][RESPONSE];
  }

  double responseByTemperature() {
    return sums[RESPONSE][TEMPERATURE];
  }

  /** The baseline's distance from the mean temperature, then the two starting states. */
  double[] own(double gain) {
    double[] own = new double[OWN];
    for (int row = OWN - 1; row >= 0; row--) {
      double rest = sums[row][TEMPERATURE] - gain * sums[row][RESPONSE];
      for (int column = row + 1; column < OWN; column++) {
        rest -= sums[row][column] * own[column];
      }
      own[row] = over(rest, row);
    }
    return own;
  }

  /** The baseline's variance for noise of unit variance, were the model known. */
  double baselineVariance() {
    double first = over(-sums[0][1], 0);
    double second = over(-sums[0][2], 0) - over(sums[1][2], 1) * first;
    return over(1, 0) + over(first * first, 1) + over(second * second, 2);
  }

  private double over(double value, int pivot) {
    return sums[pivot][pivot] == 0 ? 0 : value / sums[pivot][pivot];
  }

  private void addForced(RecordSegment segment, double[] response) {
    double[] temperatures = segment.temperatures;
    double mean = segment.meanTemperature;
    double s = 0;
    double ss = 0;
    double t = 0;
    double st = 0;
    for (int i = 0; i < temperatures.length; i++) {
      double rise = temperatures[i] - mean;
      s += response[i];
      ss += response[i] * response[i];
      t += rise;
      st += response[i] * rise;
    }
    sums[0] = new double[] {temperatures.length, 0, 0, s, t};
    sums[RESPONSE] = new double[] {0, 0, 0, ss, st};
  }

  private void addFree(RecordSegment segment, double[] response, double[] ofY, double[] ofZ) {
    double y = 0;
    double yy = 0;
    double yz = 0;
    double ys = 0;
    double yt = 0;
    double z = 0;
    double zz = 0;
    double zs = 0;
    double zt = 0;
    for (int i = 0; i < segment.size(); i++) {
      double rise = segment.temperatures[i] - segment.meanTemperature;
      y += ofY[i];
      yy += ofY[i] * ofY[i];
      yz += ofY[i] * ofZ[i];
      ys += ofY[i] * response[i];
      yt += ofY[i] * rise;
      z += ofZ[i];
      zz += ofZ[i] * ofZ[i];
      zs += ofZ[i] * response[i];
      zt += ofZ[i] * rise;
    }
    sums[0][1] = y;
    sums[0][2] = z;
    sums[1] = new double[] {0, yy, yz, ys, yt};
    sums[2] = new double[] {0, 0, zz, zs, zt};
  }
}
