package io.plantagent.agent.console.view;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.console.monitor.Alarm;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LoopDisplay;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kind.SignalDisplay;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.agent.loop.input.OutputChoice;
import io.plantagent.agent.loop.input.OutputRestriction;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.agent.loop.safety.HoldReason;
import io.plantagent.agent.record.Decision;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the pages show of one loop at one moment.
 *
 * @param place its number in the plant file, for the ids of its parts on a page
 * @param latest its latest decision
 * @param handled the advice that was last accepted or rejected, while that is recent
 */
public record LoopView(
    int place,
    LoopSnapshot snapshot,
    @Nullable Decision latest,
    @Nullable Decision handled,
    List<Alarm> alarms) {

  public LoopSettings settings() {
    return snapshot.settings();
  }

  public Unit unit() {
    return snapshot.unit();
  }

  public String name() {
    return settings().name();
  }

  /** The loop's label, or else its name. */
  public String label() {
    return display().label();
  }

  public LoopDisplay display() {
    return snapshot.display();
  }

  /** For a stored decision. {@code loop} is the one that has its name now, if any has. */
  public static LoopDisplay displayOf(Decision decision, @Nullable LoopView loop) {
    String kind = decision.occasion().basis().kind();
    return loop != null && loop.unit().kind().equals(kind)
        ? loop.display()
        : LoopDisplay.ofKind(decision.occasion().loop(), kind);
  }

  public String url() {
    return PageContext.url("/loop", "name", name());
  }

  public Mode mode() {
    return snapshot.status().mode();
  }

  public List<TagRow> inputs() {
    TagSnapshot seen = snapshot.seen();
    LoopDisplay display = display();
    List<TagRow> rows = new ArrayList<>();
    for (InputDefinition input : unit().inputs()) {
      String name = input.name();
      InputSettings source = settings().inputs().get(name);
      if (source != null) {
        rows.add(
            new TagRow(
                display.input(name),
                seen.inputs().get(name),
                display()
                    .word(
                        seen.inputFaults()
                            .getOrDefault(
                                name, seen.optionalFaults().getOrDefault(name, Message.EMPTY))),
                source instanceof InputSettings.Constant,
                snapshot.ages().get(name),
                source.valid()));
      }
    }
    return rows;
  }

  /**
   * The manual inputs that the file names. The lead table offers any others when they are of use.
   */
  public List<ManualInput> listedManualInputs() {
    return snapshot.manualInputs().values().stream()
        .filter(input -> settings().inputs().containsKey(input.name()))
        .toList();
  }

  public List<TagRow> setpoints() {
    Map<String, Double> values = snapshot.seen().setpointValues();
    Map<String, Message> faults = HoldReason.setpointFaults(snapshot.seen());
    LoopDisplay display = display();
    return settings().outputs().entrySet().stream()
        .map(
            output ->
                new TagRow(
                    display.output(output.getKey()),
                    values.get(output.getKey()),
                    display().word(faults.getOrDefault(output.getKey(), Message.EMPTY)),
                    false,
                    null,
                    output.getValue().limits()))
        .toList();
  }

  public List<MoveRow> moves(Decision advice) {
    return advice.moves().stream()
        .map(
            move ->
                new MoveRow(
                    move,
                    display().output(move.output()),
                    requireNonNull(settings().outputs().get(move.output())).limits()))
        .toList();
  }

  /** The names of the limits that bind an answer. */
  public static List<Message> binding(Decision decision, LoopDisplay display) {
    Answer answer = decision.result();
    return answer == null
        ? List.of()
        : ProcessKinds.bindingLimits(decision.occasion().basis().kind(), answer).stream()
            .map(display::limit)
            .toList();
  }

  public String unitOf(String output) {
    return display().output(output).unit();
  }

  /** The labels of the outputs in hand; empty if there is none. */
  public Message inHand() {
    return outputsThat(OutputRestriction::isInHand);
  }

  /** The same for the others whose limits operators have narrowed. */
  public Message narrowed() {
    return outputsThat(now -> !now.isInHand() && now.limits() != null);
  }

  /** The console's choice stands even while the setpoint cannot be read. */
  public OutputRestriction restriction(String output) {
    SetpointReading now = snapshot.seen().setpoints().get(output);
    OutputChoice console = snapshot.choices().getOrDefault(output, OutputChoice.FREE);
    return now == null
        ? new OutputRestriction(OutputChoice.FREE, console, console.limits(), null)
        : now.restriction();
  }

  public SignalDisplay displayOf(KeyIndicator key) {
    return display().of(key);
  }

  private Message outputsThat(Predicate<OutputRestriction> wanted) {
    return Message.list(
        settings().outputs().keySet().stream()
            .filter(output -> wanted.test(restriction(output)))
            .map(output -> display().output(output).label())
            .toList());
  }
}
