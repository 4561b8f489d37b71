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
    Optional<Message> journalTrouble = agent.journal().trouble();
    List<AlarmList.Condition> all = new ArrayList<>();
    journalTrouble.ifPresent(
        why ->
            all.add(new AlarmList.Condition("", "journal", Message.of("alarm.journalDown", why))));
    agent
        .refusedEdit()
        .ifPresent(
            why ->
                all.add(new AlarmList.Condition("", "edit", Message.of("alarm.editRefused", why))));
    long free = data.toFile().getUsableSpace();
    if (journalTrouble.isEmpty() && free < LOW_BYTES) {
      all.add(AlarmList.Condition.of("", Message.of("alarm.diskLow", free >> 20)));
    }
    links.forEach(
        (server, health) -> {
          if (health.state() == LinkHealth.State.DOWN) {
            all.add(
                new AlarmList.Condition(
                    "",
                    "link " + server,
                    Message.of("alarm.linkDown", server, health.detailMessage())));
          }
          health
              .warnings()
              .forEach(
                  warning ->
                      all.add(
                          AlarmList.Condition.of(
                              "", Message.of("alarm.serverWarning", server, warning))));
        });
    loops.forEach(
        loop -> {
          String name = loop.settings().name();
          LinkHealth link = links.get(loop.settings().server());
          boolean named =
              journalTrouble.isPresent() || link == null || link.state() != LinkHealth.State.UP;
          for (Message alarm : loop.status().alarms()) {
            if (!alarm.equals(loop.status().reason())) {
              all.add(AlarmList.Condition.of(name, alarm));
            } else if (!named) {
              all.add(new AlarmList.Condition(name, "held", alarm));
            }
          }
        });
    return all;
  }
}
