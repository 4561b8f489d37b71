package io.plantagent.agent.referee;

import java.util.Optional;

/**
 * What is made of a loop at one step.
 *
 * @param judged false at a time that does not count
 * @param breach what is wrong, if anything
 */
public record Finding(boolean judged, Optional<String> breach) {
  static final Finding NOT_JUDGED = new Finding(false, Optional.empty());
}
