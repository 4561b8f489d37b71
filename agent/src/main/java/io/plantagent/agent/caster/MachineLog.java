package io.plantagent.agent.caster;

import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was last believed of one machine's tags. It outlasts a restart. */
final class MachineLog {
  /** What a machine's heat tag does once the heat has left. */
  enum Habit {
    UNKNOWN,
    KEEPS_NUMBER,
    SHOWS_ZERO
  }

  /** Whether the machine went down under its heat. After a short stop, the heat goes on. */
  enum Stop {
    NONE,
    SHORT,
    LONG
  }

  /**
   * The machine's last heat.
   *
   * @param since in ledger time, like {@code left}
   * @param emptied whether the heat tag has gone to 0 since
   */
  record Stay(Tags tags, double since, @Nullable Double left, boolean emptied) {
    static final Stay NONE = new Stay(Tags.BLANK, 0, null, true);

    long heat() {
      return tags.heat();
    }

    /** When it left, if its own tag said so. */
    @Nullable Double stamped() {
      return tags.left() > 0 && (!emptied || tags.left() >= tags.since()) ? left : null;
    }
  }

  /**
   * Why the tags are taken to be stuck, for as long as they read {@code at}.
   *
   * @param numberOnly whether it is the heat tag alone
   */
  record Stuck(Tags at, boolean numberOnly, String why) {
    boolean endsWith(Tags tags) {
      return numberOnly ? tags.heat() != at.heat() : !tags.equals(at);
    }
  }

  record Kept(Stay stay, Habit habit, Stop stop, @Nullable Stuck stuck, boolean repeats) {}

  private final Note<Kept> note;
  private Kept kept;

  /** With no note, as after release 0.1.0, it starts from the ledger. */
  MachineLog(String machine, Tracker.Context context, Ledger ledger) {
    note = new Note<>(context.memory(), "machine." + machine, Kept.class);
    kept = note.get().orElseGet(() -> from(ledger, machine));
  }

  private static Kept from(Ledger ledger, String machine) {
    return ledger.sightings().entrySet().stream()
        .filter(entry -> entry.getValue().machine().equals(machine))
        .max(Comparator.comparingDouble(entry -> entry.getValue().since()))
        .map(
            entry -> {
              Sighting at = entry.getValue();
              Double left = at.state() == Whereabouts.State.DONE ? (Double) at.left() : null;
              Tags tags = new Tags(entry.getKey(), at.since(), left == null ? 0 : left);
              Stop stop = at.state() == Whereabouts.State.CUT_SHORT ? Stop.LONG : Stop.NONE;
              return new Kept(
                  new Stay(tags, at.since(), left, false), Habit.UNKNOWN, stop, null, false);
            })
        .orElse(new Kept(Stay.NONE, Habit.UNKNOWN, Stop.NONE, null, false));
  }

  Stay stay() {
    return kept.stay;
  }

  Habit habit() {
    return kept.habit;
  }

  Stop stop() {
    return kept.stop;
  }

  /** Whether the last stay has the number of the one before, as under a stuck heat tag. */
  boolean repeats() {
    return kept.repeats;
  }

  Optional<Stuck> stuck() {
    return Optional.ofNullable(kept.stuck);
  }

  void set(Stay stay) {
    boolean same = stay.tags.isSameStay(kept.stay.tags);
    boolean repeats = same ? kept.repeats : stay.heat() == kept.stay.heat();
    keep(new Kept(stay, kept.habit, same ? kept.stop : Stop.NONE, kept.stuck, repeats));
  }

  void set(Habit habit) {
    keep(new Kept(kept.stay, habit, kept.stop, kept.stuck, kept.repeats));
  }

  void set(Stop stop) {
    keep(new Kept(kept.stay, kept.habit, stop, kept.stuck, kept.repeats));
  }

  void setStuck(@Nullable Stuck stuck) {
    keep(new Kept(kept.stay, kept.habit, kept.stop, stuck, kept.repeats));
  }

  void rewrite() {
    note.rewrite();
  }

  void clear() {
    keep(new Kept(Stay.NONE, Habit.UNKNOWN, Stop.NONE, null, false));
  }

  private void keep(Kept next) {
    if (!next.equals(kept)) {
      note.set(next);
      kept = next;
    }
  }
}
