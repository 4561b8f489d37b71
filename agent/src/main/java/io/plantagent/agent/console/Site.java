package io.plantagent.agent.console;

import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.board.Alarm;
import io.plantagent.agent.board.Board;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.agent.screen.PlantView;
import io.plantagent.config.yaml.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The running agent, as the pages and the API both use it. */
record Site(Agent agent, Board board, Clocks clocks) {
  private static final Duration RECEIPT_STAYS = Duration.ofMinutes(10);

  Journal journal() {
    return agent.journal();
  }

  PlantView view() {
    List<Alarm> alarms = board.alarms().standing();
    List<LoopView> loops = new ArrayList<>();
    for (Outlook outlook : agent.outlooks().values()) {
      loops.add(view(loops.size(), outlook, alarms));
    }
    return new PlantView(loops, alarms);
  }

  LoopView loop(String name) {
    int place = List.copyOf(agent.loops()).indexOf(name);
    if (place < 0) {
      throw new Refusal(
          404, "There is no loop named " + name + ". " + Words.suggest(name, agent.loops()));
    }
    return view(place, agent.outlook(name), board.alarms().standing());
  }

  private LoopView view(int place, Outlook outlook, List<Alarm> alarms) {
    String name = outlook.settings().name();
    Instant recent = clocks.now().minus(RECEIPT_STAYS);
    return new LoopView(
        place,
        outlook,
        board.latest(name).orElse(null),
        board.handled(name).filter(one -> one.actedAt().isAfter(recent)).orElse(null),
        alarms.stream().filter(alarm -> alarm.loop().equals(name)).toList());
  }

  Decision decision(String id) {
    return Optional.of(id)
        .filter(digits -> digits.matches("\\d{1,18}"))
        .flatMap(digits -> journal().find(Long.parseLong(digits)))
        .orElseThrow(() -> new Refusal(404, "The journal has no decision #" + id + "."));
  }
}
