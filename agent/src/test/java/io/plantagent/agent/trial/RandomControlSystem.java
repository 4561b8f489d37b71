package io.plantagent.agent.trial;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Gives a swept plant a control system as one is built, and the plant file that suits it. With that
 * file, the loop must do all that it does on ideal tags, so the expectations stay the same.
 */
final class RandomControlSystem {
  private static final String NODE = "nsu=" + TagSpec.NAMESPACE + ";s=";
  private static final String ENDPOINT = "opc.tcp://127.0.0.1:4840";

  /** The inputs whose scale {@link ExampleEdits} spoils, which it finds by their node ids. */
  private static final List<String> EDITED_INPUTS =
      List.of(
          "Caster.Clock", "Dryer.Demand", "Furnace.Temperature", "Sinter.FeedRate", "Cobalt.Flow");

  private final ScenarioBuilder builder;
  private final SweptPlant plant;
  private final boolean healthy;
  private final String file;
  private final List<String> freeInputs;

  /** The tags that stand between the agent and the plant's own. */
  private final List<String> added = new ArrayList<>();

  RandomControlSystem(ScenarioBuilder builder, SweptPlant plant, boolean healthy) {
    this.builder = builder;
    this.plant = plant;
    this.healthy = healthy;
    file = Examples.text(plant.file);
    freeInputs = new ArrayList<>(plant.inputs.keySet());
    freeInputs.removeAll(EDITED_INPUTS);
  }

  void build() {
    if (!plant.loop.outputs().isEmpty()) {
      setpoints();
    }
    if (builder.chance(2)) {
      permit();
    }
    if (builder.chance(3)) {
      inputOnAnotherServer();
    }
    if (builder.chance(2)) {
      inputsInOtherForms();
    }
    server();
    if (!healthy) {
      builder.upTo(2, this::fault);
    }
  }

  private void setpoints() {
    List<OutputSettings> outputs = List.copyOf(plant.loop.outputs().values());
    String reached = builder.pick("directly", "array", "remote", "remote");
    String moves = builder.pick("atOnce", "ramp", "delay");
    // Two grids on one tag would be no control system that anyone has built.
    String rounds =
        builder.hasFault("roundedWrite")
            ? "never"
            : builder.pick("never", "atOnce", "late", "precision");
    boolean clamps = builder.chance(3);
    // An extra tag has no control system to tell it that the loop has left auto.
    boolean sheds = plant.hasControlSystem() && builder.chance(3);
    String remote = builder.pick("tracks", "writeOnly", "pulsed", "stale");
    // A furnace is steered each wall second, and its envelope allows for no more dead time than
    // that.
    double seconds = plant == SweptPlant.FURNACE ? 0.5 : builder.pick(List.of(0.5, 2.0, 5.0));
    boolean settlesLong = seconds > 2 || builder.chance(2);
    // A twelve-bit converter's step, or a round one.
    double share = builder.pick(List.of(0.0244200244, 0.1));
    if (reached.equals("array")) {
      declare("Setpoints", "type: Float, elements: " + plant.written());
    }
    for (OutputSettings output : outputs) {
      String working = output.tag().node().identifier();
      String node = working;
      List<String> keys = new ArrayList<>();
      // The dryer's air is a whole number.
      boolean whole = working.equals("Dryer.Air");
      if (reached.equals("array")) {
        node = plant.unit + "Setpoints";
        keys.add("index: " + outputs.indexOf(output));
      } else if (reached.equals("remote")) {
        // A stale value that goes live slowly cannot be told from an operator's move.
        boolean stale =
            remote.equals("stale") && moves.equals("atOnce") && plant.hasControlSystem();
        node =
            remoteSetpoint(
                working, stale, rounds.equals("precision") ? ", decimals: " + (whole ? 0 : 1) : "");
        keys.add("readback: \"" + NODE + working + "\"");
        if (remote.equals("writeOnly")) {
          builder.fault("writeOnly, tag: " + node);
        } else if (remote.equals("pulsed")) {
          builder.fault("pulsedWrite, tag: " + node + ", after: 300ms");
        }
      }
      if (rounds.equals("atOnce") || rounds.equals("late")) {
        double grid = whole ? 5 : share;
        builder.fault(
            "roundedWrite, tag: "
                + working
                + ", to: "
                + grid
                + (rounds.equals("late") ? ", after: 1s" : ""));
        keys.add("resolution: " + grid);
      } else if (whole && !node.equals(working)) {
        keys.add("resolution: 1");
      }
      if (moves.equals("ramp")) {
        builder.fault("rampedWrite, tag: " + working + ", rate: " + output.maxStep() / seconds);
      } else if (moves.equals("delay")) {
        builder.fault(
            "delayedWrite, tag: " + working + ", after: " + Math.round(seconds * 1e3) + "ms");
      }
      if (moves.equals("ramp") && output.zeroIsOff()) {
        // A feeder is switched off in one step, from any rate.
        keys.add(
            "settle: " + Math.round(3 + seconds * output.limits().high() / output.maxStep()) + "s");
      } else if (!moves.equals("atOnce") && settlesLong) {
        keys.add("settle: 10s");
      }
      if (clamps) {
        clamp(working, output.zeroIsOff() ? 0 : output.limits().low(), output.limits().high(), "");
      }
      if (sheds) {
        builder.fault("shedsMode, tag: " + node + ", after: 9s");
        keys.add("refresh: 2s");
      }
      readdress(working, node, keys);
    }
  }

