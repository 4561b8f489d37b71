package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How many decisions, of those first stored within the window, were ever of one sort. */
final class DecisionsCheck implements Check {
  private final String words;
  private final Predicate<Decision> filter;
  private final Count allowed;
  private final Window.Gate gate;
  private final Set<Long> uncounted = new HashSet<>();
  private long newest;
  private long count;
  private double first;

  DecisionsCheck(String words, Predicate<Decision> filter, Count allowed, Window window) {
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
  public void stored(Scene scene, Decision decision) {
    if (decision.id() > newest && gate.isOpen(scene)) {
      uncounted.add(decision.id());
    }
    newest = Math.max(newest, decision.id());
    // Every intent is stored as unknown until its answer comes.
    if (!decision.isInFlight()
        && filter.test(decision)
        && uncounted.remove(decision.id())
        && count++ == 0) {
      first = scene.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    return allowed.verdict(words, gate, count, first);
  }
}
