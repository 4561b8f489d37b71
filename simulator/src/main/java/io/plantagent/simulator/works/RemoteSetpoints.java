package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Fault;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Passes each remote setpoint on to its working setpoint, while the block has its permit. */
final class RemoteSetpoints {
  private final class Block {
    final Fault.RemoteSetpoint fault;
    final SimulatedTag remote;
    final SimulatedTag working;
    final @Nullable SimulatedTag permit;
    boolean wasRemote;
    long seenChanges;

    Block(Fault.RemoteSetpoint fault, SimulatedTag remote) {
      this.fault = fault;
      this.remote = remote;
      working = tags.get(fault.working());
      permit = tags.find(tags.permitOf(fault.working())).orElse(null);
      wasRemote = isRemote();
      seenChanges = remote.changes();
    }

    boolean isRemote() {
      return permit == null || permit.value().equals(new TagValue.Flag(true));
    }

    boolean isPulsed(Faults faults) {
      return faults.find(Fault.PulsedWrite.class, remote.spec().name()).isPresent();
    }

    void track(Faults faults) {
      if (fault.tracks() && !isPulsed(faults)) {
        remote
            .valueOf(working.number())
            .filter(value -> !value.equals(remote.value()))
            .ifPresent(remote::store);
        seenChanges = remote.changes();
      }
    }

    boolean scan(Faults faults, Duration wall) {
      boolean isRemote = isRemote();
      boolean switched = isRemote != wasRemote;
      boolean changed = seenChanges != remote.changes();
      wasRemote = isRemote;
      seenChanges = remote.changes();
      if (!isRemote) {
        if (switched) {
          effects.halt(working);
        }
        track(faults);
        return false;
      }
      if (!changed && !(switched && !fault.tracks())) {
        return false;
      }
      // Between pulses, 0 means that there is no command.
      if (isPulsed(faults) && remote.number() == 0 && !(changed && remote.isWrittenByClient())) {
        return false;
      }
      working
          .valueOf(remote.number())
          .ifPresent(it -> effects.apply(working, fault.working(), it, faults, wall));
      return true;
    }
  }

  private final TagTable tags;
  private final WriteEffects effects;
  private final Map<String, Block> blocks = new LinkedHashMap<>();

  RemoteSetpoints(TagTable tags, WriteEffects effects) {
    this.tags = tags;
    this.effects = effects;
  }

  void faultsChanged(Faults faults) {
    if (blocks.isEmpty() && !faults.has(Fault.RemoteSetpoint.class)) {
      return;
    }
    for (SimulatedTag tag : tags.all()) {
      String name = tag.spec().name();
      Fault.RemoteSetpoint fault = faults.find(Fault.RemoteSetpoint.class, name).orElse(null);
      Block before = blocks.get(name);
      if (fault == null) {
        blocks.remove(name);
      } else if (before == null || !before.fault.equals(fault)) {
        Block block = new Block(fault, tag);
        block.track(faults);
        blocks.put(name, block);
      }
    }
  }

  /** The working setpoint of a remote one. Any other tag is its own. */
  String workingTag(String name) {
    Block block = blocks.get(name);
    return block == null ? name : block.fault.working();
  }

  /** Returns whether a working setpoint was given a value. */
  boolean scan(Faults faults, Duration wall) {
    boolean passed = false;
    for (Block block : blocks.values()) {
      passed |= block.scan(faults, wall);
    }
    return passed;
  }
}
