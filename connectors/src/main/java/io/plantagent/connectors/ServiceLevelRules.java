package io.plantagent.connectors;

import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;

/** Says what a server's ServiceLevel means for its use (OPC UA Part 4, 6.6.2.4.2). */
final class ServiceLevelRules {
  static final int UNUSABLE = 0;
  static final int HEALTHY = 200;
  private static final int LOWEST_USABLE = 2;

  private final boolean inSet;
  private final ServiceLevelMemory memory;

  ServiceLevelRules(boolean inSet, ServiceLevelMemory memory) {
    this.inSet = inSet;
    this.memory = memory;
  }

  /** Higher is better, and all healthy servers are equal. */
  int rank(String address, LinkHealth health) {
    Integer level = health.serviceLevel();
    if (health.state() != LinkHealth.State.UP) {
      return UNUSABLE;
    }
    if (level == null) {
      return LOWEST_USABLE;
    }
    if (level < LOWEST_USABLE) {
      return inSet || health.declaresRedundancy() || memory.contains(address)
          ? UNUSABLE
          : LOWEST_USABLE;
    }
    if (!memory.contains(address)) {
      memory.add(address);
    }
    return Math.min(level, HEALTHY);
  }

  /** The health of a connection, with what its ServiceLevel adds. */
  LinkHealth judge(String address, LinkHealth health, boolean inUse) {
    Integer level = health.serviceLevel();
    int rank = rank(address, health);
    if (health.state() != LinkHealth.State.UP || rank == HEALTHY) {
      return health;
    }
    LinkHealth.State state = health.state();
    Message detail = health.detailMessage();
    List<Message> warnings = new ArrayList<>(health.warnings());
    if (level == null) {
      if (inSet) {
        warnings.add(Message.of("redundancy.noLevel"));
      }
    } else if (rank == UNUSABLE) {
      state = LinkHealth.State.DOWN;
      detail = Message.of("redundancy.outOfService", address, level);
    } else if (level < LOWEST_USABLE) {
      warnings.add(Message.of("redundancy.levelNeverSet", level));
    } else if (inUse) {
      warnings.add(Message.of("redundancy.degraded", level));
    }
    return new LinkHealth(
        state, detail, health.clockSkew(), warnings, level, health.declaresRedundancy(), List.of());
  }
}
