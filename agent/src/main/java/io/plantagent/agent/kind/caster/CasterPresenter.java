package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.AdviceWorth;
import io.plantagent.agent.kind.AdvisedStep;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.caster.Shop;
import io.plantagent.solvers.caster.Timetable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Shows a shop's schedule to people. */
record CasterPresenter(Shop shop, Function<Question, Timetable> timetable)
    implements AnswerPresenter {
  private static final int MOST_LISTED = 12;

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return answer.message();
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return answer.status().isAnswer()
        ? ScheduleFigures.of(shop, timetable.apply(question), ScheduleRow.in(answer))
        : List.of();
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    OutputDefinition makespan = CasterSignalNames.MAKESPAN;
    return Optional.ofNullable(last.outputs().get(makespan.name()))
        .map(
            minutes ->
                new KeyIndicator(
                    Message.of("caster.makespan"),
                    makespan.unit(),
                    minutes,
                    null,
                    new Range(0, Math.max(60, 1.2 * minutes)),
                    !CasterDetails.of(last).setbacksOrNone().isEmpty()));
  }

  @Override
  public AdviceWorth worth(AdvisedStep step) {
    double makespan =
        requireNonNull(step.answer().outputs().get(CasterSignalNames.MAKESPAN.name()));
    double end =
        ScheduleRow.in(step.answer()).stream().mapToDouble(ScheduleRow::end).max().orElse(0);
    Double inForce =
        CasterLoopState.of(step.question())
            .flatMap(state -> state.plan().stream().map(ScheduleRow::end).max(Double::compare))
            .map(old -> Math.max(0, makespan + old - end))
            .orElse(null);
    return new AdviceWorth(
        new AdviceWorth.Forecast(
            loop -> loop.output(CasterSignalNames.MAKESPAN.name()), inForce, makespan, makespan),
        null,
        0,
        Message.of("worth.caster"));
  }

  /** The first casts to be poured, a line each. */
  @Override
  public List<String> remarks(Answer answer) {
    List<ScheduleRow> pourings = ScheduleRow.pourings(shop, ScheduleRow.in(answer));
    Stream<String> lines =
        pourings.stream()
            .limit(MOST_LISTED)
            .map(
                row ->
                    TextFormat.oneLine(
                        "Cast "
                            + row.cast()
                            + " pours on "
                            + row.machineName()
                            + " from minute "
                            + TextFormat.number(row.start())
                            + " to "
                            + TextFormat.number(row.end())
                            + "."));
    String more =
        pourings.size() > MOST_LISTED
            ? "Then come " + (pourings.size() - MOST_LISTED) + " more. "
            : "";
    return pourings.isEmpty()
        ? List.of()
        : Stream.concat(
                lines,
                Stream.of(
                    more + "--csv lists every heat on every machine, and --report draws them."))
            .toList();
  }

  @Override
  public List<List<Object>> table(Answer answer) {
    return ScheduleRow.table(ScheduleRow.in(answer));
  }
}
