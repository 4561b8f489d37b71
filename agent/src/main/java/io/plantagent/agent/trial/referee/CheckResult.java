package io.plantagent.agent.trial.referee;

import java.util.Optional;

/**
 * What is made of a loop at one step.
 *
 * @param judged false at a time that does not count
 * @param breach what is wrong, if anything
 */
public record CheckResult(boolean judged, Optional<String> breach) {
  static final CheckResult NOT_JUDGED = new CheckResult(false, Optional.empty());
}
