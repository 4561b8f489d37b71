package io.plantagent.agent.console.monitor;

import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.LinkHealth;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers what needs a person. A cause that holds many loops is named once, not once a loop. */
final class AlarmCollector {
  private static final long LOW_BYTES = 100L << 20;

  private AlarmCollector() {}

  static List<AlarmList.Condition> of(
      Path data, Collection<LoopSnapshot> loops, RunningAgent agent) {
    Map<String, LinkHealth> links = agent.links();
    Optional<String> journalTrouble = agent.journal().trouble().map(Message::toString);
    List<AlarmList.Condition> all = new ArrayList<>();
    journalTrouble.ifPresent(
        why ->
            all.add(
                new AlarmList.Condition(
                    "", "journal", "Every loop is held: the journal is down: " + why + ".")));
    agent
        .refusedEdit()
        .ifPresent(
            why ->
                all.add(
                    new AlarmList.Condition(
                        "",
                        "edit",
                        "An edit of the plant file was refused, and the loops run as before: "
                            + why)));
    long free = data.toFile().getUsableSpace();
    if (journalTrouble.isEmpty() && free < LOW_BYTES) {
      all.add(
          AlarmList.Condition.of(
              "", "The disk of the data folder has only " + (free >> 20) + " MB free."));
    }
    links.forEach(
        (server, health) -> {
          if (health.state() == LinkHealth.State.DOWN) {
            all.add(
                new AlarmList.Condition(
                    "",
                    "link " + server,
                    "The link to " + server + " is down: " + health.detail()));
          }
          health
              .warnings()
              .forEach(warning -> all.add(AlarmList.Condition.of("", server + ": " + warning)));
        });
    loops.forEach(
        loop -> {
          String name = loop.settings().name();
          LinkHealth link = links.get(loop.settings().server());
          boolean named =
              journalTrouble.isPresent() || link == null || link.state() != LinkHealth.State.UP;
          for (String words : loop.status().alarms().stream().map(Message::toString).toList()) {
            if (!words.equals(loop.status().reason().toString())) {
              all.add(AlarmList.Condition.of(name, words));
            } else if (!named) {
              all.add(new AlarmList.Condition(name, "held", words));
            }
          }
        });
    return all;
  }
}
