package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.CobaltSignalNames.orp;
import static io.plantagent.agent.kind.cobalt.CobaltSignalNames.zinc;

import io.plantagent.agent.history.Calibratable;
import io.plantagent.agent.history.CalibrationResult;
import io.plantagent.agent.history.HistorianExport;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses each reactor's ORP for the least zinc dust that meets the outlet's target. */
final class CobaltUnit implements Unit, Calibratable {
  private final CobaltModelSettings train;

  CobaltUnit(CobaltModelSettings train) {
    this.train = train;
  }

  @Override
  public String kind() {
    return CobaltKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return train.toFile();
  }

  @Override
  public List<InputDefinition> inputs() {
    List<InputDefinition> inputs =
        new ArrayList<>(
            List.of(
                InputDefinition.needed("flow", "m³/h", v -> v > 0, Message.of("cobalt.flowRemedy")),
                InputDefinition.needed(
                    "inletCobalt", "mg/L", v -> v >= 0, Message.of("cobalt.concentrationRemedy")),
                InputDefinition.needed(
                    "temperature",
                    "°C",
                    v -> v > -50 && v <= 250,
                    Message.of("cobalt.temperatureRemedy")),
                InputDefinition.needed(
                    "target", "mg/L", v -> v > 0, Message.of("cobalt.targetRemedy")),
                InputDefinition.optional("outletCobalt", "mg/L", Message.of("cobalt.modelAlone")),
                InputDefinition.optional(
                    "outletCobaltTime", InputDefinition.EPOCH_SECONDS, Message.text("labDelay"))));
    reactors()
        .forEach(
            i ->
                inputs.add(
                    InputDefinition.optional(orp(i), "mV", Message.of("cobalt.itsSetpoint"))));
    return inputs;
  }

  @Override
  public List<OutputDefinition> outputs() {
    return Stream.concat(
            reactors()
                .mapToObj(i -> new OutputDefinition(orp(i), "mV", train.reactors().get(i).orp())),
            reactors().mapToObj(i -> new OutputDefinition(zinc(i), "kg/h", null)))
        .toList();
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition("zinc", "kg/m³", null);
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return LabFeedbackTracker.isUsedBy(context.loop())
        ? new LabFeedbackTracker(this, train, context)
        : new LoopTracker.None(this);
  }

  @Override
  public Answer solve(Question question) {
    return OrpProblem.of(train, question).solve();
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return OrpProblem.of(train, question).objection(answer);
  }

  @Override
  public SettingsRules settingsRules() {
    return new CobaltSettingsRules(train);
  }

  @Override
  public StepRules stepRules() {
    return new CobaltStepRules();
  }

  @Override
  public AnswerPresenter presenter() {
    return new CobaltPresenter(train);
  }

  @Override
  public HistorianExport.Names calibrationColumns() {
    return CalibrationDataReader.columns(train);
  }

  @Override
  public CalibrationResult calibrate(HistorianExport export) {
    return CobaltCalibration.of(train, export);
  }

  private IntStream reactors() {
    return IntStream.range(0, train.reactors().size());
  }
}
