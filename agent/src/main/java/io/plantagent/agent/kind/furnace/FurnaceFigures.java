package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.agent.report.XyChart;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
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

    XyChart plot(String quantity) {
      return new XyChart(Message.text(label), Message.text(quantity));
    }

    List<XyChart.Point> points(double[] times, IntStream places, IntToDoubleFunction value) {
      return places
          .mapToObj(i -> new XyChart.Point(times[i] / seconds, value.applyAsDouble(i)))
          .toList();
    }

    List<XyChart.Point> points(double[] times, IntToDoubleFunction value) {
      return points(times, IntStream.range(0, times.length), value);
    }
  }

  private FurnaceFigures() {}

  /** A record that gave no model, so that its reader can see why. */
  static List<ReportFigure> of(History history) {
    if (history.size() == 0) {
      return List.of();
    }
    double[] times = history.times();
    double[] measured = history.temperatures();
    Clock clock = Clock.of(times);
    XyChart chart =
        clock
            .plot(FurnaceUnit.TEMPERATURE)
            .dots(Message.text("measured"), clock.points(times, i -> measured[i]));
    return List.of(
        new ReportFigure(Message.text("Measured"), chart.draw(), Message.text("")), power(history));
  }

  static List<ReportFigure> of(Identification.Fitted fitted) {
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
    XyChart against =
        clock
            .plot(FurnaceUnit.TEMPERATURE)
            .dots(Message.text("measured"), clock.points(times, sound.get(), i -> measured[i]))
            .line(Message.text("fitted"), clock.points(times, modelled));
    XyChart left =
        clock
            .plot("measured − fitted")
            .dots(Message.text("residual"), clock.points(times, sound.get(), i -> residuals[i]));
    if (!spikes.isEmpty()) {
      left.dots(
          Message.text("spike, drawn at zero"),
          clock.points(times, fitted.spikes().stream().mapToInt(i -> i), i -> 0));
    }
    List<ReportFigure> figures = new ArrayList<>();
    figures.add(
        new ReportFigure(
            Message.text("Measured against fitted"),
            against.draw(),
            Message.text(
                "The model runs free on the power alone, and fits "
                    + IdentificationReport.percent(fit)
                    + "."
                    + (spikes.isEmpty() ? "" : " Spikes are not drawn."))));
    figures.add(power(fit.history()));
    figures.add(
        new ReportFigure(
            Message.text("Residuals"),
            left.draw(),
            Message.text(
                "The error is "
                    + TextFormat.number(fit.rmse(), 3)
                    + " and the noise "
                    + TextFormat.number(fit.noise(), 3)
                    + ". A pattern here is something that the model lacks.")));
    if (fitted.flaw().isEmpty()) {
      figures.add(stepResponse(fit.model()));
      figures.add(confidence(fitted));
    }
    return figures;
  }

  /** A loop's window beside the model in force. */
  static List<ReportFigure> of(History window, FurnaceModel model) {
    if (window.size() < Identifier.FEWEST_READINGS) {
      return List.of(stepResponse(model));
    }
    double[] times = window.times();
    double[] measured = window.temperatures();
    double[] residuals = Fit.residualsOf(model, window);
    Clock clock = Clock.of(times);
    XyChart chart =
        clock
            .plot(FurnaceUnit.TEMPERATURE)
            .dots(Message.text("measured"), clock.points(times, i -> measured[i]))
            .line(Message.text("model"), clock.points(times, i -> measured[i] - residuals[i]));
    return List.of(
        new ReportFigure(
            Message.text("Measured against the model"),
            chart.draw(),
            Message.text(
                "The model in force runs free on the power alone, up to the latest decision.")),
        power(window),
        stepResponse(model));
  }

  static ReportFigure stepResponse(FurnaceModel model) {
    double[] times = new double[CURVE_POINTS + 1];
    Arrays.setAll(times, i -> model.settlingTime() * i / CURVE_POINTS);
    Clock clock = Clock.of(times);
    XyChart chart =
        clock
            .plot("change in temperature")
            .line(Message.text("response"), clock.points(times, i -> model.stepResponse(times[i])))
            .mark(
                Message.text("end of the dead time"),
                new XyChart.Point(model.deadTime() / clock.seconds, 0));
    return new ReportFigure(
        Message.text("Step response"),
        chart.draw(),
        Message.text(
            "The power rises by 1 at time 0. The model has "
                + IdentificationReport.describe(model)
                + "."));
  }

  private static ReportFigure confidence(Identification.Fitted fitted) {
    Map<String, Object> values = FurnaceUnit.fields(fitted.fit());
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("Name", "Value", "From", "To")));
    FurnaceUnit.intervals(fitted.confidence())
        .forEach(
            (name, range) ->
                rows.add(List.of(name, Answer.number(values, name), range.get(0), range.get(1))));
    return new ReportFigure(
        Message.text("95% confidence intervals"),
        EscapedMarkup.table(rows),
        Message.text("They allow for noise, and only roughly for a plant of another form."));
  }

  private static ReportFigure power(History history) {
    double[] times = history.times();
    double[] powers = history.powers();
    Clock clock = Clock.of(times);
    List<XyChart.Point> stairs = new ArrayList<>();
    double level = history.initialPower();
    for (int i = 0; i < times.length; i++) {
      if (powers[i] != level || i == 0 || i == times.length - 1) {
        stairs.add(new XyChart.Point(times[i] / clock.seconds, level));
        level = powers[i];
        stairs.add(new XyChart.Point(times[i] / clock.seconds, level));
      }
    }
    return new ReportFigure(
        Message.text("Power"),
        clock.plot(FurnaceUnit.POWER).line(Message.text(FurnaceUnit.POWER), stairs).draw(),
        Message.text(""));
  }
}
