package io.plantagent.agent.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Searches;
import io.plantagent.config.yaml.Words;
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
final class RecordUnit implements FurnaceUnit {
  private static final String INTERVALS = "confidenceIntervals";
  private static final int MOST_SPIKES_LISTED = 100;

  private final Tuning tuning;
  private final RecordFile source;

  /** The fit behind the latest answer, whose curves are too long to travel in it. */
  private volatile @Nullable Identification latest;

  RecordUnit(Tuning tuning, RecordFile source) {
    this.tuning = tuning;
    this.source = source;
  }

  @Override
  public Map<String, Object> model() {
    return source.file();
  }

  @Override
  public List<Input> inputs() {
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
      details = Searches.withCurve(details, question, fitted.curve());
    }
    return FurnaceUnit.answer(question, rmse, outputs, details, reason, result.evaluations());
  }

  @Override
  public Optional<String> objection(Question question, Answer answer) {
    Fit fit = fitted(question).orElseThrow().fit();
    double again = fit.rmseOf(FurnaceUnit.modelOf(answer));
    return Math.abs(again - requireNonNull(answer.objective())) <= 1e-6 * again
        ? Optional.empty()
        : Optional.of("the model's error would be " + Words.number(again));
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    return "The model has " + Findings.describe(FurnaceUnit.modelOf(answer)) + ".";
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
                        .map(end -> Words.number((Double) end))
                        .collect(Collectors.joining(" to ", "  " + name + " ", ""))));
    return lines;
  }

  @Override
  public List<Figure> figures(Question question, Answer answer) {
    return fitted(question)
        .map(FurnaceFigures::of)
        .orElseGet(() -> FurnaceFigures.of(source.history()));
  }

  private Identification identify(Question question) {
    return new Identifier(
            Searches.algorithm(question.solver()), tuning.minFitPercent(), source.robust())
        .identify(source.history(), Searches.options(question));
  }

  private Optional<Identification.Fitted> fitted(Question question) {
    return Objects.requireNonNullElseGet(latest, () -> identify(question))
            instanceof Identification.Fitted fitted
        ? Optional.of(fitted)
        : Optional.empty();
  }

  private String verdict(Identification.Fitted fitted) {
    Fit fit = fitted.fit();
    String model = Findings.describe(fit.model());
    String verdict =
        Findings.isPoor(fit)
            ? "The model fits poorly ("
                + Findings.percent(fit)
                + "; "
                + model
                + "): its error is "
                + Words.number(fit.rmse() / fit.noise(), 2)
                + " times the noise, so the plant has slower lags, disturbances or a changing gain"
                + " that this form cannot follow."
            : "The model fits " + Findings.percent(fit) + " of the record: " + model + ".";
    double doubt = 50 * fitted.confidence().gain().width() / Math.abs(fit.model().gain());
    return verdict
        + (doubt > 15
            ? " The gain is uncertain by "
                + Words.number(doubt, 2)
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
    } else if (Findings.flawOf(result).orElseThrow() == Identification.Flaw.STILL_POWER) {
      advice = " If the record begins with its step, set initialPower to the power before it.";
    }
    return "The record cannot support a model: "
        + Findings.fault(result, tuning.minFitPercent())
        + ". "
        + Findings.test(source.history().initialPower())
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
        + Words.number(power, 5)
        + " holds "
        + Words.number(target)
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
        "poorFit", Findings.isPoor(fit) || fitted.flaw().isPresent(),
        "readingsFitted", fit.scoredReadings(),
        "leadInReadings", source.history().size() - times.length,
        "spikes", fitted.spikes().size(),
        "spikeTimes",
            fitted.spikes().stream().limit(MOST_SPIKES_LISTED).map(i -> times[i]).toList());
  }
}
