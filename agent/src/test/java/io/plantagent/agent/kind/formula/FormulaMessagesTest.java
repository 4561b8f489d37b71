package io.plantagent.agent.kind.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import io.plantagent.solvers.search.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All that a formula unit says has its Chinese. */
class FormulaMessagesTest {
  private static final Interval RANGE = new Interval(-2, 2);

  @ParameterizedTest
  @CsvSource({
    "auto, x^2, x >= 1, The best point",
    "auto, x^2;(x-2)^2, x >= 1, Chosen from a front",
    "auto, x^2, x  >=  3, No point tried",
    "auto, (x-9)^0.5, x >= 1, The formulas are undefined"
  })
  void anAnswersReasonIsTheSolversOwn(
      String solver, String objectives, String constraint, String start) {
    FormulaModel model = model(objectives, constraint);
    Question question = question(solver);

    Answer answer = new FormulaUnit(model, 0.5).solve(question);

    assertThat(answer.reason())
        .startsWith(start)
        .isEqualTo(
            FormulaSolver.solve(
                    new FormulaProblem(model, Map.of(), List.of(RANGE), 0.5),
                    Catalogue.named(solver),
                    SearchSetup.options(question))
                .reason());
    assertChinese(answer.message().in(Locale.SIMPLIFIED_CHINESE));
  }

  @ParameterizedTest
  @CsvSource({"auto, x^2;(x-2)^2, The front", "wsa-ic, (x^2-1)^2, Equally good answers"})
  void aStoredAnswerIsShownInChinese(String solver, String objectives, String lastTitle) {
    FormulaUnit unit = new FormulaUnit(model(objectives, "x <= 1.5"), 0.5);
    Question question = question(solver);
    Answer answer = Json.read(Json.write(unit.solve(question)), Answer.class);
    AnswerPresenter presenter = unit.presenter();

    List<ReportFigure> figures = presenter.figures(question, answer);
    List<Message> said =
        new ArrayList<>(
            List.of(
                presenter.effect(question, answer, Map.of("x", 2.0)),
                presenter.keyIndicator(question, answer).orElseThrow().name(),
                presenter.consumption(question, answer).orElseThrow().unit(),
                new FormulaUnit(model(objectives, "x >= 3"), 0.5)
                    .objection(question, answer)
                    .orElseThrow()));
    for (ReportFigure figure : figures) {
      said.addAll(List.of(figure.title(), figure.caption()));
      assertChinese(
          figure.content().in(Locale.SIMPLIFIED_CHINESE).replaceAll("<[^>]*>|&\\w+;", " "));
    }

    assertThat(said.toString()).contains("is missed by", "does not hold", "Constraints", lastTitle);
    said.forEach(message -> assertChinese(message.in(Locale.SIMPLIFIED_CHINESE)));
  }

  private static FormulaModel model(String objectives, String constraint) {
    return new FormulaModel(
        List.of(new Variable("x", RANGE)),
        Stream.of(objectives.split(";")).map(Objective::minimize).toList(),
        List.of(Relation.parse(constraint)));
  }

  private static Question question(String solver) {
    return Question.of(
        Map.of(),
        new SolverSettings(solver, 1, null, 20_000L, Map.of()),
        SolveControl.starting(null, Clocks.SYSTEM, () -> false).explaining(progress -> {}));
  }

  private static void assertChinese(String words) {
    assertThat(words).doesNotContainPattern("[A-Za-z]{2}");
  }
}
