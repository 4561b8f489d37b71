package io.plantagent.solvers.caster;

import java.util.List;

/** Heats that are poured on one caster, in this order, with no gap. */
public record Cast(String name, List<Heat> heats) {
  public Cast {
    heats = List.copyOf(heats);
    if (heats.isEmpty()) {
      throw new IllegalArgumentException("cast " + name + " needs a heat");
    }
  }

  /** The heats from one place up to, but without, another. */
  Cast part(int from, int to) {
    return new Cast(name, heats.subList(from, to));
  }
}
