package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.feedback.LearnedOffset;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.AssayTerm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The table on a loop's page that sets the laboratory's results beside the model.
 *
 * @param margins those of the last decision, before any had to shrink
 * @param modelled by the table alone, for the blend that was last fed
 */
record LabOverview(
    Map<String, LearnedOffset> learned, Map<String, Double> margins, Map<String, Double> modelled) {
  static final LabOverview NONE = new LabOverview(Map.of(), Map.of(), Map.of());

  /** Empty with no feedback. */
  List<ReportFigure> figures(SinterModel model, Map<String, Double> inputs) {
    if (learned.isEmpty()) {
      return List.of();
    }
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            Message.of("assay.assayColumn"),
            Message.of("assay.tableColumn"),
            Message.of("feedback.offsetColumn"),
            Message.of("feedback.correctedColumn"),
            Message.of("feedback.measuredColumn"),
            Message.of("assay.marginColumn")));
    Map<String, Double> corrected = new HashMap<>(modelled);
    Map<String, Double> results = new HashMap<>();
    learned.forEach(
        (name, one) -> {
          corrected.computeIfPresent(name, (any, value) -> value + one.offset());
          results.put(name, inputs.getOrDefault(MeasurementFeedback.PREFIX + name, Double.NaN));
          rows.add(
              row(
                  name,
                  modelled.getOrDefault(name, Double.NaN),
                  corrected.getOrDefault(name, Double.NaN),
                  results.getOrDefault(name, Double.NaN)));
        });
    for (SinterModel.Band band : model.bands()) {
      String subject = band.subject();
      if (margins.containsKey(subject) && !learned.containsKey(subject)) {
        rows.add(
            row(
                subject,
                level(subject, modelled),
                level(subject, corrected),
                level(subject, results)));
      }
    }
    return List.of(
        new ReportFigure(
            Message.of("assay.title"),
            EscapedMarkup.table(rows),
            Message.sentences(
                learned.values().stream().map(LearnedOffset::note).distinct().toList())));
  }

  private List<Object> row(String name, double plain, double corrected, double result) {
    return List.of(
        name,
        cell(plain, 4),
        cell(corrected - plain, 2),
        cell(corrected, 4),
        cell(result, 4),
        cell(margins.getOrDefault(name, Double.NaN), 2));
  }

  /** Of a sum or a ratio; NaN if one of its assays is missing. */
  private static double level(String subject, Map<String, Double> assays) {
    double[] sides =
        AssayTerm.parse(subject).stream()
            .mapToDouble(
                terms ->
                    terms.stream()
                        .mapToDouble(
                            term -> term.weight() * assays.getOrDefault(term.assay(), Double.NaN))
                        .sum())
            .toArray();
    return sides.length > 1 ? sides[0] / sides[1] : sides[0];
  }

  private static Object cell(double value, int figures) {
    return Double.isFinite(value)
        ? (Object) new BigDecimal(value).round(new MathContext(figures)).doubleValue()
        : "";
  }
}
