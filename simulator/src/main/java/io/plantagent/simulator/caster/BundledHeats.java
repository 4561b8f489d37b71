package io.plantagent.simulator.caster;

/**
 * The bundled shop's heats. Heat 1203 is the third of cast 12, and three grades take turns, cast by
 * cast.
 */
final class BundledHeats implements TrueHeats {
  /** By grade and stage; 0 where a grade passes a stage by. */
  private static final int[][] MINUTES = {{50, 30, 0, 40}, {52, 34, 0, 44}, {56, 40, 28, 50}};

  @Override
  public long seconds(long heat, int stage, int machine) {
    int minutes = MINUTES[castOf(heat) % MINUTES.length][stage];
    return minutes == 0 ? -1 : 60L * minutes;
  }

  @Override
  public int castOf(long heat) {
    return (int) (heat / 100);
  }
}
