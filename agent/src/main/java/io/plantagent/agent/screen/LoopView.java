package io.plantagent.agent.screen;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.board.Alarm;
import io.plantagent.agent.guard.Hold;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    Outlook outlook,
    @Nullable Decision latest,
    @Nullable Decision handled,
    List<Alarm> alarms) {

  public LoopSettings settings() {
    return outlook.settings();
  }

  public Unit unit() {
    return outlook.unit();
  }

  public String name() {
    return settings().name();
  }

  public String url() {
    return Screen.url("/loop", "name", name());
  }

  public Mode mode() {
    return outlook.standing().mode();
  }

  public List<TagRow> inputs() {
    Snapshot seen = outlook.seen();
    List<TagRow> rows = new ArrayList<>();
    for (Input input : unit().inputs()) {
      String name = input.name();
      InputSettings source = settings().inputs().get(name);
      if (source != null) {
        rows.add(
            new TagRow(
                name,
                input.unit(),
                seen.inputs().get(name),
                seen.inputFaults().getOrDefault(name, seen.optionalFaults().getOrDefault(name, "")),
                source instanceof InputSettings.Constant,
                outlook.ages().get(name),
                source instanceof InputSettings.Live live ? live.valid() : null));
      }
    }
    return rows;
  }

  public List<TagRow> setpoints() {
    Map<String, Double> values = outlook.seen().setpointValues();
    Map<String, String> faults = Hold.setpointFaults(outlook.seen());
    return settings().outputs().entrySet().stream()
        .map(
            output ->
                new TagRow(
                    output.getKey(),
                    unitOf(output.getKey()),
                    values.get(output.getKey()),
                    faults.getOrDefault(output.getKey(), ""),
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
                    unitOf(move.output()),
                    requireNonNull(settings().outputs().get(move.output())).limits()))
        .toList();
  }

  /** The names of the limits that bind an answer. */
  public static List<String> binding(Decision decision) {
    return decision.result() == null
        ? List.of()
        : decision.result().list("binding").stream()
            .map(limit -> String.valueOf(limit.get("name")))
            .distinct()
            .toList();
  }

  public String unitOf(String output) {
    return unit().outputs().stream()
        .filter(one -> one.name().equals(output))
        .map(Output::unit)
        .findFirst()
        .orElse("");
  }

  /** Changes whenever the advice desk would look different, but for the time left. */
  public String deskVersion() {
    return (outlook.offer() == null ? 0 : outlook.offer().decision().id())
        + " "
        + (handled == null ? 0 : Objects.hash(handled.id(), handled.reason()))
        + " "
        + (outlook.waitingTable() == null ? "" : outlook.waitingTable().id());
  }
}
