package io.plantagent.agent.cli;

import io.plantagent.connectors.LinkHealth;
import java.util.List;

/** A line for each member of a redundant set. */
final class MemberLines {
  private MemberLines() {}

  static List<String> of(LinkHealth set) {
    return set.members().stream().map(MemberLines::line).toList();
  }

  private static String line(LinkHealth.OfMember member) {
    LinkHealth health = member.health();
    String level = health.serviceLevel() == null ? "" : ", ServiceLevel " + health.serviceLevel();
    String state =
        health.state() != LinkHealth.State.UP
            ? "down. " + health.detail()
            : (member.inUse() ? "in use" : "standby") + level;
    return "Member " + member.address() + ": " + state;
  }
}
