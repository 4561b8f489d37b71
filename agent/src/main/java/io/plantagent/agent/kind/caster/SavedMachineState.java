package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was last believed of one machine's tags. It outlasts a restart. */
final class SavedMachineState {
  /** What a machine's heat tag does once the heat has left. */
  enum HeatTagBehaviour {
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
  record Stay(MachineProgressTags tags, double since, @Nullable Double left, boolean emptied) {
    static final Stay NONE = new Stay(MachineProgressTags.BLANK, 0, null, true);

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
  record Stuck(MachineProgressTags at, boolean numberOnly, Message why) {
    boolean endsWith(MachineProgressTags tags) {
      return numberOnly ? tags.heat() != at.heat() : !tags.equals(at);
    }
  }

  record Saved(
      Stay stay, HeatTagBehaviour habit, Stop stop, @Nullable Stuck stuck, boolean repeats) {}

  private final PersistentValue<Saved> note;
  private Saved saved;

  /** With no note, as after release 0.1.0, it starts from the ledger. */
  SavedMachineState(String machine, LoopTracker.Context context, HeatLedger ledger) {
    note = new PersistentValue<>(context.memory(), "machine." + machine, Saved.class);
    saved = note.get().orElseGet(() -> from(ledger, machine));
  }

  private static Saved from(HeatLedger ledger, String machine) {
    return ledger.sightings().entrySet().stream()
        .filter(entry -> entry.getValue().machine().equals(machine))
        .max(Comparator.comparingDouble(entry -> entry.getValue().since()))
        .map(
            entry -> {
              HeatSighting at = entry.getValue();
              Double left = at.state() == Whereabouts.State.DONE ? (Double) at.left() : null;
              MachineProgressTags tags =
                  new MachineProgressTags(entry.getKey(), at.since(), left == null ? 0 : left);
              Stop stop = at.state() == Whereabouts.State.CUT_SHORT ? Stop.LONG : Stop.NONE;
              return new Saved(
                  new Stay(tags, at.since(), left, false),
                  HeatTagBehaviour.UNKNOWN,
                  stop,
                  null,
                  false);
            })
        .orElse(new Saved(Stay.NONE, HeatTagBehaviour.UNKNOWN, Stop.NONE, null, false));
  }

  Stay stay() {
    return saved.stay;
  }

  HeatTagBehaviour heatTagBehaviour() {
    return saved.habit;
  }

  Stop stop() {
    return saved.stop;
  }

  /** Whether the last stay has the number of the one before, as under a stuck heat tag. */
  boolean repeats() {
    return saved.repeats;
  }

  Optional<Stuck> stuck() {
    return Optional.ofNullable(saved.stuck);
  }

  void set(Stay stay) {
    boolean same = stay.tags.isSameStay(saved.stay.tags);
    boolean repeats = same ? saved.repeats : stay.heat() == saved.stay.heat();
    keep(new Saved(stay, saved.habit, same ? saved.stop : Stop.NONE, saved.stuck, repeats));
  }

  void set(HeatTagBehaviour heatTagBehaviour) {
    keep(new Saved(saved.stay, heatTagBehaviour, saved.stop, saved.stuck, saved.repeats));
  }

  void set(Stop stop) {
    keep(new Saved(saved.stay, saved.habit, stop, saved.stuck, saved.repeats));
  }

  void setStuck(@Nullable Stuck stuck) {
    keep(new Saved(saved.stay, saved.habit, saved.stop, stuck, saved.repeats));
  }

  void rewrite() {
    note.rewrite();
  }

  void clear() {
    keep(new Saved(Stay.NONE, HeatTagBehaviour.UNKNOWN, Stop.NONE, null, false));
  }

  private void keep(Saved next) {
    if (!next.equals(saved)) {
      note.set(next);
      saved = next;
    }
  }
}
