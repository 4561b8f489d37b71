package io.plantagent.agent.console.view;

import io.plantagent.agent.console.monitor.Alarm;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.LinkHealth;
import java.util.List;
import java.util.Map;

/** The whole plant at one moment. */
public record PlantView(
    List<LoopView> loops, List<Alarm> alarms, Map<String, LinkHealth> redundantSets) {
  public List<LoopView> advising() {
    return loops.stream().filter(loop -> loop.snapshot().offer() != null).toList();
  }

  public List<LoopView> inAuto() {
    return loops.stream().filter(loop -> loop.mode() == Mode.AUTO).toList();
  }

  /** One line on a member of a redundant set. */
  public static Message describe(String server, LinkHealth.OfMember member) {
    LinkHealth health = member.health();
    Message state =
        switch (health.state()) {
          case CONNECTING -> Message.of("redundancy.connecting");
          case DOWN -> Message.of("redundancy.down");
          case UP ->
              member.inUse() ? Message.of("redundancy.inUse") : Message.of("redundancy.standby");
        };
    Integer level = health.serviceLevel();
    return level == null
        ? Message.of("redundancy.memberLine", server, member.address(), state)
        : Message.of("redundancy.memberLineWithLevel", server, member.address(), state, level);
  }
}
