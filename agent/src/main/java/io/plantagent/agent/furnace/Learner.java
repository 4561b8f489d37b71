package io.plantagent.agent.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Searches;
import io.plantagent.agent.kind.Watch;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.furnace.Challenge;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import io.plantagent.solvers.search.SearchOptions;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps a loop's last good model, and lets a new one in only on its merits. */
final class Learner {
  private static final String NOTE = "model";

  /** A learned model, and the plant file's initial one at the time. */
  record Kept(Known known, @Nullable FurnaceModel initial) {}

  private final Learning learning;
  private final SolverSettings solver;
  private final Memory memory;
  private @Nullable Known known;
  private String latest = "It has not yet tried to identify the furnace.";

  /**
   * An engineer who changes {@code initial} means it to be used, so it outranks what was learned.
   */
  Learner(Learning learning, SolverSettings solver, Memory memory) {
    this.learning = learning;
    this.solver = solver;
    this.memory = memory;
    FurnaceModel initial = learning.initial();
    String note = memory.recall(NOTE).get(NOTE);
    Kept kept = note == null ? null : Json.read(note, Kept.class);
    if (kept != null && (initial == null || initial.equals(kept.initial()))) {
      known = kept.known();
    } else if (initial != null) {
      known = Known.given(initial);
    }
  }

  static void erase(Memory memory) {
    memory.forget(NOTE);
  }

  @Nullable Known known() {
    return known;
  }

  /** What came of the latest attempt, as a sentence. */
  String latest() {
    return latest;
  }

  /** Whether it adopted a new model. */
  boolean learn(History history, BooleanSupplier stop) {
    Identifier identifier =
        new Identifier(Searches.algorithm(solver), learning.tuning().minFitPercent(), true);
    SearchOptions options =
        Searches.options(Question.of(Map.of(), solver, new Watch(stop, progress -> {}, false)));
    if (known == null) {
      Identification result = identifier.identify(history, options);
      if (result instanceof Identification.Fitted fitted && Challenge.isSound(fitted)) {
        return adopt(fitted, "");
      }
      latest =
          "Its history cannot support a model: "
              + Findings.fault(result, identifier.minFitPercent())
              + ".";
      return false;
    }
    Challenge challenge = Challenge.of(known.model(), history, identifier, options).orElse(null);
    if (challenge == null) {
      latest = "It kept its model, since its history supports no other.";
      return false;
    }
    String scores =
        "missed unseen readings by "
            + Words.number(challenge.newError(), 3)
            + " against "
            + Words.number(challenge.oldError(), 3);
    if (challenge.isWon()) {
      return adopt(challenge.fitted(), " It " + scores + ".");
    }
    latest = "It kept its model, since a new one " + scores + ".";
    return false;
  }

  private boolean adopt(Identification.Fitted fitted, String merit) {
    Known next = Known.of(fitted);
    memory.keep(NOTE, Json.write(new Kept(next, learning.initial())));
    known = next;
    latest =
        "Adopted a new model that fits "
            + Findings.percent(fitted.fit())
            + ": "
            + Findings.describe(next.model())
            + "."
            + merit;
    return true;
  }
}
