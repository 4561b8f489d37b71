package io.plantagent.agent.kind.feedback;

import java.time.Duration;
import java.util.function.DoubleUnaryOperator;

/**
 * Says that a measurement is a laboratory's assay of a product. Its results are few, and the raw
 * materials change between them, so the offset follows as fast as the results justify.
 *
 * @param transport from making the product to taking its sample
 * @param mostGain the largest share of a result's difference by which the offset moves
 * @param largestOffset the cap, for a modelled value
 */
public record SampledProduct(
    Duration transport, double mostGain, DoubleUnaryOperator largestOffset) {}
