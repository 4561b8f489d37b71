package io.plantagent.agent.trial;

import io.plantagent.agent.loop.input.OutputChoice;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.trial.referee.ConsoleChange;
import io.plantagent.agent.trial.referee.SafetyReferee;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.StatusTagSettings;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagValue;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Does the operator's tasks at one loop. */
final class SimulatedOperator {
  static final String NAME = "the trial's operator";

  /** What the journal says of a mode that the operator has set. */
  static final Message REASON = Message.of("mode.setBy", NAME);

  /** What waits for the loop's next turn. */
  final Deque<Consumer<VirtualLoop>> commands = new ArrayDeque<>();

  private final SimulatedPlants plants;
  private final SafetyReferee referee;
  private final List<OperatorTask.Accepts> acceptances = new ArrayList<>();
  private final List<SimulatedEntries> entries = new ArrayList<>();
  private long openAdvice;
  private double advisedAt;

  SimulatedOperator(SimulatedPlants plants, LoopSettings loop, SafetyReferee referee) {
    this.plants = plants;
    this.referee = referee;
    for (OperatorTask task : plants.setup.script().atLoops()) {
      if (!task.concerns(loop.name())) {
        continue;
      }
      if (task instanceof OperatorTask.SetsMode set) {
        plants.at(set.at(), () -> commands.add(running -> running.setMode(set.mode(), NAME)));
      } else if (task instanceof ManualEntryTask enters) {
        entries.add(new SimulatedEntries(enters, plants, referee));
      } else if (task instanceof OperatorTask.Restricts restricts) {
        restrictAt(restricts.at(), restricts.change());
        if (restricts.lasts() != null) {
          restrictAt(restricts.at().plus(restricts.lasts()), restricts.change().undone());
        }
      } else {
        acceptances.add((OperatorTask.Accepts) task);
      }
    }
  }

  /** The referee hears what the person asked for, and not what the loop made of it. */
  private void restrictAt(Duration time, ConsoleChange change) {
    UnaryOperator<OutputChoice> choose =
        before ->
            new OutputChoice(
                Objects.requireNonNullElse(change.enabled(), before.enabled()),
                change.setsLimits() ? change.limits() : before.limits());
    plants.at(
        time,
        () ->
            commands.add(
                running -> {
                  running.loop.restrict(change.output(), choose, NAME);
                  referee.personRestricted(change, NAME);
                }));
  }

  void sees(Decision decision) {
    if (decision.outcome() == Outcome.ADVISED) {
      openAdvice = decision.id();
      advisedAt = plants.plantSeconds();
    } else if (decision.id() == openAdvice) {
      openAdvice = 0;
    }
  }

  /** Accepts from the control system's screen where the loop has one, and else directly. */
  void step(LoopSettings loop) {
    entries.forEach(task -> task.step(commands));
    if (openAdvice == 0 || acceptances.stream().noneMatch(this::isDue)) {
      return;
    }
    long id = openAdvice;
    StatusTagSettings tags = loop.tags();
    SimulatorTagMap tagMap = plants.setup.tagMap().on(loop.server());
    if (tags.accept() == null
        || tags.adviceId() == null
        || !tagMap.has(tags.accept())
        || !tagMap.has(tags.adviceId())) {
      commands.add(running -> running.loop.accept(id, NAME));
    } else {
      TagSpec button = tagMap.signalAt(tags.accept());
      if (!(plants.works.get(tagMap.signalAt(tags.adviceId()).name())
              instanceof TagValue.Numeric shown)
          || shown.value() == 0
          || !button.type().holds(shown.value())) {
        return;
      }
      plants.works.set(button.name(), shown);
    }
    referee.personAccepted(id);
    openAdvice = 0;
  }

  private boolean isDue(OperatorTask.Accepts task) {
    double sinceStart = plants.plantSeconds() - task.at().toMillis() / 1e3;
    return sinceStart >= 0
        && (task.lasts() == null || sinceStart < task.lasts().toMillis() / 1e3)
        && plants.plantSeconds() - advisedAt >= task.after().toMillis() / 1e3;
  }
}
