package io.plantagent.agent.history;

import io.plantagent.agent.base.Json;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What a backtest found.
 *
 * @param unit of the totals, such as "kg of zinc"
 * @param keyValue the name of what an operator watches; empty if the kind has none
 * @param skippedHours the time that was left out, by cause
 */
public record BacktestResult(
    String loop,
    String unit,
    String keyValue,
    List<BacktestComparison> comparisons,
    Map<String, Double> skippedHours) {

  public static final String CAVEAT =
      "This is a model estimate, not a measurement. The model prices both sides as if each setting"
          + " had settled, and the advice as if it had been followed at once.";

  public double hours() {
    return total(any -> 1);
  }

  public double done() {
    return total(BacktestComparison::donePerHour);
  }

  public double advised() {
    return total(BacktestComparison::advisedPerHour);
  }

  /** The outputs that the loop would have written. */
  public List<String> outputs() {
    return comparisons.isEmpty() ? List.of() : List.copyOf(comparisons.get(0).done().keySet());
  }

  /** The mean of one output, on the side that {@code side} picks. */
  public double mean(String output, Function<BacktestComparison, Map<String, Double>> side) {
    return total(one -> side.apply(one).getOrDefault(output, Double.NaN)) / hours();
  }

  /** The verdict, then what qualifies it. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    if (comparisons.isEmpty()) {
      lines.add("No part of the export could be compared.");
    } else {
      double saving = done() - advised();
      lines.add(
          "Over %s h and %s decisions, the advice comes to %s %s against %s for what was done: %s %s%s."
              .formatted(
                  TextFormat.number(hours(), 4),
                  comparisons.size(),
                  TextFormat.number(advised(), 5),
                  unit,
                  TextFormat.number(done(), 5),
                  TextFormat.number(Math.abs(saving), 4),
                  saving < 0 ? "more" : "less",
                  done() == 0
                      ? ""
                      : " (" + TextFormat.number(Math.abs(savingPercent()), 3) + "%)"));
      if (abnormalPercent() > 0) {
        lines.add(
            "What was done missed a target or a limit, by the %s, for %s%% of that time. Meeting it may cost more."
                .formatted(keyValue, TextFormat.number(abnormalPercent(), 3)));
      }
      if (unreachablePercent() > 0) {
        lines.add(
            "No setting could meet the target for "
                + TextFormat.number(unreachablePercent(), 3)
                + "% of that time.");
      }
    }
    skippedHours.forEach(
        (cause, hours) ->
            lines.add("Left out: " + TextFormat.number(hours, 3) + " h, as " + cause + "."));
    return lines;
  }

  /** What {@code backtest --json} prints. */
  public Map<String, Object> toJson() {
    Map<String, Object> json =
        Json.object("loop", loop, "basis", "model estimate", "decisions", comparisons.size());
    json.put("hours", hours());
    json.put("skippedHours", skippedHours);
    if (!comparisons.isEmpty()) {
      Map<String, Object> means = new LinkedHashMap<>();
      outputs()
          .forEach(
              name ->
                  means.put(
                      name,
                      Json.object(
                          "done", mean(name, BacktestComparison::done),
                          "advised", mean(name, BacktestComparison::advised))));
      json.putAll(
          Json.object(
              "unit", unit,
              "done", done(),
              "advised", advised(),
              "saving", done() - advised(),
              "savingPercent", savingPercent(),
              "doneAbnormalPercent", abnormalPercent(),
              "unreachablePercent", unreachablePercent(),
              "outputs", means));
    }
    return json;
  }

  /** A header, then one row a decision. */
  public List<List<Object>> table() {
    List<Object> header = new ArrayList<>(List.of("line", "hour", "hours"));
    outputs().forEach(name -> header.addAll(List.of(name + " done", name + " advised")));
    header.add("done, " + unit + " an hour (model estimate)");
    header.add("advised, " + unit + " an hour (model estimate)");
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    for (BacktestComparison one : comparisons) {
      List<Object> row = new ArrayList<>(List.of(one.line(), one.hour(), one.hours()));
      one.done()
          .forEach(
              (name, done) ->
                  row.addAll(List.of(done, one.advised().getOrDefault(name, Double.NaN))));
      row.addAll(List.of(one.donePerHour(), one.advisedPerHour()));
      rows.add(row);
    }
    return rows;
  }

  private double savingPercent() {
    return done() == 0 ? 0 : 100 * (done() - advised()) / Math.abs(done());
  }

  private double abnormalPercent() {
    return 100 * total(one -> one.doneAbnormal() ? 1 : 0) / hours();
  }

  private double unreachablePercent() {
    return 100 * total(one -> one.reachable() ? 0 : 1) / hours();
  }

  private double total(ToDoubleFunction<BacktestComparison> perHour) {
    return comparisons.stream().mapToDouble(one -> one.hours() * perHour.applyAsDouble(one)).sum();
  }
}