  private String remoteSetpoint(String working, boolean stale, String more) {
    double value =
        stale
            ? new Works(Scenario.still(), () -> TrialSetup.START, () -> Duration.ZERO)
                .number(working)
            : 0;
    String node =
        declare(
            working.substring(plant.unit.length()) + "Remote",
            "type: Float, value: " + value + more);
    builder.fault("remoteSetpoint, tag: " + node + ", working: " + working + ", tracks: " + !stale);
    return node;
  }

  private void clamp(String tag, double low, double high, String when) {
    builder.fault(
        "clampedWrite, tag: %s, limits: [%s, %s], reported: %s%s"
            .formatted(tag, low, high, builder.chance(2), when));
  }

  private void permit() {
    String form = builder.pick("bit", "mode", "list");
    // A slip of ExampleEdits points the permit at another plant's, so that one has the same tags.
    for (String unit : List.of(plant.unit, plant == SweptPlant.SINTER ? "Cobalt." : "Sinter.")) {
      ExampleEdits.tag(
          builder, unit + "PermitWord", "type: UInt16, value: 1, bits: {3: " + unit + "Permit}");
      ExampleEdits.tag(
          builder,
          unit + "PermitMode",
          "type: Int32, states: {1: OOS, 8: AUTO, 64: RCAS}, follows: {tag: "
              + unit
              + "Permit, whenTrue: RCAS, whenFalse: OOS}");
    }
    String bit = "{node: \"" + NODE + plant.unit + "PermitWord\", bit: ";
    String mode = "{node: \"" + NODE + plant.unit + "PermitMode\", is: RCAS}";
    added.add(plant.unit + (form.equals("bit") ? "PermitWord" : "PermitMode"));
    edit(
        NODE + plant.unit + "Permit\n",
        (form.equals("bit")
                ? bit + "3}"
                : form.equals("mode") ? mode : "[" + bit + "0}, " + mode + "]")
            + "\n");
  }

  private void inputOnAnotherServer() {
    String input = plant.kind.equals("cobalt") ? "Cobalt.InletCobalt" : builder.pick(freeInputs);
    freeInputs.remove(input);
    edit(
        "servers:\n",
        "servers:\n  lab: {endpoint: \"opc.tcp://127.0.0.1:4850\", security: none}\n");
    edit("    kind:", "    server: simulator\n    kind:");
    readdress(input, input, List.of("server: lab"));
  }

