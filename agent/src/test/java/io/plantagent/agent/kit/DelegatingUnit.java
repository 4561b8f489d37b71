package io.plantagent.agent.kit;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.text.Message;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit that is another in all but what a test overrides. */
public class DelegatingUnit implements Unit {
  private final Unit real;

  public DelegatingUnit(Unit real) {
    this.real = real;
  }

  /** The answer with another status and outputs. */
  public static Answer forge(Answer a, Answer.Status status, Map<String, Double> changed) {
    Map<String, Double> outputs = new LinkedHashMap<>(a.outputs());
    outputs.putAll(changed);
    return new Answer(
        status,
        a.objective(),
        a.bound(),
        outputs,
        a.details(),
        a.message(),
        a.solver(),
        a.seed(),
        a.evaluations(),
        0);
  }

  @Override
  public String kind() {
    return real.kind();
  }

  @Override
  public Map<String, Object> model() {
    return real.model();
  }

  @Override
  public List<InputDefinition> inputs() {
    return real.inputs();
  }

  @Override
  public List<OutputDefinition> outputs() {
    return real.outputs();
  }

  @Override
  public OutputDefinition objective() {
    return real.objective();
  }

  @Override
  public Answer solve(Question question) {
    return real.solve(question);
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return real.objection(question, answer);
  }

  @Override
  public SettingsRules settingsRules() {
    return real.settingsRules();
  }

  @Override
  public StepRules stepRules() {
    return real.stepRules();
  }

  @Override
  public AnswerPresenter presenter() {
    return real.presenter();
  }
}
