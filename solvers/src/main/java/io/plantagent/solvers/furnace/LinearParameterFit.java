package io.plantagent.solvers.furnace;

import java.util.ArrayList;
import java.util.List;

/**
 * Solves a record's linear unknowns directly: the gain, and each segment's baseline and starting
 * state. That leaves a search only l1, l2 and the dead time. It keeps the latest solution.
 */
final class LinearParameterFit {
  private static final double[] NONE = {};

  final History history;
  private final int size;
  private final List<Columns> columns;
  private final List<SegmentMoments> moments = new ArrayList<>();
  private double gain;

  LinearParameterFit(History history) {
    this.history = history;
    this.size = history.size();
    this.columns = history.segments.stream().map(Columns::new).toList();
  }

  int size() {
    return size;
  }

  /** Fits the gain too, fills in the residuals, and returns the sum of their squares. */
  double fit(FurnaceModel lags, double[] residuals) {
    simulate(lags);
    double squared = 0;
    double product = 0;
    for (SegmentMoments part : moments) {
      squared += part.responseSquared();
      product += part.responseByTemperature();
    }
    gain = squared > 0 ? product / squared : 0;
    return subtract(columns, residuals);
  }

  /** As {@link #fit}, with the model's own gain. */
  double apply(FurnaceModel model, double[] residuals) {
    simulate(model);
    gain = model.gain();
    return subtract(columns, residuals);
  }

  /** The residuals of the latest solution on the same segments with more of their readings. */
  double[] residualsOn(History fuller, FurnaceModel lags) {
    List<Columns> all = fuller.segments.stream().map(Columns::new).toList();
    StateTransitionCache transitions = new StateTransitionCache(lags);
    all.forEach(part -> part.simulate(transitions));
    double[] residuals = new double[fuller.size()];
    subtract(all, residuals);
    return residuals;
  }

  double gain() {
    return gain;
  }

  /** The last segment's. */
  double baseline() {
    int last = moments.size() - 1;
    return history.segments.get(last).meanTemperature + moments.get(last).own(gain)[0];
  }

  double baselineVariance() {
    return moments.get(moments.size() - 1).baselineVariance();
  }

  private void simulate(FurnaceModel lags) {
    StateTransitionCache transitions = new StateTransitionCache(lags);
    moments.clear();
    for (Columns part : columns) {
      part.simulate(transitions);
      moments.add(new SegmentMoments(part.segment, part.response, part.ofY, part.ofZ));
    }
  }

  private double subtract(List<Columns> parts, double[] residuals) {
    double squares = 0;
    int offset = 0;
    for (int k = 0; k < parts.size(); k++) {
      Columns part = parts.get(k);
      double[] own = moments.get(k).own(gain);
      double mean = history.segments.get(k).meanTemperature;
      double[] temperatures = part.segment.temperatures;
      for (int i = 0; i < temperatures.length; i++) {
        double residual = (temperatures[i] - mean) - own[0] - gain * part.response[i];
        if (part.segment.free) {
          residual -= own[1] * part.ofY[i] + own[2] * part.ofZ[i];
        }
        residuals[offset + i] = residual;
        squares += residual * residual;
      }
      offset += temperatures.length;
    }
    return squares;
  }

  private static final class Columns {
    final RecordSegment segment;
    final double[] response;
    final double[] ofY;
    final double[] ofZ;

    Columns(RecordSegment segment) {
      this.segment = segment;
      response = new double[segment.size()];
      ofY = segment.free ? new double[segment.size()] : NONE;
      ofZ = segment.free ? new double[segment.size()] : NONE;
    }

    void simulate(StateTransitionCache transitions) {
      UnitGainResponse.forced(transitions, segment.powerProfile, segment.times, response);
      if (segment.free) {
        UnitGainResponse.free(transitions, segment.start, segment.times, ofY, ofZ);
      }
    }
  }
}