  private void inputsInOtherForms() {
    List<String> numbers = new ArrayList<>(freeInputs);
    numbers.removeIf(tag -> tag.endsWith("Time"));
    for (String form : List.of("Array", "Structure", "Text")) {
      if (numbers.isEmpty() || builder.chance(3)) {
        continue;
      }
      String input = numbers.remove(builder.between(0, numbers.size()));
      String neighbour = plant.unit + "Permit";
      switch (form) {
        case "Array" ->
            readdress(
                input,
                declare(form, "type: Double, elements: " + List.of(neighbour, input)),
                List.of("index: 1"));
        case "Structure" ->
            readdress(
                input,
                declare(form, "members: {Ok: " + neighbour + ", Block: {PV: " + input + "}}"),
                List.of("member: block.pv"));
        default -> readdress(input, declare(form, "type: String, shows: " + input), List.of());
      }
    }
  }

  private void server() {
    if (builder.chance(3)) {
      boolean quoted = file.contains("\"" + ENDPOINT);
      edit(
          quoted ? "\"" + ENDPOINT + "\"" : ENDPOINT,
          "[\"" + ENDPOINT + "\", \"opc.tcp://127.0.0.1:4841\"]");
      failOver();
    }
    if (builder.chance(4)) {
      builder.fault("slowSession, after: " + builder.pick("2s", "6s"));
    }
    if (builder.chance(4)) {
      builder.fault(
          "slowRead, tag: " + builder.pick(List.copyOf(plant.inputs.keySet())) + ", after: 200ms");
    }
    if (builder.chance(4)) {
      builder.fault("badUntilSubscribed, tag: " + plant.unit + "*");
    }
  }

  /** On a healthy plant, one member is always in service. */
  private void failOver() {
    int turns = builder.between(2, 12);
    int length = builder.trouble / turns;
    for (int turn = 0; turn < turns; turn++) {
      // A member needs up to 7 wall seconds to be back.
      int at = turn * length + builder.between(0, length / 4);
      Span span =
          healthy ? new Span(at, builder.between(10, length * 3 / 4 - 450)) : builder.span();
      String fault =
          builder.chance(2)
              ? "memberDown"
              : "serviceLevel, level: " + builder.pick("0", "1", "100");
      builder.fault(fault + ", member: " + (1 + turn % 2) + ", " + span);
    }
  }

  /** What only such a control system can do wrong. */
  private void fault() {
    Span span = builder.span();
    int draw = builder.between(0, 5);
    if (draw == 0 && !plant.loop.outputs().isEmpty()) {
      OutputSettings output = builder.pick(List.copyOf(plant.loop.outputs().values()));
      double quarter = (output.limits().high() - output.limits().low()) / 4;
      clamp(
          output.tag().node().identifier(),
          output.limits().low() + quarter,
          output.limits().high() - quarter,
          ", " + span);
    } else if (draw == 1) {
      builder.fault(
          "slowRead, tag: "
              + builder.pick(List.copyOf(plant.inputs.keySet()))
              + ", after: "
              + builder.pick("1s", "6s")
              + ", "
              + span);
    } else if (draw == 2 || added.isEmpty()) {
      builder.fault("serviceLevel, level: 0, " + span);
    } else {
      builder.fault(
          builder.pick("quality, status: Bad", "missing", "refusedWrite")
              + ", tag: "
              + builder.pick(added)
              + ", "
              + span);
    }
  }

  private String declare(String name, String keys) {
    ExampleEdits.tag(builder, plant.unit + name, keys);
    added.add(plant.unit + name);
    return plant.unit + name;
  }

  /** Points the plant file at another node in place of a tag, with more keys beside it. */
  private void readdress(String tag, String node, List<String> keys) {
    if (node.equals(tag) && keys.isEmpty()) {
      return;
    }
    String inline =
        NODE + node + "\"" + keys.stream().map(key -> ", " + key).collect(Collectors.joining());
    if (file.contains(NODE + tag + "\"")) {
      edit(NODE + tag + "\"", inline);
    } else if (file.contains("node: " + NODE + tag + "\n")) {
      edit(
          NODE + tag + "\n",
          NODE
              + node
              + "\n"
              + keys.stream().map(key -> "        " + key + "\n").collect(Collectors.joining()));
    } else {
      String end = file.contains(NODE + tag + "\n") ? "\n" : " ";
      edit(NODE + tag + end, "{node: \"" + inline + "}" + end);
    }
  }

  private void edit(String text, String with) {
    ExampleEdits.replace(builder, plant.file, text, with, "at: 0s");
  }
}
