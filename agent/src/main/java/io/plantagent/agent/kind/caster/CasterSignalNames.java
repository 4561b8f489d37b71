package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a shop's inputs and outputs. Those of a machine end in its name, as in next.LF.2.
 */
final class CasterSignalNames {
  static final String AVAILABLE = "available.";
  static final String HEAT = "heat.";
  static final String SINCE = "since.";
  static final String LEFT = "left.";
  static final String BACK = "back.";
  static final String BACK_IN = "backIn.";
  static final String CLOCK = "clock";
  static final String NEXT = "next.";
  static final String NEXT_NAME = "nextName.";
  static final String START = "start.";
  static final String SCHEDULE = "schedule";
  static final OutputDefinition MAKESPAN = new OutputDefinition("makespan", "min", null);

  static final OutputDefinition LATENESS = new OutputDefinition("lateness", "min", null);

  /** The makespan plus the cost of lateness. */
  static final OutputDefinition PLAN_COST = new OutputDefinition("planCost", "min", null);

  /** What tells of one machine's progress. */
  static final List<String> PROGRESS = List.of(HEAT, SINCE, LEFT);

  private static final Message AS_IT_WAS = Message.of("caster.lastShown");
  private static final Message GIVE_SECONDS = Message.of("caster.giveSeconds");

  /** The year 2286. Later times would lose their seconds. */
  private static final double LATEST_SECONDS = 1e10;

  private CasterSignalNames() {}

  /** By name, stage by stage. */
  static Map<String, Machine> machines(Shop shop) {
    Map<String, Machine> machines = new LinkedHashMap<>();
    shop.machines().forEach(machine -> machines.put(shop.nameOf(machine), machine));
    return machines;
  }

  static Set<Machine> down(Shop shop, Map<String, Double> inputs) {
    return shop.machines().stream()
        .filter(machine -> inputs.getOrDefault(AVAILABLE + shop.nameOf(machine), 1.0) == 0)
        .collect(Collectors.toSet());
  }

  static List<InputDefinition> inputs(Shop shop, boolean live) {
    List<InputDefinition> inputs = new ArrayList<>();

    for (String machine : machines(shop).keySet()) {
      inputs.add(
          InputDefinition.ifGiven(
              AVAILABLE + machine,
              "",
              value -> value == 0 || value == 1,
              Message.of("caster.giveAvailability")));
      Message unknown = Message.of("timetable.usualRepair");
      inputs.add(
          InputDefinition.occasional(
              BACK + machine, live ? InputDefinition.EPOCH_SECONDS : "min", unknown));
      if (live) {
        inputs.add(
            InputDefinition.occasional(BACK_IN + machine, "min", unknown)
                .limitedTo(
                    minutes -> minutes >= 0 && minutes <= Shop.MOST_MINUTES,
                    Message.of(
                        "timetable.giveMinutesToReturn", TextFormat.number(Shop.MOST_MINUTES))));
        Stream.of(
                new InputDefinition(
                    HEAT + machine,
                    "",
                    value -> value >= 0 && value == Math.rint(value),
                    Message.of("caster.giveHeatNumber"),
                    AS_IT_WAS),
                moment(SINCE + machine),
                moment(LEFT + machine))
            .forEach(progress -> inputs.add(progress.neededUnlessZero(AVAILABLE + machine)));
      }
    }
    if (live) {
      inputs.add(
          InputDefinition.ifGiven(
              CLOCK, InputDefinition.EPOCH_SECONDS, CasterSignalNames::isMoment, GIVE_SECONDS));
    }
    return inputs;
  }

  private static InputDefinition moment(String name) {
    return new InputDefinition(
        name, InputDefinition.EPOCH_SECONDS, CasterSignalNames::isMoment, GIVE_SECONDS, AS_IT_WAS);
  }

  /** A DateTime that was never set reads as the year 1601, so times may be negative. */
  private static boolean isMoment(double seconds) {
    return seconds >= -2 * LATEST_SECONDS && seconds <= LATEST_SECONDS;
  }

  static List<OutputDefinition> outputs(Shop shop, boolean live, boolean dueDates) {
    List<OutputDefinition> outputs = new ArrayList<>(List.of(MAKESPAN));
    if (live || dueDates) {
      outputs.add(LATENESS);
    }
    if (live) {
      outputs.add(new OutputDefinition(SCHEDULE, OutputDefinition.TEXT, null));
      for (String machine : machines(shop).keySet()) {
        outputs.add(new OutputDefinition(NEXT + machine, "", null));
        outputs.add(new OutputDefinition(NEXT_NAME + machine, OutputDefinition.TEXT, null));
        outputs.add(new OutputDefinition(START + machine, "s", null));
      }
    }
    return outputs;
  }

  static @Nullable SignalMeaning meaningOf(String signal) {
    int dot = signal.indexOf('.');
    String machine = signal.substring(dot + 1);
    return switch (dot < 0 ? signal : signal.substring(0, dot + 1)) {
      case AVAILABLE ->
          SignalMeaning.flag(
              Message.of("signal.machineState", machine),
              Message.of("signal.running"),
              Message.of("signal.stopped"));
      case HEAT ->
          SignalMeaning.of(Message.of("signal.heat", machine), SignalMeaning.Form.IDENTIFIER);
      case SINCE ->
          SignalMeaning.of(Message.of("signal.since", machine), SignalMeaning.Form.MOMENT);
      case LEFT -> SignalMeaning.of(Message.of("signal.left", machine), SignalMeaning.Form.MOMENT);
      case BACK ->
          SignalMeaning.of(Message.of("timetable.back", machine), SignalMeaning.Form.MOMENT);
      case BACK_IN -> SignalMeaning.number(Message.of("timetable.backIn", machine));
      case "lateness" ->
          SignalMeaning.of(Message.of("timetable.lateness"), SignalMeaning.Form.MINUTES);
      case "planCost" ->
          SignalMeaning.of(Message.of("timetable.planCost"), SignalMeaning.Form.MINUTES);
      case CLOCK -> SignalMeaning.of(Message.of("signal.clock"), SignalMeaning.Form.MOMENT);
      case NEXT ->
          SignalMeaning.of(Message.of("signal.next", machine), SignalMeaning.Form.IDENTIFIER);
      case NEXT_NAME -> SignalMeaning.number(Message.of("signal.nextName", machine));
      case START ->
          SignalMeaning.of(Message.of("signal.start", machine), SignalMeaning.Form.MOMENT);
      case SCHEDULE -> SignalMeaning.number(Message.of("signal.schedule"));
      case "makespan" ->
          SignalMeaning.of(Message.of("signal.makespan"), SignalMeaning.Form.MINUTES);
      default -> null;
    };
  }
}
