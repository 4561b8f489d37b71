package io.plantagent.config.historian;

import io.plantagent.config.historian.HeaderMeaning.Role;
import io.plantagent.config.table.KeptRows;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.TableScan;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the quality that goes with each tag, in a table with a column for each tag.
 *
 * @param values our names' columns
 */
record QualityColumnFinder(
    Setting model,
    TableScan scan,
    ColumnSurvey survey,
    Map<String, Integer> values,
    ValueColumns valueColumns) {
  /** By our name. {@code chosenBy} reads the columns that a setting names. */
  Map<String, List<Integer>> find(
      Map<String, Integer> times, Function<Setting, Map<String, Integer>> chosenBy) {
    Setting setting = model.get("qualityColumn");
    Map<String, List<Integer>> qualities = new LinkedHashMap<>();
    if (setting.isPresent() && !setting.isMap() && setting.text().equalsIgnoreCase("none")) {
      return qualities;
    }
    Map<String, Integer> chosen = chosenBy.apply(setting);
    List<Integer> candidates =
        survey.where(
            column ->
                survey.mayHoldQuality(column)
                    && !values.containsValue(column)
                    && !times.containsValue(column));
    Map<Integer, List<Integer>> byValue = new HashMap<>();
    List<Integer> unplaced = new ArrayList<>();
    for (int quality : candidates) {
      List<Integer> judged = judgedBy(quality, candidates, times);
      judged.forEach(
          value -> byValue.computeIfAbsent(value, any -> new ArrayList<>()).add(quality));
      if (judged.isEmpty()) {
        unplaced.add(quality);
      }
    }
    values.forEach(
        (name, column) -> {
          Integer own = chosen.get(name);
          List<Integer> found =
              QualityCells.withoutDetails(byValue.getOrDefault(column, List.of()), survey);
          // One column that is named for all leaves the other tags their own, if it has a tag's
          // name.
          boolean isAnothers =
              own != null
                  && !setting.isMap()
                  && !valueColumns.namedBy(own).isEmpty()
                  && !valueColumns.namedBy(own).contains(column);
          qualities.put(name, own == null || isAnothers ? found : List.of(own));
        });
    if (!unplaced.isEmpty() && !setting.isPresent()) {
      scan.warn(
          "It is not clear which tag goes with "
              + survey.labels(unplaced)
              + ", so that was not used. If it gives a tag's quality, set qualityColumn: {its name:"
              + " that header}; if not, qualityColumn: none.");
    }
    return qualities;
  }

  /** The value columns whose quality a column gives. */
  private List<Integer> judgedBy(
      int quality, List<Integer> candidates, Map<String, Integer> times) {
    HeaderMeaning meaning = survey.meaning(quality);
    if (!valueColumns.namedBy(quality).isEmpty()) {
      return valueColumns.namedBy(quality);
    }
    List<Integer> alike =
        candidates.stream()
            .filter(
                other ->
                    survey.meaning(other).word().equals(meaning.word())
                        && valueColumns.namedBy(other).isEmpty())
            .toList();
    boolean namesNoTag = meaning.isBare() || meaning.role() == Role.NONE;
    if (namesNoTag && alike.size() == 1 && new HashSet<>(times.values()).size() == 1) {
      return valueColumns.all();
    }
    int step = alike.size() > 1 && alike.get(0) < valueColumns.all().get(0) ? 1 : -1;
    if (!namesNoTag) {
      boolean isQuality =
          meaning.role() == Role.QUALITY
              || survey.firstCells(quality).stream()
                  .anyMatch(cell -> QualityCodes.isQualityWord(cell) || cell.equals("192"));
      return isQuality && valueColumns.all().contains(quality + step)
          ? List.of(quality + step)
          : List.of();
    }
    // Qualities side by side follow their values' order.
    if (alike.size() == valueColumns.all().size()
        && alike.get(0) > valueColumns.all().get(valueColumns.all().size() - 1)) {
      return List.of(valueColumns.all().get(alike.indexOf(quality)));
    }
    List<Integer> judged = new ArrayList<>();
    for (int column = quality + step;
        column >= 0
            && column < scan.width()
            && !alike.contains(column)
            && (judged.isEmpty() || !times.containsValue(column));
        column += step) {
      if (valueColumns.all().contains(column)) {
        judged.add(column);
      }
    }
    return judged;
  }

  Map<Integer, QualityCells> cells(Map<String, List<Integer>> qualities, KeptRows rows) {
    Map<String, Set<String>> seenByWord = new HashMap<>();
    Map<Integer, QualityCells> cells = new HashMap<>();
    for (int column : qualities.values().stream().flatMap(List::stream).distinct().toList()) {
      HeaderMeaning meaning = survey.meaning(column);
      boolean isCertain =
          model.get("qualityColumn").isPresent()
              || (meaning.role() != Role.STATUS
                  && (meaning.isBare() || !valueColumns.namedBy(column).isEmpty()));
      Set<String> seen = seenByWord.computeIfAbsent(meaning.word(), word -> codesOfOtherTags(word));
      TableColumn kept = rows.column(column);
      IntStream.range(0, kept.size()).forEach(row -> QualityCells.note(seen, kept.text(row)));
      cells.put(
          column, new QualityCells(kept, meaning, seen, isCertain, QualityCells.isAveva(survey)));
    }
    return cells;
  }

  /** A tag whose quality is 0 throughout is bad if another's is 192. */
  private Set<String> codesOfOtherTags(String word) {
    return survey
        .where(
            column ->
                survey.meaning(column).word().equals(word)
                    && survey.mayHoldQuality(column)
                    && !values.containsValue(column))
        .stream()
        .flatMap(column -> survey.firstCells(column).stream())
        .filter("192"::equals)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
