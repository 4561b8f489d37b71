package io.plantagent.config.yaml;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers a file's mistakes, so that the user gets them all at once. */
public final class Mistakes {
  private static final int MOST_SHOWN = 200;

  private final Set<Mistake> found = new LinkedHashSet<>();
  private final Set<Mistake> warnings = new LinkedHashSet<>();
  private int reported;

  /**
   * Records a mistake.
   *
   * @throws BadInputException with them all, once there are more than anybody would read
   */
  public void add(Mistake mistake) {
    reported++;
    found.add(mistake);
    if (found.size() >= MOST_SHOWN) {
      throw BadInputException.endingTheReading(
          lines() + "\nThe list stops at " + MOST_SHOWN + " mistakes.");
    }
  }

  public void warn(Mistake warning) {
    if (warnings.size() < MOST_SHOWN) {
      warnings.add(warning);
    }
  }

  /** Grows with each mistake, so a reader can tell whether its own part was clean. */
  public int count() {
    return reported;
  }

  public List<Mistake> warnings() {
    return List.copyOf(warnings);
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(lines());
    }
  }

  private String lines() {
    return found.stream()
        .sorted(Comparator.comparing(Mistake::file).thenComparingInt(Mistake::line))
        .map(Mistake::toString)
        .collect(Collectors.joining("\n"));
  }
}
