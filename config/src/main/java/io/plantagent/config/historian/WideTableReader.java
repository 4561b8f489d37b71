package io.plantagent.config.historian;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.historian.HeaderMeaning.Role;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.KeptRows;
import io.plantagent.config.table.TableScan;
import io.plantagent.config.yaml.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads a table with a column for each tag, and finds the time and the quality that go with each.
 */
final class WideTableReader {
  private final Setting model;
  private final TableScan scan;
  private final ColumnSurvey survey;
  private final WantedSeries wanted;

  /** Our names' columns. */
  private final Map<String, Integer> values = new LinkedHashMap<>();

  private ValueColumns valueColumns;

  WideTableReader(Setting model, TableScan scan, ColumnSurvey survey, WantedSeries wanted) {
    this.model = model;
    this.scan = scan;
    this.survey = survey;
    this.wanted = wanted;
    this.valueColumns = new ValueColumns(survey, List.of());
  }

  /** How many of the required tags have a column. */
  long requiredFound() {
    return wanted.required().stream()
        .filter(name -> !scan.matches(name).isEmpty() || byTag(name).isPresent())
        .count();
  }

  /** Empty after a mistake. */
  Optional<SeriesLayout> read() {
    int before = model.mistakes().count();
    boolean isPlan =
        wanted.use() == WantedSeries.Use.FEED
            && scan.mapping(WantedSeries.TIME).isEmpty()
            && (scan.mapping(WantedSeries.MINUTE).isPresent()
                || !scan.matches(WantedSeries.MINUTE).isEmpty()
                || survey.timeCandidates().isEmpty());
    Optional<Integer> main = locate(isPlan ? WantedSeries.MINUTE : WantedSeries.TIME);
    if (model.mistakes().count() > before) {
      return Optional.empty();
    }
    valueColumns =
        new ValueColumns(
            survey,
            survey.where(
                column ->
                    values.containsValue(column)
                        || !(main.equals(Optional.of(column))
                            || survey.holdsTimestamps(column)
                            || survey.holdsSampleTimes(column)
                            || survey.mayHoldQuality(column)
                            || survey.meaning(column).role() == Role.UNIT)));
    Map<String, Integer> times =
        timeColumns(main, isPlan ? WantedSeries.MINUTE : WantedSeries.TIME);
    if (model.mistakes().count() > before) {
      return Optional.empty();
    }
    QualityColumnFinder finder = new QualityColumnFinder(model, scan, survey, values, valueColumns);
    Map<String, List<Integer>> qualities = finder.find(times, this::chosen);
    if (model.mistakes().count() > before) {
      return Optional.empty();
    }
    List<Integer> descriptions =
        survey.where(
            column ->
                !values.containsValue(column) && !times.containsValue(column) && describes(column));
    Set<Integer> columns = new LinkedHashSet<>(times.values());
    times.values().forEach(time -> survey.dateOf(time).ifPresent(columns::add));
    columns.addAll(values.values());
    qualities.values().forEach(columns::addAll);
    columns.addAll(descriptions);
    KeptRows rows = scan.keep(columns);
    if (!scan.read(true, rows::add)) {
      return Optional.empty();
    }
    Map<Integer, TimeCells> timeCells = new LinkedHashMap<>();
    Map<Integer, QualityCells> qualityCells = finder.cells(qualities, rows);
    List<TagCells> tags = new ArrayList<>();
    values.forEach(
        (name, column) ->
            tags.add(
                new TagCells(
                    name,
                    timeCells.computeIfAbsent(
                        requireNonNull(times.get(name)),
                        time ->
                            new TimeCells(
                                rows.column(time),
                                survey.dateOf(time).map(rows::column).orElse(null))),
                    List.of(rows.column(column)),
                    qualities.getOrDefault(name, List.of()).stream()
                        .map(quality -> requireNonNull(qualityCells.get(quality)))
                        .toList(),
                    descriptions.stream()
                        .filter(
                            other ->
                                survey.meaning(other).isBare()
                                    || valueColumns.namedBy(other).contains(column))
                        .map(rows::column)
                        .toList())));
    String shape =
        timeCells.size() == 1 && main.equals(timeCells.keySet().stream().findFirst())
            ? ""
            : "Each tag was read on the times of its own column: "
                + values.keySet().stream()
                    .map(name -> name + " on " + scan.label(requireNonNull(times.get(name))))
                    .collect(Collectors.joining(", "))
                + ". Set timeColumn to choose otherwise.";
    return Optional.of(new SeriesLayout(tags, shape, false, isPlan));
  }

