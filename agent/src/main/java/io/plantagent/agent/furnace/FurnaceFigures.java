package io.plantagent.agent.furnace;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import io.plantagent.agent.chart.Plot;
import io.plantagent.agent.kind.Answer;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The pictures of a furnace's report. */
final class FurnaceFigures {
  private static final int CURVE_POINTS = 400;

  /** A unit of time that suits a span. */
  private record Clock(String label, double seconds) {
    static Clock over(double span) {
      return span > 6 * 3600
          ? new Clock("time (h)", 3600)
          : span > 1200 ? new Clock("time (min)", 60) : new Clock("time (s)", 1);
    }

    static Clock of(double[] times) {
      return over(times[times.length - 1]);
    }

    Plot plot(String quantity) {
      return new Plot(label, quantity);
    }

    List<Plot.Point> points(double[] times, IntStream places, IntToDoubleFunction value) {
      return places
          .mapToObj(i -> new Plot.Point(times[i] / seconds, value.applyAsDouble(i)))
          .toList();
    }

    List<Plot.Point> points(double[] times, IntToDoubleFunction value) {
      return points(times, IntStream.range(0, times.length), value);
    }
  }

  private FurnaceFigures() {}

  /** A record that gave no model, so that its reader can see why. */
  static List<Figure> of(History history) {
    if (history.size() == 0) {
      return List.of();
    }
    double[] times = history.times();
    double[] measured = history.temperatures();
    Clock clock = Clock.of(times);
    Plot plot =
        clock.plot(FurnaceUnit.TEMPERATURE).dots("measured", clock.points(times, i -> measured[i]));
    return List.of(new Figure("Measured", plot.draw(), ""), power(history));
  }

  static List<Figure> of(Identification.Fitted fitted) {
    Fit fit = fitted.fit();
    double[] times = fit.history().times();
    double[] measured = fit.history().temperatures();
    double[] residuals = fit.residuals();
    Clock clock = Clock.of(times);
    Set<Integer> spikes = Set.copyOf(fitted.spikes());
    // A spike to the end of the instrument's scale would flatten all else.
    Supplier<IntStream> sound =
        () -> IntStream.range(0, times.length).filter(i -> !spikes.contains(i));
    IntToDoubleFunction modelled = i -> measured[i] - residuals[i];
    Plot against =
        clock
            .plot(FurnaceUnit.TEMPERATURE)
            .dots("measured", clock.points(times, sound.get(), i -> measured[i]))
            .line("fitted", clock.points(times, modelled));
    Plot left =
        clock
            .plot("measured − fitted")
            .dots("residual", clock.points(times, sound.get(), i -> residuals[i]));
    if (!spikes.isEmpty()) {
      left.dots(
          "spike, drawn at zero",
          clock.points(times, fitted.spikes().stream().mapToInt(i -> i), i -> 0));
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            "Measured against fitted",
            against.draw(),
            "The model runs free on the power alone, and fits "
                + Findings.percent(fit)
                + "."
                + (spikes.isEmpty() ? "" : " Spikes are not drawn.")));
    figures.add(power(fit.history()));
    figures.add(
        new Figure(
            "Residuals",
            left.draw(),
            "The error is "
                + Words.number(fit.rmse(), 3)
                + " and the noise "
                + Words.number(fit.noise(), 3)
                + ". A pattern here is something that the model lacks."));
    if (fitted.flaw().isEmpty()) {
      figures.add(stepResponse(fit.model()));
      figures.add(confidence(fitted));
    }
    return figures;
  }

  /** A loop's window beside the model in force. */
  static List<Figure> of(History window, FurnaceModel model) {
    if (window.size() < Identifier.FEWEST_READINGS) {
      return List.of(stepResponse(model));
    }
    double[] times = window.times();
    double[] measured = window.temperatures();
    double[] residuals = Fit.residualsOf(model, window);
    Clock clock = Clock.of(times);
    Plot plot =
        clock
            .plot(FurnaceUnit.TEMPERATURE)
            .dots("measured", clock.points(times, i -> measured[i]))
            .line("model", clock.points(times, i -> measured[i] - residuals[i]));
    return List.of(
        new Figure(
            "Measured against the model",
            plot.draw(),
            "The model in force runs free on the power alone, up to the latest decision."),
        power(window),
        stepResponse(model));
  }

  static Figure stepResponse(FurnaceModel model) {
    double[] times = new double[CURVE_POINTS + 1];
    Arrays.setAll(times, i -> model.settlingTime() * i / CURVE_POINTS);
    Clock clock = Clock.of(times);
    Plot plot =
        clock
            .plot("change in temperature")
            .line("response", clock.points(times, i -> model.stepResponse(times[i])))
            .mark("end of the dead time", new Plot.Point(model.deadTime() / clock.seconds, 0));
    return new Figure(
        "Step response",
        plot.draw(),
        "The power rises by 1 at time 0. The model has " + Findings.describe(model) + ".");
  }

  private static Figure confidence(Identification.Fitted fitted) {
    Map<String, Object> values = FurnaceUnit.fields(fitted.fit());
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("Name", "Value", "From", "To")));
    FurnaceUnit.intervals(fitted.confidence())
        .forEach(
            (name, range) ->
                rows.add(List.of(name, Answer.number(values, name), range.get(0), range.get(1))));
    return new Figure(
        "95% confidence intervals",
        Markup.table(rows), "They allow for noise, and only roughly for a plant of another form.");
  }

  private static Figure power(History history) {
    double[] times = history.times();
    double[] powers = history.powers();
    Clock clock = Clock.of(times);
    List<Plot.Point> stairs = new ArrayList<>();
    double level = history.initialPower();
    for (int i = 0; i < times.length; i++) {
      if (powers[i] != level || i == 0 || i == times.length - 1) {
        stairs.add(new Plot.Point(times[i] / clock.seconds, level));
        level = powers[i];
        stairs.add(new Plot.Point(times[i] / clock.seconds, level));
      }
    }
    return new Figure(
        "Power", clock.plot(FurnaceUnit.POWER).line(FurnaceUnit.POWER, stairs).draw(), "");
  }
}
