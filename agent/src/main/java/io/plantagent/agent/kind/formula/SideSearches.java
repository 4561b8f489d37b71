package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.Question;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts the evaluations of the short searches that come before an answer's own. They share its
 * time limit, and a replay gives each the count that it had.
 */
final class SideSearches {
  /** The part of an answer's details that a replay needs. It is null in older decisions. */
  record Lengths(@Nullable List<Long> sideEvaluations) {}

  private final Question question;
  private final @Nullable Lengths recorded;
  private final List<Long> used = new ArrayList<>();

  /** {@code recorded} is null except in a replay. */
  SideSearches(Question question, @Nullable Lengths recorded) {
    this.question = question;
    this.recorded = recorded;
  }

  /** Whether this replays a decision from before the counts were kept, which had fewer searches. */
  boolean replaysUncounted() {
    return recorded != null && recorded.sideEvaluations == null;
  }

  SearchOptions nextOptions() {
    SearchOptions options =
        SearchOptions.seeded(question.solver().seed()).withStop(question.watch().stop());
    List<Long> lengths = recorded == null ? null : recorded.sideEvaluations;
    return lengths != null && used.size() < lengths.size()
        ? options.withBudget(Math.max(1, lengths.get(used.size())))
        : options;
  }

  void count(long evaluations) {
    used.add(evaluations);
  }

  /** Null if there was no search. */
  @Nullable List<Long> lengths() {
    return used.isEmpty() ? null : List.copyOf(used);
  }
}