  /** Finds our tags' columns, and gives the table's time column if it has just one or names one. */
  private Optional<Integer> locate(String timeName) {
    List<String> names = new ArrayList<>();
    for (String name : wanted.names()) {
      Optional<Integer> column = byTag(name);
      if (column.isPresent()) {
        values.put(name, column.get());
      } else if (!isTakenForAnothersTime(name)) {
        names.add(name);
      }
    }
    List<Integer> candidates = new ArrayList<>(survey.timeCandidates());
    candidates.removeAll(values.values());
    names.forEach(name -> candidates.removeAll(scan.matches(name)));
    boolean isNamed =
        scan.mapping(timeName).isPresent()
            ? scan.matches(timeName).size() <= 1
            : scan.matches(timeName).size() == 1;
    if (isNamed || (candidates.isEmpty() && survey.where(survey::holdsSampleTimes).size() < 2)) {
      names.add(timeName);
    }
    if (scan.mapping(WantedSeries.DATE).isPresent()) {
      names.add(WantedSeries.DATE);
    }
    Map<String, Integer> found = scan.locate(names).orElse(Map.of());
    wanted.names().stream()
        .filter(found::containsKey)
        .forEach(name -> values.put(name, found.get(name)));
    return Optional.ofNullable(found.get(timeName))
        .or(() -> candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty());
  }

  /** The column such as {@code TT1 ValueY}, where {@code columns} gives only its tag. */
  private Optional<Integer> byTag(String name) {
    String tag = HeaderMeaning.tagForm(scan.mapping(name).map(Setting::text).orElse(name));
    List<Integer> columns =
        survey.where(
            column ->
                survey.meaning(column).role() == Role.VALUE
                    && !survey.meaning(column).isBare()
                    && survey.meaning(column).tags().contains(tag));
    return columns.size() == 1 && (scan.matches(name).isEmpty() || isTakenForAnothersTime(name))
        ? Optional.of(columns.get(0))
        : Optional.empty();
  }

  /** Beside {@code flow Time}, the header {@code outletCobalt Time} is not our outletCobaltTime. */
  private boolean isTakenForAnothersTime(String name) {
    List<Integer> matches = scan.matches(name);
    return wanted.times().contains(name)
        && scan.mapping(name).isEmpty()
        && matches.size() == 1
        && !DataTable.sameName(name, scan.header(matches.get(0)))
        && survey
                .where(
                    column ->
                        survey.meaning(column).role() == Role.TIME
                            && !survey.meaning(column).isBare())
                .size()
            >= Math.max(2, wanted.required().size());
  }

  private Map<String, Integer> timeColumns(Optional<Integer> main, String timeName) {
    List<Integer> all =
        survey.where(
            column ->
                main.equals(Optional.of(column))
                    || (!values.containsValue(column)
                        && isTimeOfSamples(column)
                        && main.filter(time -> !survey.areWrittenAlike(time, column)).isEmpty())
                    || main.filter(time -> isNumberedLike(time, column)).isPresent());
    Map<String, Integer> chosen = chosen(model.get("timeColumn"));
    Map<String, Integer> times = new LinkedHashMap<>();
    values.forEach(
        (name, column) ->
            Optional.ofNullable(chosen.get(name))
                .or(() -> all.size() < 2 ? Optional.empty() : ownTime(column, all, main))
                .or(() -> main)
                .ifPresent(time -> times.put(name, time)));
    if (times.size() < values.size()) {
      scan.complain(
          0,
          "Which column has the times? Say which with columns: {"
              + timeName
              + ": its header or number}, or for each tag with timeColumn: {"
              + values.keySet().iterator().next()
              + ": its header or number}."
              + (all.isEmpty() ? "" : " It could be any of " + survey.labels(all) + "."));
      return times;
    }
    List<Integer> unused =
        all.stream()
            .filter(
                time ->
                    !times.containsValue(time)
                        && !all.contains(time - 1)
                        && !all.contains(time + 1)
                        && (valueColumns.namedBy(time).isEmpty()
                            ? values.containsValue(time + 1)
                            : !Collections.disjoint(valueColumns.namedBy(time), values.values())))
            .toList();
    if (!unused.isEmpty() && chosen.isEmpty()) {
      scan.warn(
          "The times in "
              + survey.labels(unused)
              + " were not used. If a tag was sampled at them, set timeColumn: {its name: that"
              + " header}.");
    }
    return times;
  }

