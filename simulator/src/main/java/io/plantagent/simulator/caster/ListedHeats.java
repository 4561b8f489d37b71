package io.plantagent.simulator.caster;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The heats of an order book. A heat that it does not list takes the mean time of each stage. */
public final class ListedHeats implements TrueHeats {
  /**
   * One row.
   *
   * @param minutes by stage and machine; NaN where the machine cannot take the heat
   * @param dueSecond NaN for none
   */
  public record BookedHeat(
      long number, String name, int cast, List<List<Double>> minutes, double dueSecond) {}

  private final Map<Long, BookedHeat> heats = new HashMap<>();
  private final Map<String, Long> numbers = new HashMap<>();
  private final Map<Long, Double> due = new HashMap<>();
  private final Map<Integer, Double> meanMinutes = new ConcurrentHashMap<>();

  public ListedHeats(List<BookedHeat> rows) {
    for (BookedHeat row : rows) {
      heats.put(row.number, row);
      numbers.put(row.name, row.number);
      if (!Double.isNaN(row.dueSecond)) {
        due.put(row.number, row.dueSecond);
      }
    }
  }

  @Override
  public long seconds(long heat, int stage, int machine) {
    BookedHeat row = heats.get(heat);
    double minutes =
        row != null
            ? row.minutes.get(stage).get(machine)
            : meanMinutes.computeIfAbsent(stage, this::mean);
    return Double.isNaN(minutes) ? -1 : Math.round(60 * minutes);
  }

  private double mean(int stage) {
    return heats.values().stream()
        .flatMap(row -> row.minutes.get(stage).stream())
        .mapToDouble(minutes -> minutes)
        .filter(Double::isFinite)
        .average()
        .orElse(30);
  }

  @Override
  public int castOf(long heat) {
    BookedHeat row = heats.get(heat);
    return row == null ? UNKNOWN_CAST : row.cast;
  }

  @Override
  public Map<Long, Double> dueSeconds() {
    return Collections.unmodifiableMap(due);
  }

  @Override
  public long numberOf(String name) {
    return numbers.getOrDefault(name, 0L);
  }

  @Override
  public int count() {
    return heats.size();
  }
}
