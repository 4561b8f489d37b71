package io.plantagent.agent.loop.safety;

import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.config.yaml.TextFormat;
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
public record HoldReason(String cause, String reason, boolean needsPerson) {

  public static HoldReason of(String reason) {
    return new HoldReason(reason, reason, true);
  }

  /** Rule 2. */
  public static Optional<HoldReason> forInputs(TagSnapshot seen) {
    return forFaults("", seen.inputFaults());
  }

  /** Rule 2, for a reading that is Good and cannot be true. */
  public static HoldReason forFalseReading(String clause) {
    return new HoldReason(withoutFigures(clause), clause, true);
  }

  private static String withoutFigures(String reason) {
    return reason.replaceAll("[-+.\\dE]", "");
  }

  /** Rule 3: a setpoint must be readable, and stand within its limits. */
  public static Optional<HoldReason> forSetpoints(TagSnapshot seen) {
    return forFaults("setpoint ", setpointFaults(seen));
  }

  /** A clause for each setpoint that breaks rule 3. */
  public static Map<String, String> setpointFaults(TagSnapshot seen) {
    Map<String, String> faults = new LinkedHashMap<>(seen.setpointFaults());
    for (SetpointReading setpoint : seen.setpoints().values()) {
      if (!SetpointLimits.standsWithin(setpoint)) {
        faults.put(
            setpoint.output(),
            "stands at "
                + TextFormat.number(setpoint.value())
                + ", outside its limits "
                + setpoint.rules().limits());
      }
    }
    return faults;
  }

  /** Rule 1. */
  public static Optional<HoldReason> forPermit(TagSnapshot seen) {
    return Optional.ofNullable(seen.permitFault())
        .map(
            fault ->
                new HoldReason(
                    fault,
                    fault + ", so the setpoints are the plant's",
                    !fault.equals(TagSnapshot.PERMIT_FALSE)));
  }

  /** All that bars a write. */
  public static Optional<HoldReason> forWriting(TagSnapshot seen) {
    if (seen.stopped()) {
      return Optional.of(new HoldReason("stopped", "the unit is not running", false));
    }
    return forInputs(seen).or(() -> forPermit(seen)).or(() -> forSetpoints(seen));
  }

  /** Tags with the same fault, as after a lost link, share one clause. */
  private static Optional<HoldReason> forFaults(String what, Map<String, String> faults) {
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
    return Optional.of(
        new HoldReason(what + faults.keySet() + withoutFigures(reason), reason, true));
  }

  /** The reason as a decision gives it. */
  public String sentence() {
    return "Held: " + reason + (reason.endsWith(".") ? "" : ".");
  }
}