  /** As t2 is like t1. */
  private boolean isNumberedLike(int time, int column) {
    return !values.containsValue(column)
        && scan.header(time).matches("\\D+\\d+")
        && scan.header(time)
            .replaceAll("\\d", "")
            .equals(scan.header(column).replaceAll("\\d", ""));
  }

  /** A tag that is stored on change may have one sample, or several at one time. */
  private boolean isTimeOfSamples(int column) {
    return survey.holdsSampleTimes(column)
        || (survey.holdsTimestamps(column)
            && survey.meaning(column).role() == Role.TIME
            && !valueColumns.namedBy(column).isEmpty());
  }

  /** As in outletCobaltTime: when a result was sampled, and not when it came. */
  private boolean isLaboratoryTime(int column) {
    return valueColumns.namedBy(column).stream()
        .anyMatch(
            owner ->
                owner < column
                    && (scan.header(column).equals(scan.header(owner) + "Time")
                        || !survey.holdsSampleTimes(column)));
  }

  private Optional<Integer> ownTime(int column, List<Integer> all, Optional<Integer> main) {
    boolean allHaveOwn =
        values.values().stream()
            .allMatch(
                value -> all.stream().anyMatch(time -> valueColumns.namedBy(time).contains(value)));
    List<Integer> named =
        all.stream()
            .filter(
                time ->
                    valueColumns.namedBy(time).contains(column)
                        && (allHaveOwn || !isLaboratoryTime(time)))
            .toList();
    if (!named.isEmpty()) {
      return main.filter(named::contains).or(() -> Optional.of(named.get(0)));
    }
    // Otherwise a time column serves the columns up to the next one.
    int step = all.get(0) < valueColumns.all().get(0) ? -1 : 1;
    boolean inPairs = values.values().stream().allMatch(value -> all.contains(value + step));
    for (int time = column + step; time >= 0 && time < scan.width(); time += step) {
      boolean serves = inPairs || survey.meaning(time).isBare() || main.equals(Optional.of(time));
      if (all.contains(time)
          && serves
          && (valueColumns.namedBy(time).isEmpty() || main.equals(Optional.of(time)))) {
        // Time columns side by side give the same moments in two ways.
        return main.isPresent() && Math.abs(main.get() - time) == 1
            ? main
            : areSideBySide(all) ? Optional.empty() : Optional.of(time);
      }
    }
    return Optional.empty();
  }

  private static boolean areSideBySide(List<Integer> all) {
    return all.get(all.size() - 1) - all.get(0) < all.size();
  }

  /** A setting that gives one column for all of our tags, or a column for each by name. */
  private Map<String, Integer> chosen(Setting setting) {
    Map<String, Integer> chosen = new HashMap<>();
    if (setting.isMap()) {
      setting
          .entries()
          .forEach(
              (name, header) -> {
                if (wanted.names().contains(name)) {
                  scan.columnOf(header).ifPresent(column -> chosen.put(name, column));
                } else {
                  header.complain(
                      "Write one of our names before the header: "
                          + String.join(", ", wanted.names())
                          + ".");
                }
              });
    } else if (setting.isPresent()) {
      scan.columnOf(setting)
          .ifPresent(column -> values.keySet().forEach(name -> chosen.put(name, column)));
    }
    return chosen;
  }

  /** Whether a column names a tag or a unit, which should be the same in every row. */
  private boolean describes(int column) {
    HeaderMeaning meaning = survey.meaning(column);
    // A column of numbers headed Point or Channel is more likely a count or a measurement.
    return (meaning.isBare(Role.TAG)
            && (!survey.holdsNumbers(column)
                || meaning.word().endsWith("id")
                || meaning.word().startsWith("tag")))
        || (meaning.role() == Role.UNIT
            && (meaning.isBare()
                || !Collections.disjoint(valueColumns.namedBy(column), values.values())));
  }
}
