package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One heat that is sent down the shop, toward the caster of {@code option}.
 *
 * @param proven the feed whose machines it keeps to; null to take the quickest
 */
record HeatDispatch(
    PouringSequence sequence, int option, int heat, @Nullable SequenceFeedPlans proven) {

  boolean addTo(QueueEndState queueEndState) {
    return queueEndState.add(
        sequence,
        option,
        heat,
        proven == null ? null : requireNonNull(proven.routing(sequence, option))[heat]);
  }

  int caster() {
    return sequence.pouring.machines[option];
  }
}
