package io.plantagent.agent.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import io.plantagent.agent.kind.Observation;
import io.plantagent.config.yaml.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A flow or temperature that used to move and now stands exactly still. That alone is no fault, but
 * with a result that the loop did not expect it is the likely cause.
 */
final class StillInput {
  private static final String PREFIX = "still.";
  private static final int LIVELY_CHANGES = 12;
  private static final double STILL_HOURS = 2;

  /** A reading that only moves by a larger share than this is rounded, and may well stand still. */
  private static final double FINE_CHANGE = 0.001;

  /** After so long with no such result, the reading is taken to be truly steady. */
  private static final double BLAME_HOURS = 24;

  /** Its presence says that the reading has been lively. {@code blamed} is where it stands. */
  record Kept(@Nullable Double blamed) {}

  private final String name;
  private final Note<Kept> note;
  private @Nullable Kept kept;
  private double value = Double.NaN;
  private double changedHour;
  private double blamedHour = Double.NaN;
  private double hour;
  private int changes;
  private boolean isFine;

  private StillInput(String name, Memory memory) {
    this.name = name;
    this.note = new Note<>(memory, PREFIX + name, Kept.class);
    this.kept = note.get().orElse(null);
  }

  /** Reads their notes, so the journal must be up. */
  static List<StillInput> recall(Memory memory) {
    return List.of(new StillInput("flow", memory), new StillInput("temperature", memory));
  }

  static void erase(Memory memory) {
    memory.recall(PREFIX).keySet().forEach(memory::forget);
  }

  void observe(Observation now) {
    hour = now.plantSeconds() / 3600;
    double reading = requireNonNull(now.inputs().get(name));
    if (reading != value) {
      changes = hour - changedHour < STILL_HOURS / 4 ? Math.min(LIVELY_CHANGES, changes + 1) : 0;
      isFine |= Math.abs(reading - value) < FINE_CHANGE * Math.abs(reading);
      changedHour = hour;
      value = reading;
    }
    blamedHour = Double.isNaN(blamedHour) ? hour : blamedHour;
    Double blamed = kept == null ? null : kept.blamed;
    if (blamed == null
        ? changes == LIVELY_CHANGES && isFine && kept == null
        : blamed != reading || hour - blamedHour > BLAME_HOURS) {
      keep(null);
    }
  }

  /** Hears of an outlet result that the loop did not expect. */
  void suspect() {
    if (kept != null && hour - changedHour >= STILL_HOURS) {
      keep(value);
      blamedHour = hour;
    }
  }

  Optional<String> alarm() {
    return Optional.ofNullable(kept)
        .map(Kept::blamed)
        .map(
            blamed ->
                "The %s has stayed at exactly %s for hours, and an outletCobalt result was not what the loop expected. Check that instrument."
                    .formatted(name, Words.number(blamed, 4)));
  }

  private void keep(@Nullable Double blamed) {
    Kept next = new Kept(blamed);
    note.set(next);
    kept = next;
  }
}
