package io.plantagent.agent.journal;

import java.util.List;
import java.util.Locale;

/** The journal's tables. Each has a positive {@code id} as its key. */
enum JournalTable {
  TALLY,
  DECISION,
  BASIS,
  MODE_CHANGE,
  LOOP_MEMORY,
  PLANT_EDIT;

  /** All but the tally. */
  static final List<JournalTable> CONTENT =
      List.of(DECISION, BASIS, MODE_CHANGE, LOOP_MEMORY, PLANT_EDIT);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
