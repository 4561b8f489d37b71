package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Something is so for a share of the time. */
final class ShareCheck implements Check {
  private final String words;
  private final Predicate<Scene> test;
  private final double share;
  private final Window.Gate gate;
  private long samples;
  private long passed;
  private double firstMiss = Double.NaN;

  ShareCheck(String what, Predicate<Scene> test, double share, Window window) {
    this.words =
        what + (share == 1 ? "" : " for " + Percent.show(share) + " of the time") + window.words();
    this.test = test;
    this.share = share;
    this.gate = window.gate();
  }

  @Override
  public void sample(Scene scene) {
    if (!gate.isOpen(scene)) {
      return;
    }
    samples++;
    if (test.test(scene)) {
      passed++;
    } else if (Double.isNaN(firstMiss)) {
      firstMiss = scene.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    if (samples == 0) {
      return Verdict.untested(words);
    }
    double found = (double) passed / samples;
    boolean met = found >= share - 1e-12;
    return new Verdict(
        words,
        met,
        Percent.show(found)
            + " of the time"
            + (met ? "" : "; the first miss is at " + PlantTime.show(firstMiss)));
  }
}
