package io.plantagent.agent.kind.furnace;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import io.plantagent.solvers.furnace.ModelComparison;
import io.plantagent.solvers.search.SearchOptions;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps a loop's last good model, and lets a new one in only on its merits. */
final class ModelUpdater {
  private static final String NOTE = "model";

  /** A learned model, and the plant file's initial one at the time. */
  record Saved(@JsonProperty("known") IdentifiedModel learned, @Nullable FurnaceModel initial) {}

  private final FurnaceLoopSettings settings;
  private final SolverSettings solver;
  private final LoopMemory memory;
  private @Nullable IdentifiedModel inForce;
  private Message latest = Message.of("furnace.notYetTried");

  /**
   * An engineer who changes {@code initial} means it to be used, so it outranks what was learned.
   */
  ModelUpdater(FurnaceLoopSettings settings, SolverSettings solver, LoopMemory memory) {
    this.settings = settings;
    this.solver = solver;
    this.memory = memory;
    FurnaceModel initial = settings.initial();
    String note = memory.recall(NOTE).get(NOTE);
    Saved saved = note == null ? null : Json.read(note, Saved.class);
    if (saved != null && (initial == null || initial.equals(saved.initial()))) {
      inForce = saved.learned();
    } else if (initial != null) {
      inForce = IdentifiedModel.given(initial);
    }
  }

  static void erase(LoopMemory memory) {
    memory.forget(NOTE);
  }

  @Nullable IdentifiedModel inForce() {
    return inForce;
  }

  /** What came of the latest attempt, as a sentence. */
  Message latest() {
    return latest;
  }

  /** Whether it adopted a new model. */
  boolean learn(History history, BooleanSupplier stop) {
    Identifier identifier =
        new Identifier(SearchSetup.algorithm(solver), settings.tuning().minFitPercent(), true);
    SearchOptions options =
        SearchSetup.options(
            Question.of(Map.of(), solver, new SolveControl(stop, progress -> {}, false)));
    if (inForce == null) {
      Identification result = identifier.identify(history, options);
      if (result instanceof Identification.Fitted fitted && ModelComparison.isSound(fitted)) {
        return adopt(fitted, Message.EMPTY);
      }
      latest =
          Message.of(
              "furnace.historyRefused",
              IdentificationMessages.fault(result, identifier.minFitPercent()));
      return false;
    }
    ModelComparison comparison =
        ModelComparison.of(inForce.model(), history, identifier, options).orElse(null);
    if (comparison == null) {
      latest = Message.of("furnace.keptForNoOther");
      return false;
    }
    String newError = TextFormat.number(comparison.newError(), 3);
    String oldError = TextFormat.number(comparison.oldError(), 3);
    if (comparison.isWon()) {
      return adopt(comparison.fitted(), Message.of("furnace.newModelError", newError, oldError));
    }
    latest = Message.of("furnace.keptAsNoWorse", newError, oldError);
    return false;
  }

  private boolean adopt(Identification.Fitted fitted, Message merit) {
    IdentifiedModel next = IdentifiedModel.of(fitted);
    memory.keep(NOTE, Json.write(new Saved(next, settings.initial())));
    inForce = next;
    latest =
        Message.of(
                "furnace.adopted",
                IdentificationMessages.percent(fitted.fit()),
                IdentificationMessages.describe(next.model()))
            .then(merit);
    return true;
  }
}
