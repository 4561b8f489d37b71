package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.runtime.PlantFileSummary.LoopIdentity;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows when an edit passes a tag from one loop to another, as a new name does. */
final class TagHandover {
  private final Map<String, LoopIdentity> old;
  private final Map<String, LoopIdentity> next;

  /** Both are by loop. {@code old} may include loops that left the file earlier. */
  TagHandover(Map<String, LoopIdentity> old, Map<String, LoopIdentity> next) {
    this.old = old;
    this.next = next;
  }

  /** Whether a loop takes over another's setpoint or heartbeat. */
  static boolean passesTags(PlantFile old, PlantFile next) {
    return !new TagHandover(PlantFileSummary.identities(old), PlantFileSummary.identities(next))
        .previousOwners(TagHandover::setpointsAndHeartbeat)
        .isEmpty();
  }

  /** For each loop that takes over setpoints, the loops that had them. */
  Map<String, Set<String>> previousOwners() {
    return previousOwners(loop -> loop.setpoints().stream());
  }

  /** For each loop that is another under a new name, the old name. */
  Map<String, String> oldNames() {
    Map<String, String> names = new LinkedHashMap<>();
    previousOwners()
        .forEach(
            (newOwner, oldOwners) -> {
              String oldOwner = oldOwners.iterator().next();
              if (oldOwners.size() == 1
                  && !next.containsKey(oldOwner)
                  && !old.containsKey(newOwner)
                  && identityOf(old, oldOwner)
                      .kind()
                      .equalsIgnoreCase(identityOf(next, newOwner).kind())) {
                names.put(newOwner, oldOwner);
              }
            });
    return names;
  }

  /**
   * A drop, or a mode that a person lowered, goes with the setpoint: only a person lifts it. Doing
   * this twice changes nothing.
   */
  static void passMode(
      String oldOwner,
      LoopIdentity was,
      String newOwner,
      LoopIdentity now,
      Journal journal,
      Signature by) {
    ModeChange last = journal.latestModeChange(oldOwner).orElse(null);
    if (last == null || !(last.dropped() || was.mode().isAbove(modeOf(last, was)))) {
      return;
    }
    Optional<ModeChange> own = journal.latestModeChange(newOwner);
    Mode mode = own.map(change -> modeOf(change, now)).orElse(now.mode());
    boolean dropped = own.filter(ModeChange::dropped).isPresent();
    boolean lowers = mode.isAbove(modeOf(last, was));
    if (lowers || (last.dropped() && !dropped)) {
      journal.changeMode(
          new ModeChange(
              newOwner,
              lowers ? modeOf(last, was) : mode,
              now.mode(),
              dropped || last.dropped(),
              last.reason().then(Message.of("edit.wasLoop", oldOwner)),
              by));
    }
  }

  /** What a loop has learned and gathered follows it to its new name. */
  static void passNotes(LoopMemory from, LoopMemory to) {
    Map<String, String> notes = from.recall("");
    to.recall("").keySet().stream().filter(name -> !notes.containsKey(name)).forEach(to::forget);
    notes.forEach(to::keep);
  }

  private static Mode modeOf(ModeChange change, LoopIdentity loop) {
    return change.under(loop.mode(), loop.hasPermit());
  }

  private static LoopIdentity identityOf(Map<String, LoopIdentity> loops, String name) {
    return requireNonNull(loops.get(name));
  }

  /** By node id alone, since a server may have been renamed too. */
  private Map<String, Set<String>> previousOwners(Function<LoopIdentity, Stream<String>> tags) {
    Map<String, Set<String>> owners = new HashMap<>();
    old.forEach(
        (name, loop) ->
            tags.apply(loop)
                .forEach(tag -> owners.computeIfAbsent(tag, any -> new TreeSet<>()).add(name)));
    Map<String, Set<String>> oldOwners = new LinkedHashMap<>();
    next.forEach(
        (name, loop) ->
            tags.apply(loop)
                .map(tag -> owners.getOrDefault(tag, Set.of()))
                .filter(before -> !before.contains(name))
                .flatMap(Set::stream)
                .filter(owner -> !keeps(next.get(owner), loop, tags))
                .forEach(
                    owner -> oldOwners.computeIfAbsent(name, any -> new TreeSet<>()).add(owner)));
    return oldOwners;
  }

  /** Two loops that go on with the same ids are twin units, on two servers. */
  private static boolean keeps(
      @Nullable LoopIdentity owner,
      LoopIdentity other,
      Function<LoopIdentity, Stream<String>> tags) {
    return owner != null && tags.apply(owner).anyMatch(tags.apply(other).toList()::contains);
  }

  private static Stream<String> setpointsAndHeartbeat(LoopIdentity loop) {
    return Stream.concat(loop.setpoints().stream(), Stream.ofNullable(loop.heartbeat()));
  }
}
