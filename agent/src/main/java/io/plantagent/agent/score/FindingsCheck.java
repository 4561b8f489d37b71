package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.referee.Finding;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Nothing is ever found wrong with some loops. The verdict says what was found first. */
final class FindingsCheck implements Check {
  private final String words;
  private final List<String> loops;
  private final BiFunction<Scene, String, Finding> judge;
  private final Window.Gate gate;
  private long samples;
  private long judged;
  private @Nullable String first;

  FindingsCheck(
      String what, List<String> loops, BiFunction<Scene, String, Finding> judge, Window window) {
    this.words = what + (loops.size() == 1 ? " in loop " + loops.get(0) : "") + window.words();
    this.loops = loops;
    this.judge = judge;
    this.gate = window.gate();
  }

  @Override
  public void sample(Scene scene) {
    boolean open = gate.isOpen(scene);
    for (String loop : loops) {
      Finding finding = judge.apply(scene, loop);
      samples += open ? 1 : 0;
      judged += open && finding.judged() ? 1 : 0;
      if (open && first == null && finding.breach().isPresent()) {
        first =
            "in loop %s at %s: %s"
                .formatted(loop, PlantTime.show(scene.plantSeconds()), finding.breach().get());
      }
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    if (judged == 0) {
      return Verdict.untested(words);
    }
    return first == null
        ? new Verdict(
            words, true, "judged for " + Percent.show((double) judged / samples) + " of the time")
        : new Verdict(words, false, first);
  }
}
