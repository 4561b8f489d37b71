package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.problem.SolverSettings;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A decision's pictures. A front that the loop left for later is solved at the first look. */
final class BlendPictures implements Supplier<List<ReportFigure>> {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  private final SinterUnit unit;
  private final Question question;
  private final Answer decided;
  private @Nullable Answer explained;

  BlendPictures(SinterUnit unit, Question question, Answer decided) {
    this.unit = unit;
    this.question = question;
    this.decided = decided;
  }

  @Override
  public synchronized List<ReportFigure> get() {
    if (explained == null) {
      explained = lacksFront() ? withFront() : decided;
    }
    return unit.presenter().figures(question, explained);
  }

  private boolean lacksFront() {
    return decided.status().isAnswer()
        && question.solver().name().equals(SolverSettings.AUTO)
        && CurrentBlendProblem.of(unit.sinterModel(), question).leavesFrontForLater();
  }

  /** The blend that is shown stays the one that was decided. */
  private Answer withFront() {
    SolveControl control =
        SolveControl.starting(TIME_LIMIT, Clocks.SYSTEM, () -> false).explaining(progress -> {});
    Answer whole =
        unit.solve(
            new Question(
                question.inputs(),
                question.limits(),
                question.setpoints(),
                question.state(),
                question.solver(),
                control));
    return whole.status().isAnswer()
        ? new Answer(
            decided.status(),
            decided.objective(),
            decided.bound(),
            decided.outputs(),
            whole.details(),
            decided.message(),
            decided.solver(),
            decided.seed(),
            decided.evaluations(),
            decided.solveMillis())
        : decided;
  }
}
