package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers a file's mistakes, so that the user gets them all at once. */
public final class Mistakes {
  private static final int MOST_SHOWN = 200;

  private Set<Mistake> found = new LinkedHashSet<>();
  private Set<Mistake> warnings = new LinkedHashSet<>();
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
      List<Message> lines = new ArrayList<>(lines());
      lines.add(Message.of("table.listStops", MOST_SHOWN));
      throw new BadInputException(lines).endingTheReading();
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

  /** In the order of their files and lines. */
  public List<Mistake> all() {
    return found.stream()
        .sorted(Comparator.comparing(Mistake::file).thenComparingInt(Mistake::line))
        .toList();
  }

  /** Runs part of a reading, and returns its mistakes and warnings instead of keeping them. */
  public Mistakes apart(Runnable reading) {
    Mistakes other = new Mistakes();
    swap(other);
    try {
      reading.run();
    } catch (BadInputException e) {
      if (found.size() < MOST_SHOWN) {
        throw e;
      }
    } finally {
      swap(other);
    }
    return other;
  }

  private void swap(Mistakes other) {
    Set<Mistake> ownFound = found;
    Set<Mistake> ownWarnings = warnings;
    int ownReported = reported;
    found = other.found;
    warnings = other.warnings;
    reported = other.reported;
    other.found = ownFound;
    other.warnings = ownWarnings;
    other.reported = ownReported;
  }

  public List<Mistake> warnings() {
    return List.copyOf(warnings);
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(lines());
    }
  }

  private List<Message> lines() {
    return all().stream().map(Mistake::withFile).toList();
  }
}
