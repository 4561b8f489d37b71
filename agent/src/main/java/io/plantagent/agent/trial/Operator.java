package io.plantagent.agent.trial;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.referee.Referee;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.StatusTags;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Does one loop's duties. */
final class Operator {
  static final String NAME = "the trial's operator";

  /** What the journal says of a mode that the operator has set. */
  static final String REASON = "Set by " + NAME + ".";

  /** What waits for the loop's next turn. */
  final Deque<Consumer<VirtualLoop>> commands = new ArrayDeque<>();

  private final World world;
  private final Referee referee;
  private final List<Duty.Accepts> acceptances = new ArrayList<>();
  private long openAdvice;
  private double advisedAt;

  Operator(World world, LoopSettings loop, Referee referee) {
    this.world = world;
    this.referee = referee;
    for (Duty duty : world.setup.duties().atLoops()) {
      if (!duty.concerns(loop.name())) {
        continue;
      }
      if (duty instanceof Duty.SetsMode set) {
        world.at(set.at(), () -> commands.add(running -> running.setMode(set.mode(), NAME)));
      } else {
        acceptances.add((Duty.Accepts) duty);
      }
    }
  }

  void sees(Decision decision) {
    if (decision.outcome() == Outcome.ADVISED) {
      openAdvice = decision.id();
      advisedAt = world.plantSeconds();
    } else if (decision.id() == openAdvice) {
      openAdvice = 0;
    }
  }

  /** Accepts from the control system's screen where the loop has one, and else directly. */
  void step(StatusTags tags) {
    if (openAdvice == 0 || acceptances.stream().noneMatch(this::isDue)) {
      return;
    }
    long id = openAdvice;
    Wiring wiring = world.setup.wiring();
    if (tags.accept() == null
        || tags.adviceId() == null
        || !wiring.has(tags.accept())
        || !wiring.has(tags.adviceId())) {
      commands.add(running -> running.loop.accept(id, NAME));
    } else {
      TagSpec button = wiring.tag(tags.accept());
      if (!(world.works.get(wiring.tag(tags.adviceId()).name()) instanceof TagValue.Numeric shown)
          || shown.value() == 0
          || !button.type().holds(shown.value())) {
        return;
      }
      world.works.set(button.name(), shown);
    }
    referee.personAccepted(id);
    openAdvice = 0;
  }

  private boolean isDue(Duty.Accepts duty) {
    double sinceStart = world.plantSeconds() - duty.at().toMillis() / 1e3;
    return sinceStart >= 0
        && (duty.lasts() == null || sinceStart < duty.lasts().toMillis() / 1e3)
        && world.plantSeconds() - advisedAt >= duty.after().toMillis() / 1e3;
  }
}
