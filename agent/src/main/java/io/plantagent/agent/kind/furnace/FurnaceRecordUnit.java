package io.plantagent.agent.kind.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Identifies a furnace from a record in a file. */
final class FurnaceRecordUnit implements FurnaceUnit {
  private static final String INTERVALS = "confidenceIntervals";
  private static final int MOST_SPIKES_LISTED = 100;

  private final FurnaceTuningSettings tuning;
  private final FurnaceRecordFile source;

  /** The fit behind the latest answer, whose curves are too long to travel in it. */
  private volatile @Nullable Identification latest;

  FurnaceRecordUnit(FurnaceTuningSettings tuning, FurnaceRecordFile source) {
    this.tuning = tuning;
    this.source = source;
  }

  @Override
  public Map<String, Object> model() {
    return source.file();
  }

  @Override
  public List<InputDefinition> inputs() {
    return List.of(FurnaceUnit.target());
  }

  @Override
  public Answer solve(Question question) {
    Identification result = identify(question);
    latest = result;
    Map<String, Object> details = new LinkedHashMap<>();
    Map<String, Double> outputs = Map.of();
    Double rmse = null;
    String reason;
    if (result instanceof Identification.Fitted fitted && fitted.flaw().isEmpty()) {
      Fit fit = fitted.fit();
      outputs = tuning.outputs(fit.model());
      rmse = fit.rmse();
      reason = verdict(fitted);
      Double target = question.inputs().get(TARGET);
      if (target != null) {
        double power =
            source.history().initialPower() + (target - fit.baseline()) / fit.model().gain();
        outputs.put(POWER, power);
        reason += holding(target, power);
      }
      details.putAll(parameters(fitted));
    } else {
      reason = refusal(result);
    }
    details.put("rows", source.rows());
    if (result instanceof Identification.Fitted fitted) {
      details.putAll(quality(fitted));
      details = SearchSetup.withCurve(details, question, fitted.curve());
    }
    return FurnaceUnit.answer(question, rmse, outputs, details, reason, result.evaluations());
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    Fit fit = fitted(question).orElseThrow().fit();
    double again = fit.rmseOf(FurnaceUnit.modelOf(answer));
    return Math.abs(again - requireNonNull(answer.objective())) <= 1e-6 * again
        ? Optional.empty()
        : Optional.of("the model's error would be " + TextFormat.number(again));
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    return "The model has " + IdentificationReport.describe(FurnaceUnit.modelOf(answer)) + ".";
  }

  @Override
  public List<String> remarks(Answer answer) {
    if (!(answer.details().get(INTERVALS) instanceof Map<?, ?> intervals)) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of("95% confidence intervals:"));
    intervals.forEach(
        (name, ends) ->
            lines.add(
                ((List<?>) ends)
                    .stream()
                        .map(end -> TextFormat.number((Double) end))
                        .collect(Collectors.joining(" to ", "  " + name + " ", ""))));
    return lines;
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return fitted(question)
        .map(FurnaceFigures::of)
        .orElseGet(() -> FurnaceFigures.of(source.history()));
  }

  private Identification identify(Question question) {
    return new Identifier(
            SearchSetup.algorithm(question.solver()), tuning.minFitPercent(), source.robust())
        .identify(source.history(), SearchSetup.options(question));
  }

  private Optional<Identification.Fitted> fitted(Question question) {
    return Objects.requireNonNullElseGet(latest, () -> identify(question))
            instanceof Identification.Fitted fitted
        ? Optional.of(fitted)
        : Optional.empty();
  }

  private String verdict(Identification.Fitted fitted) {
    Fit fit = fitted.fit();
    String model = IdentificationReport.describe(fit.model());
    String verdict =
        IdentificationReport.isPoor(fit)
            ? "The model fits poorly ("
                + IdentificationReport.percent(fit)
                + "; "
                + model
                + "): its error is "
                + TextFormat.number(fit.rmse() / fit.noise(), 2)
                + " times the noise, so the plant has slower lags, disturbances or a changing gain"
                + " that this form cannot follow."
            : "The model fits "
                + IdentificationReport.percent(fit)
                + " of the record: "
                + model
                + ".";
    double doubt = 50 * fitted.confidence().gain().width() / Math.abs(fit.model().gain());
    return verdict
        + (doubt > 15
            ? " The gain is uncertain by "
                + TextFormat.number(doubt, 2)
                + "%; a larger or longer step would fix it."
            : "")
        + spikes(fitted);
  }

  private String refusal(Identification result) {
    String advice = "";
    if (result instanceof Identification.Fitted fitted) {
      advice =
          spikes(fitted)
              + (source.file().containsKey("start") || source.file().containsKey("initialPower")
                  ? ""
                  : " If the record does not begin at rest, set start: free, or initialPower.");
    } else if (IdentificationReport.flawOf(result).orElseThrow()
        == Identification.Flaw.STILL_POWER) {
      advice = " If the record begins with its step, set initialPower to the power before it.";
    }
    return "The record cannot support a model: "
        + IdentificationReport.fault(result, tuning.minFitPercent())
        + ". "
        + IdentificationReport.test(source.history().initialPower())
        + advice;
  }

  private String spikes(Identification.Fitted fitted) {
    int count = fitted.spikes().size();
    if (count == 0) {
      return "";
    }
    return source.robust()
        ? " Spikes left out: " + count + "."
        : " Spikes in the temperature: " + count + "; set robust: true to leave them out.";
  }

  private String holding(double target, double power) {
    DoubleSummaryStatistics tried = Arrays.stream(source.history().powers()).summaryStatistics();
    tried.accept(source.history().initialPower());
    return " A steady power of "
        + TextFormat.number(power, 5)
        + " holds "
        + TextFormat.number(target)
        + (power < tried.getMin() || power > tried.getMax()
            ? ", but lies outside the powers in the record."
            : ".");
  }

  private Map<String, Object> parameters(Identification.Fitted fitted) {
    return Json.object(
        "model",
        FurnaceUnit.fields(fitted.fit()),
        INTERVALS,
        FurnaceUnit.intervals(fitted.confidence()),
        "initialPower",
        source.history().initialPower());
  }

  private Map<String, Object> quality(Identification.Fitted fitted) {
    Fit fit = fitted.fit();
    double[] times = fit.history().times();
    return Json.object(
        "fit", fit.percent(),
        "noise", fit.noise(),
        "poorFit", IdentificationReport.isPoor(fit) || fitted.flaw().isPresent(),
        "readingsFitted", fit.scoredReadings(),
        "leadInReadings", source.history().size() - times.length,
        "spikes", fitted.spikes().size(),
        "spikeTimes",
            fitted.spikes().stream().limit(MOST_SPIKES_LISTED).map(i -> times[i]).toList());
  }
}
