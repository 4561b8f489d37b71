package io.plantagent.agent.trial;

import io.plantagent.config.yaml.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The operator runs a command on the whole agent. The times are plant time.
 *
 * @param lasts how long the agent stays stopped
 */
record OperatorCommand(Verb verb, Duration at, Duration lasts) {
  enum Verb {
    RELOAD,
    /** Stops the agent in good order, and starts it. */
    RESTART,
    BACKUP,
    /** Stops the agent, restores the latest backup, and starts it. */
    RESTORE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Optional<OperatorCommand> read(Setting item) {
    item.allowOnly("runs", "at", "for");
    Duration at = item.get("at").duration(Duration.ZERO);
    Duration lasts = item.get("for").duration(Duration.ZERO);
    Optional<Verb> verb = item.get("runs").oneOf(List.of(Verb.values()));
    if (item.get("for").isPresent()
        && verb.filter(it -> it == Verb.RELOAD || it == Verb.BACKUP).isPresent()) {
      item.get("for").complain("This command is over at once. Remove `for`.");
    }
    return verb.map(it -> new OperatorCommand(it, at, lasts));
  }
}
