package io.plantagent.config.historian;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The columns of a table that hold the values of any tag, ours or not. */
final class ValueColumns {
  private final ColumnSurvey survey;
  private final List<Integer> all;
  private final List<Set<String>> tagsOfValues;
  private final Map<Integer, List<Integer>> ownersByColumn = new HashMap<>();

  ValueColumns(ColumnSurvey survey, List<Integer> all) {
    this.survey = survey;
    this.all = all;
    this.tagsOfValues = all.stream().map(survey::tagsOf).toList();
  }

  List<Integer> all() {
    return all;
  }

  /** The value columns whose tag a header names. */
  List<Integer> namedBy(int column) {
    return ownersByColumn.computeIfAbsent(column, this::findOwners);
  }

  private List<Integer> findOwners(int column) {
    return IntStream.range(0, all.size())
        .filter(
            i ->
                all.get(i) != column
                    && !Collections.disjoint(tagsOfValues.get(i), survey.meaning(column).tags()))
        .mapToObj(all::get)
        .toList();
  }
}
