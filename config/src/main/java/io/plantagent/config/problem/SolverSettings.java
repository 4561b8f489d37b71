package io.plantagent.config.problem;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a problem is to be solved.
 *
 * @param timeLimit a deadline in wall time, on top of the budget
 * @param evaluations the budget; null for the solver's own
 * @param parameters overrides of a named algorithm's published parameters
 */
public record SolverSettings(
    String name,
    long seed,
    @Nullable Duration timeLimit,
    @Nullable Long evaluations,
    Map<String, Double> parameters) {

  public static final String AUTO = "auto";
  public static final SolverSettings DEFAULT = new SolverSettings(AUTO, 1, null, null, Map.of());
  public static final List<String> KEYS =
      List.of("solver", "seed", "timeLimit", "evaluations", "parameters");

  private static final long MOST_EXACT = 1L << 53;

  /** Reads {@link #KEYS} from a problem or a loop. The kind checks the names. */
  public static SolverSettings read(Setting owner) {
    Map<String, Double> parameters = new TreeMap<>();
    owner
        .get("parameters")
        .entries()
        .forEach((name, value) -> parameters.put(name, value.number()));

    return new SolverSettings(
        TextFormat.plain(owner.get("solver").text(AUTO)).toLowerCase(Locale.ROOT),
        owner.get("seed").whole(-MOST_EXACT, MOST_EXACT, DEFAULT.seed),
        owner.get("timeLimit").ifPresent(limit -> limit.durationOfAtLeast(Duration.ofMillis(1))),
        owner.get("evaluations").ifPresent(budget -> budget.whole(1, MOST_EXACT)),
        Collections.unmodifiableMap(parameters));
  }

  /** Another solver does not take this one's parameters. */
  public SolverSettings withName(String other) {
    return new SolverSettings(
        other, seed, timeLimit, evaluations, other.equals(name) ? parameters : Map.of());
  }

  public SolverSettings withSeed(long other) {
    return new SolverSettings(name, other, timeLimit, evaluations, parameters);
  }

  public SolverSettings withTimeLimit(Duration other) {
    return new SolverSettings(name, seed, other, evaluations, parameters);
  }
}
