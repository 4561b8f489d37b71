package io.plantagent.agent.kind.sinter;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The details of an answer that has a blend. The components' names are the JSON's. Those from
 * {@code binding} to {@code complete} come only from the exact method, and the next two only from a
 * swarm.
 *
 * @param sinterRate t/h
 * @param breakEven by material left out, the price below which it comes in
 * @param shutOut the materials that the limits leave out at any price
 * @param complete false if the front or the prices were cut short
 * @param kept why it is not the cheapest blend; null if it is
 * @param margins null unless a laboratory measures a limit
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record BlendDetails(
    Map<String, Double> chemistry,
    double sinterRate,
    List<FrontPoint> front,
    @Nullable List<ReportedLimit> binding,
    @Nullable Map<String, Double> breakEven,
    @Nullable List<String> shutOut,
    @Nullable Boolean complete,
    @Nullable GapPercent gapPercent,
    @Nullable List<SearchSetup.CurvePoint> convergence,
    @Nullable Message kept,
    LimitMargins.@Nullable Report margins) {

  /** The cheapest blend with that much iron. */
  record FrontPoint(double cost, double tfe, Map<String, Double> shares) {}

  /** How far the two ends of a swarm's front are from the exact method's. */
  record GapPercent(double cost, double tfe) {}

  static BlendDetails of(Answer answer) {
    return answer.detailsAs(BlendDetails.class);
  }

  List<ReportedLimit> bindingLimits() {
    return binding == null ? List.of() : binding;
  }

  Optional<Double> breakEvenPrice(String material) {
    return Optional.ofNullable(breakEven).map(prices -> prices.get(material));
  }
}
