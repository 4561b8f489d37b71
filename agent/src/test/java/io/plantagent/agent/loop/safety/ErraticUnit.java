package io.plantagent.agent.loop.safety;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.DelegatingUnit;
import io.plantagent.config.text.Message;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** A unit whose solver and whose own steps are now and then nonsense. */
final class ErraticUnit extends DelegatingUnit implements StepRules {
  private final RandomLoop loop;
  private final SplittableRandom random;

  ErraticUnit(Unit real, RandomLoop loop, SplittableRandom random) {
    super(real);
    this.loop = loop;
    this.random = random;
  }

  /** Whether a loop may act on an answer of this unit. */
  static boolean isSound(Answer answer) {
    return answer.status().isAnswer() && answer.reason().equals("sound");
  }

  @Override
  public Answer solve(Question question) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    loop.outputs().forEach(out -> outputs.put(out.name(), value(out)));
    Answer.Status status =
        List.of(Answer.Status.values()).get(random.nextInt(8) == 0 ? random.nextInt(4) : 0);
    String reason = random.nextInt(10) == 0 ? "unsound" : "sound";
    return new Answer(status, 1.0, null, outputs, Map.of(), reason, "wild", 1, 1, 0);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return Optional.of(answer.reason()).filter("unsound"::equals).map(Message::text);
  }

  @Override
  public AnswerPresenter presenter() {
    return AnswerPresenter.DEFAULT;
  }

  @Override
  public StepRules stepRules() {
    return this;
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, LimitedStep limitedStep) {
    Map<String, Double> step = new HashMap<>(limitedStep.switchingEach());
    if (random.nextInt(3) == 0) {
      RandomLoop.Out out = loop.outputs().get(random.nextInt(loop.outputs().size()));
      step.put(out.name(), value(out));
    }
    return Optional.of(step);
  }

  private double value(RandomLoop.Out out) {
    return switch (random.nextInt(40)) {
      case 0 -> Double.NaN;
      case 1 -> Double.NEGATIVE_INFINITY;
      case 2 -> out.high() + random.nextDouble(1e-9, 5);
      case 3 -> out.low() - random.nextDouble(1e-9, 5);
      case 4, 5, 6, 7, 8, 9 -> out.low();
      case 10, 11, 12, 13, 14, 15 -> out.high();
      case 16, 17, 18, 19, 20, 21, 22 -> out.zeroIsOff() ? 0 : out.low();
      default -> random.nextDouble(out.low(), out.high());
    };
  }
}
