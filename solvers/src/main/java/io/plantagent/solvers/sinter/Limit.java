package io.plantagent.solvers.sinter;

import java.util.List;

/** One thing that a blend must respect. */
public record Limit(Kind kind, String subject, Side side, double value) {

  /** What is limited, what the subject names, and the value's unit. */
  public enum Kind {
    /** An assay or a sum of them, as in K2O+Na2O; per cent of the sinter. */
    CHEMISTRY,
    /** Assays over assays, as in CaO/SiO2 or (CaO+0.7*MgO)/SiO2. */
    RATIO,
    /** TFe; per cent of the sinter. */
    TFE_TARGET,
    /** A group; per cent of the mix. */
    GROUP,
    /** A material; per cent of the mix. */
    SHARE,
    /** A material; per cent of its group. */
    GROUP_SHARE,
    /** A material; the tonnes in its bin, which must last the horizon above the reserve. */
    BIN,
    /** A material; t/h. */
    FEEDER,
    /** A material, or empty for every one; the t/h under which a feeder can only be off. */
    MIN_FEED,
    /** Nothing; how many feeders may run. */
    MAX_MATERIALS,
    /** A property of the materials; its mean over the wet mix, in its own unit. */
    PROPERTY,
    /** The word moisture; per cent of the wet mix. */
    MOISTURE;

    /** Whether it is about which feeders run, and so is not linear. */
    boolean isSwitching() {
      return this == MIN_FEED || this == MAX_MATERIALS;
    }

    /** Whether it is a plain bound on one material. */
    boolean isBound() {
      return this == SHARE || this == BIN || this == FEEDER;
    }
  }

  /** Which way the limit faces. */
  public enum Side {
    MIN(-1),
    MAX(1);

    /** The sign of a change that relaxes it. */
    final int outward;

    Side(int outward) {
      this.outward = outward;
    }
  }

  public Limit {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the limit on " + subject + " is not finite");
    }
  }

  public static Limit min(Kind kind, String subject, double value) {
    return new Limit(kind, subject, Side.MIN, value);
  }

  public static Limit max(Kind kind, String subject, double value) {
    return new Limit(kind, subject, Side.MAX, value);
  }

  Limit at(double newValue) {
    return new Limit(kind, subject, side, newValue);
  }

  /** The assays summed above the stroke and, for a ratio, those below it. */
  public static List<List<String>> terms(String subject) {
    return AssayTerm.parse(subject).stream()
        .map(sum -> sum.stream().map(AssayTerm::assay).toList())
        .toList();
  }
}
