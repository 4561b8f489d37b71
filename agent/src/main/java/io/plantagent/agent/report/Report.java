package io.plantagent.agent.report;

import io.plantagent.agent.chart.Bands;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import io.plantagent.agent.chart.Plot;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The answer, the limits that bind, the kind's own pictures and the search's convergence. */
public final class Report {
  private static final int MOST_BANDS = 40;

  private Report() {}

  public static String html(String title, Unit unit, Question question, Answer answer) {
    List<Figure> sections =
        Stream.of(
                answer(unit, answer),
                binding(answer),
                unit.figures(question, answer),
                convergence(unit, answer),
                inputs(unit, question))
            .flatMap(List::stream)
            .toList();
    String footer =
        "Kind %s, solver %s, seed %s, %s evaluations in %s ms. These are a model's figures, not measurements."
            .formatted(
                unit.kind(),
                answer.solver(),
                answer.seed(),
                answer.evaluations(),
                Words.number(answer.solveMillis(), 3));
    return new Page(
            title,
            answer.status().toString(),
            !answer.status().isAnswer(),
            answer.reason(),
            sections,
            footer)
        .html("");
  }

  private static List<Figure> answer(Unit unit, Answer answer) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("Name", "Value", "")));
    Output objective = unit.objective();
    if (answer.objective() != null && !answer.outputs().containsKey(objective.name())) {
      String name =
          objective.name().endsWith("objective")
              ? objective.name()
              : objective.name() + " (objective)";
      rows.add(List.of(name, answer.objective(), objective.unit()));
    }
    if (answer.bound() != null) {
      rows.add(List.of("proved bound", answer.bound(), objective.unit()));
    }
    List<Bands.Row> bands = new ArrayList<>();
    for (Output output : unit.outputs()) {
      Double value = answer.outputs().get(output.name());
      if (value != null && output.range() != null && bands.size() < MOST_BANDS) {
        bands.add(
            new Bands.Row(
                output.name(),
                output.range(),
                value,
                (Words.number(value) + " " + output.unit()).strip()));
      } else if (value != null) {
        rows.add(List.of(output.name(), value, output.unit()));
      }
    }
    List<Markup> parts = new ArrayList<>();
    if (!bands.isEmpty()) {
      parts.add(Bands.draw(bands));
    }
    if (rows.size() > 1) {
      parts.add(Markup.table(rows));
    }
    return parts.isEmpty() ? List.of() : List.of(new Figure("The answer", Markup.all(parts), ""));
  }

  /** A table of {@code details.binding}, with a column for each field that the kind gives. */
  private static List<Figure> binding(Answer answer) {
    if (!answer.details().containsKey("binding")) {
      return List.of();
    }
    List<Map<?, ?>> limits = answer.list("binding");
    List<Object> fields =
        limits.stream().<Object>flatMap(limit -> limit.keySet().stream()).distinct().toList();
    List<List<Object>> rows =
        new ArrayList<>(List.of(fields.stream().<Object>map(Report::heading).toList()));
    limits.forEach(
        limit ->
            rows.add(
                fields.stream()
                    .map(field -> Objects.<Object>requireNonNullElse(limit.get(field), ""))
                    .toList()));
    return List.of(
        new Figure(
            "Limits that bind",
            limits.isEmpty()
                ? Markup.tag("p").text("None: the answer lies inside every limit.")
                : Markup.table(rows),
            ""));
  }

  /** A JSON field's name in words: shadowPrice becomes Shadow price. */
  private static String heading(Object field) {
    String words = field.toString().replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private static List<Figure> convergence(Unit unit, Answer answer) {
    List<Plot.Point> steps = new ArrayList<>();
    for (Map<?, ?> point : answer.list("convergence")) {
      double evaluations = Answer.number(point, "evaluations");
      if (!steps.isEmpty()) {
        steps.add(new Plot.Point(evaluations, steps.get(steps.size() - 1).y()));
      }
      steps.add(new Plot.Point(evaluations, Answer.number(point, "objective")));
    }
    if (steps.isEmpty()) {
      return List.of();
    }
    steps.add(new Plot.Point((double) answer.evaluations(), steps.get(steps.size() - 1).y()));
    // Most of the gain comes in the first evaluations, which a linear scale would hide.
    List<Plot.Point> spread =
        steps.stream()
            .map(point -> new Plot.Point(Math.log10(Math.max(1, point.x())), point.y()))
            .toList();
    Plot plot =
        new Plot("evaluations", unit.objective().label())
            .withPowersOfTen()
            .line("best so far", spread);
    if (answer.bound() != null) {
      plot.line(
          "proved bound",
          List.of(
              new Plot.Point(spread.get(0).x(), answer.bound()),
              new Plot.Point(spread.get(spread.size() - 1).x(), answer.bound())));
    }
    return List.of(
        new Figure(
            "Convergence",
            plot.draw(),
            "The best point within every limit, as the search went on."));
  }

  private static List<Figure> inputs(Unit unit, Question question) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("Name", "Value", "")));
    unit.inputs().stream()
        .filter(input -> question.inputs().containsKey(input.name()))
        .forEach(
            input -> rows.add(List.of(input.name(), question.input(input.name()), input.unit())));
    return rows.size() == 1 ? List.of() : List.of(new Figure("Inputs", Markup.table(rows), ""));
  }
}
