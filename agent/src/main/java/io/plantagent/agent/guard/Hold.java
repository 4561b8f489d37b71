package io.plantagent.agent.guard;

import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Why a loop will not act.
 *
 * @param cause the same for as long as the same thing is wrong, however its figures change
 * @param needsPerson false where the plant itself has chosen this
 */
public record Hold(String cause, String reason, boolean needsPerson) {

  public static Hold of(String reason) {
    return new Hold(reason, reason, true);
  }

  /** Rule 2. */
  public static Optional<Hold> forInputs(Snapshot seen) {
    return forFaults("", seen.inputFaults());
  }

  /** Rule 2, for a reading that is Good and cannot be true. */
  public static Hold forFalseReading(String clause) {
    return new Hold(withoutFigures(clause), clause, true);
  }

  private static String withoutFigures(String reason) {
    return reason.replaceAll("[-+.\\dE]", "");
  }

  /** Rule 3: a setpoint must be readable, and stand within its limits. */
  public static Optional<Hold> forSetpoints(Snapshot seen) {
    return forFaults("setpoint ", setpointFaults(seen));
  }

  /** A clause for each setpoint that breaks rule 3. */
  public static Map<String, String> setpointFaults(Snapshot seen) {
    Map<String, String> faults = new LinkedHashMap<>(seen.setpointFaults());
    for (Setpoint setpoint : seen.setpoints().values()) {
      if (!Limits.standsWithin(setpoint)) {
        faults.put(
            setpoint.output(),
            "stands at "
                + Words.number(setpoint.value())
                + ", outside its limits "
                + setpoint.rules().limits());
      }
    }
    return faults;
  }

  /** Rule 1. */
  public static Optional<Hold> forPermit(Snapshot seen) {
    return Optional.ofNullable(seen.permitFault())
        .map(
            fault ->
                new Hold(
                    fault,
                    fault + ", so the setpoints are the plant's",
                    !fault.equals(Snapshot.PERMIT_FALSE)));
  }

  /** All that bars a write. */
  public static Optional<Hold> forWriting(Snapshot seen) {
    if (seen.stopped()) {
      return Optional.of(new Hold("stopped", "the unit is not running", false));
    }
    return forInputs(seen).or(() -> forPermit(seen)).or(() -> forSetpoints(seen));
  }

  /** Tags with the same fault, as after a lost link, share one clause. */
  private static Optional<Hold> forFaults(String what, Map<String, String> faults) {
    if (faults.isEmpty()) {
      return Optional.empty();
    }
    Map<String, List<String>> byFault = new LinkedHashMap<>();
    faults.forEach(
        (name, fault) -> byFault.computeIfAbsent(fault, any -> new ArrayList<>()).add(name));
    String reason =
        byFault.entrySet().stream()
            .map(
                same ->
                    (same.getValue().size() > 1 ? "each of " : "")
                        + what
                        + String.join(", ", same.getValue())
                        + " "
                        + same.getKey())
            .collect(Collectors.joining("; "));
    return Optional.of(new Hold(what + faults.keySet() + withoutFigures(reason), reason, true));
  }

  /** The reason as a decision gives it. */
  public String sentence() {
    return "Held: " + reason + (reason.endsWith(".") ? "" : ".");
  }
}
