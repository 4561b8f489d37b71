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
    return !new TagHandover(PlantFileSummary.claims(old), PlantFileSummary.claims(next))
        .donors(TagHandover::setpointsAndHeartbeat)
        .isEmpty();
  }

  /** For each loop that takes over setpoints, the loops that had them. */
  Map<String, Set<String>> donors() {
    return donors(loopIdentity -> loopIdentity.setpoints().stream());
  }

  /** For each loop that is another under a new name, the old name. */
  Map<String, String> oldNames() {
    Map<String, String> names = new LinkedHashMap<>();
    donors()
        .forEach(
            (heir, donors) -> {
              String donor = donors.iterator().next();
              if (donors.size() == 1
                  && !next.containsKey(donor)
                  && !old.containsKey(heir)
                  && claim(old, donor).kind().equalsIgnoreCase(claim(next, heir).kind())) {
                names.put(heir, donor);
              }
            });
    return names;
  }

  /**
   * A drop, or a mode that a person lowered, goes with the setpoint: only a person lifts it. Doing
   * this twice changes nothing.
   */
  static void passMode(
      String donor,
      LoopIdentity was,
      String heir,
      LoopIdentity now,
      Journal journal,
      Signature by) {
    ModeChange last = journal.latestModeChange(donor).orElse(null);
    if (last == null || !(last.dropped() || was.mode().isAbove(modeOf(last, was)))) {
      return;
    }
    Optional<ModeChange> own = journal.latestModeChange(heir);
    Mode mode = own.map(change -> modeOf(change, now)).orElse(now.mode());
    boolean dropped = own.filter(ModeChange::dropped).isPresent();
    boolean lowers = mode.isAbove(modeOf(last, was));
    if (lowers || (last.dropped() && !dropped)) {
      journal.changeMode(
          new ModeChange(
              heir,
              lowers ? modeOf(last, was) : mode,
              now.mode(),
              dropped || last.dropped(),
              Message.text(last.reason() + " That was loop " + donor + "."),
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

  private static LoopIdentity claim(Map<String, LoopIdentity> loops, String name) {
    return requireNonNull(loops.get(name));
  }

  /** By node id alone, since a server may have been renamed too. */
  private Map<String, Set<String>> donors(Function<LoopIdentity, Stream<String>> tags) {
    Map<String, Set<String>> owners = new HashMap<>();
    old.forEach(
        (name, loop) ->
            tags.apply(loop)
                .forEach(tag -> owners.computeIfAbsent(tag, any -> new TreeSet<>()).add(name)));
    Map<String, Set<String>> donors = new LinkedHashMap<>();
    next.forEach(
        (name, loop) ->
            tags.apply(loop)
                .map(tag -> owners.getOrDefault(tag, Set.of()))
                .filter(before -> !before.contains(name))
                .flatMap(Set::stream)
                .filter(owner -> !keeps(next.get(owner), loop, tags))
                .forEach(owner -> donors.computeIfAbsent(name, any -> new TreeSet<>()).add(owner)));
    return donors;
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
