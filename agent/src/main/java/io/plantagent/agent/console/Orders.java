package io.plantagent.agent.console;

import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.access.Visitor;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.yaml.Words;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a person or a program may have the agent do. The pages and the API both come through here.
 */
record Orders(Site site) {
  private static final int LONGEST_REASON = 500;

  /** Returns the written decision, or refuses with what became of it instead. */
  Decision accept(String id, Visitor visitor) {
    Decision advice = ofRunningLoop(id);
    Decision ended =
        site.agent()
            .accept(advice.occasion().loop(), advice.id(), visitor.name())
            .orElseThrow(() -> notOpen(id));
    if (ended.outcome() != Outcome.WRITTEN) {
      throw new Refusal(
          ended.outcome() == Outcome.HELD ? 409 : 502,
          "Advice #" + id + " was not written. " + ended.reason());
    }
    return ended;
  }

  Decision reject(String id, Visitor visitor, String why) {
    if (why.length() > LONGEST_REASON) {
      throw new Refusal(400, "Give a reason of at most " + LONGEST_REASON + " characters.");
    }
    Decision advice = ofRunningLoop(id);
    return site.agent()
        .reject(advice.occasion().loop(), advice.id(), visitor.name(), Words.oneLine(why).strip())
        .orElseThrow(() -> notOpen(id));
  }

  void decide(String loop, Visitor visitor) {
    site.agent().decide(site.loop(loop).name(), visitor.name());
  }

  void setMode(String loop, String word, Visitor visitor) {
    LoopView view = site.loop(loop);
    Mode mode = mode(word);
    if (!visitor.maySet(mode, view.mode(), view.settings().mode())) {
      throw new Refusal(
          403,
          "Only an engineer may go above the plant file's mode, which is "
              + view.settings().mode()
              + ".");
    }
    site.agent().set(loop, mode, visitor.name());
  }

  /** Returns what was approved, a line each. */
  List<String> approveTable(String loop, String id, Visitor visitor) {
    if (id.isEmpty()) {
      throw new Refusal(400, "Give the id of the waiting table that you have looked at.");
    }
    List<String> changes = site.agent().approveTable(site.loop(loop).name(), id, visitor.name());
    if (changes.isEmpty()) {
      throw new Refusal(
          409, "That table no longer waits, so nothing was approved. Look at the loop again.");
    }
    return changes;
  }

  static Mode mode(String word) {
    return Stream.of(Mode.values())
        .filter(mode -> mode.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new Refusal(400, "Give mode as shadow, advisory or auto."));
  }

  private Decision ofRunningLoop(String id) {
    Decision decision = site.decision(id);
    if (!site.agent().loops().contains(decision.occasion().loop())) {
      throw notOpen(id);
    }
    return decision;
  }

  private Refusal notOpen(String id) {
    Decision now = site.decision(id);
    return new Refusal(
        409,
        "#"
            + id
            + " is not open advice, so nothing was done. It is "
            + now.outcome()
            + ". "
            + now.reason());
  }
}
