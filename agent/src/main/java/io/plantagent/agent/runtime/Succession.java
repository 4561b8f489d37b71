package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.plant.TagAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows when an edit passes a tag from one loop to another, as a new name does. */
final class Succession {
  private Succession() {}

  /** Whether a loop takes over another's setpoint or heartbeat. */
  static boolean passesTags(PlantFile old, PlantFile next) {
    return !donors(old, next, Succession::setpointsAndHeartbeat).isEmpty();
  }

  /** A drop, or a mode that a person lowered, goes with the setpoint: only a person lifts it. */
  static List<ModeChange> modes(PlantFile old, PlantFile next, Journal journal, Signature by) {
    List<ModeChange> changes = new ArrayList<>();
    donors(old, next, Succession::setpoints)
        .forEach(
            (name, donors) -> {
              LoopSettings heir = requireNonNull(next.loops().get(name));
              Optional<ModeChange> own = latest(journal, name);
              Mode mode = own.map(change -> change.under(heir)).orElse(heir.mode());
              for (String donor : donors) {
                LoopSettings was = requireNonNull(old.loops().get(donor));
                ModeChange last = latest(journal, donor).orElse(null);
                if (last != null && isLowered(last, was) && mode.isAbove(last.under(was))) {
                  mode = last.under(was);
                  String reason = last.reason() + " That was loop " + donor + ".";
                  boolean dropped = last.dropped() || own.filter(ModeChange::dropped).isPresent();
                  changes.add(new ModeChange(name, mode, heir.mode(), dropped, reason, by));
                }
              }
            });
    return changes;
  }

  private static boolean isLowered(ModeChange last, LoopSettings loop) {
    return last.dropped() || loop.mode().isAbove(last.under(loop));
  }

  private static Optional<ModeChange> latest(Journal journal, String loop) {
    return journal.modeChanges(loop, 1).stream().findFirst();
  }

  /** By node id alone, since a server may have been renamed too. */
  private static Map<String, Set<String>> donors(
      PlantFile old, PlantFile next, Function<LoopSettings, Stream<TagAddress>> tags) {
    Map<TagAddress, Set<String>> owners = new HashMap<>();
    for (LoopSettings loop : old.loops().values()) {
      tags.apply(loop)
          .forEach(tag -> owners.computeIfAbsent(tag, any -> new TreeSet<>()).add(loop.name()));
    }
    Map<String, Set<String>> donors = new LinkedHashMap<>();
    for (LoopSettings loop : next.loops().values()) {
      tags.apply(loop)
          .map(tag -> owners.getOrDefault(tag, Set.of()))
          .filter(before -> !before.contains(loop.name()))
          .flatMap(Set::stream)
          .filter(owner -> !keeps(next.loops().get(owner), loop, tags))
          .forEach(owner -> donors.computeIfAbsent(loop.name(), any -> new TreeSet<>()).add(owner));
    }
    return donors;
  }

  /** Two loops that go on with the same ids are twin units, on two servers. */
  private static boolean keeps(
      @Nullable LoopSettings owner,
      LoopSettings other,
      Function<LoopSettings, Stream<TagAddress>> tags) {
    return owner != null && tags.apply(owner).anyMatch(tags.apply(other).toList()::contains);
  }

  private static Stream<TagAddress> setpoints(LoopSettings loop) {
    return loop.outputs().values().stream().map(output -> output.tag().node());
  }

  private static Stream<TagAddress> setpointsAndHeartbeat(LoopSettings loop) {
    return Stream.concat(setpoints(loop), Stream.ofNullable(loop.tags().heartbeat()));
  }
}
