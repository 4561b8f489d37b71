package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How many writes the agent tries. */
final class WritesCheck implements Check {

  /** Which writes count. */
  @FunctionalInterface
  interface Filter {
    boolean counts(String loop, String tag, boolean isSetpoint);
  }

  private final String words;
  private final Filter filter;
  private final Count allowed;
  private final Window.Gate gate;
  private long count;
  private double first;

  WritesCheck(String words, Filter filter, Count allowed, Window window) {
    this.words = words;
    this.filter = filter;
    this.allowed = allowed;
    this.gate = window.gate();
  }

  @Override
  public void sample(Scene scene) {
    gate.isOpen(scene);
  }

  @Override
  public void sent(Scene scene, String loop, String tag, boolean isSetpoint) {
    if (filter.counts(loop, tag, isSetpoint) && gate.isOpen(scene) && count++ == 0) {
      first = scene.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    return allowed.verdict(words, gate, count, first);
  }
}
