package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.trial.ScenarioBuilder.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What people do to a plant's files: the day's ordinary edits, slips, and saves that stall. */
final class RandomEdits {
  private static final String MATERIALS = "sinter-materials.csv";
  private static final String HEATS = "caster-heats.csv";

  /** From the mending of a file until the person has reloaded it. */
  private static final int RELOAD_SECONDS = 240;

  private record Edit(String file, String text, String with) {}

  private final ScenarioBuilder builder;
  private final SweptPlant plant;
  private final List<Edit> ordinary = new ArrayList<>();

  RandomEdits(ScenarioBuilder builder, SweptPlant plant) {
    this.builder = builder;
    this.plant = plant;
    String file = plant.file;
    ordinary.add(new Edit(file, "timeScale: 60", "timeScale: 60 # checked"));
    ordinary.addAll(
        switch (plant) {
          case CASTER ->
              List.of(
                  new Edit(file, "every 30m", "every 20m"),
                  new Edit("caster-model.yaml", "margin: 10", "margin: 12"),
                  new Edit(HEATS, "C10,1005,52,34,,44", "C10,1005,52,34,,44\nC10,1006,52,34,,44"),
                  new Edit(HEATS, "C9,904,50,30,,40", "C9,904,50,30,,40\nC9,905,50,30,,40"));
          case COBALT, COBALT_FEEDBACK ->
              List.of(
                  new Edit(file, "maxStep: 5", "maxStep: 4"),
                  new Edit(file, "minInterval: 1m", "minInterval: 3m"),
                  new Edit("cobalt-model.yaml", "utilisation: 0.009", "utilisation: 0.0092"));
          case FORMULA ->
              List.of(
                  new Edit(file, "maxStep: 2", "maxStep: 1"),
                  new Edit(file, "0.002 * air", "0.003 * air"));
          case FURNACE ->
              List.of(
                  new Edit(file, "deadband: 0.1", "deadband: 0.15"),
                  new Edit(file, "adviceLife: 5m", "adviceLife: 6m"));
          case SINTER ->
              List.of(
                  new Edit(file, "minInterval: 1m", "minInterval: 4m"),
                  new Edit("sinter-model.yaml", "binReserve: 30", "binReserve: 40"),
                  new Edit(MATERIALS, "quicklime,flux,430", "quicklime,flux,470"),
                  new Edit(MATERIALS, "anthracite,fuel,980", "anthracite,fuel,1120"),
                  new Edit(MATERIALS, "61.6,3.8", "61.7,3.77"),
                  new Edit(MATERIALS, "30.5,20.5", "30.7,20.4"));
        });
  }

  /** One that must go straight in, with no alarm. */
  void ordinary() {
    if (!ordinary.isEmpty()) {
      Edit edit = ordinary.remove(builder.between(0, ordinary.size()));
      int at = builder.moment();
      builder.replace(edit.file, edit.text, edit.with, "at: " + at + "s");
      if (builder.chance(3)) {
        builder.restart(at + builder.between(0, 300));
      }
    }
  }

  /** A file is wrong for a while within {@code room}. Then a person mends it, and reloads. */
  void wrong(Span room) {
    int length = builder.between(180, room.length() / 2);
    Span span =
        new Span(builder.between(room.at() + 1, room.end() - length - RELOAD_SECONDS), length);
    spoilAnyFile(span);
    if (!builder.chance(3)) {
      builder.restart(builder.within(span));
    }
    reloadAfter(span);
  }

  void wrongForHours() {
    forHours(this::spoilAnyFile);
  }

  void spoilTableForHours() {
    forHours(this::spoilTable);
  }

  /** Any restart comes early, so that what it lets in has time to do harm. */
  private void forHours(Consumer<Span> spoil) {
    Span span = builder.hours();
    spoil.accept(span);
    builder.upTo(1, () -> builder.restart(span.at() + builder.between(60, span.length() / 3)));
    reloadAfter(span);
  }

  private void spoilAnyFile(Span span) {
    switch (builder.between(0, plant.hasTable() ? 8 : 4)) {
      case 0, 1 -> cutSettings(span);
      case 2 -> slip(span);
      case 3 -> {
        if (builder.chance(2)) {
          builder.replace(
              plant.file, "mode: auto", "mode: " + builder.pick("advisory", "shadow"), span);
        } else {
          slip(span);
        }
      }
      default -> spoilTable(span);
    }
  }

  /** The loop begins in shadow on a wrong scale, and learns from it. Then it is put right. */
  void commissionOnAWrongScale(Span span) {
    builder.operatorTask("mode: shadow, at: 0s");
    if (plant == SweptPlant.FURNACE) {
      builder.replace(plant.file, "valid: [0, 150]", "scale: 0.5, valid: [0, 150]", span);
      builder.disturb("Furnace.PowerSetpoint", "step: {to: 74}, at: 5m, for: 40m");
    } else {
      builder.replace(plant.file, "valid: [50, 500]", "scale: 3, valid: [50, 1500]", span);
    }
    reloadAfter(span);
    builder.operatorTask("mode: auto, at: " + (span.end() + RELOAD_SECONDS + 60) + "s");
  }

  void rename(int at) {
    String name = "  " + plant.loop.name();
    builder.replace(plant.file, name + ":\n", name + "2:\n", "at: " + at + "s");
    if (builder.chance(2)) {
      builder.restart(at + 10);
    }
    builder.operatorTask(
        "runs: reload, at: " + builder.whenFilesAreRight(at + RELOAD_SECONDS) + "s");
  }

  private void reloadAfter(Span span) {
    builder.markWrong(new Span(span.at(), span.length() + RELOAD_SECONDS));
    builder.operatorTask("runs: reload, at: " + (span.end() + RELOAD_SECONDS - 30) + "s");
  }

  private void cutSettings(Span span) {
    boolean hasModelFile = !plant.loop.model().file().endsWith("plant.yaml");
    if (hasModelFile && builder.chance(3)) {
      cutAt(plant.kind + "-model.yaml", span);
    } else if (builder.chance(2)) {
      cutAt(plant.file, span);
    } else {
      cutBefore(
          plant.file,
          switch (plant) {
            case CASTER -> "      start.LF.1";
            case FORMULA -> "      air: {node";
            case SINTER -> builder.pick("      feed.limestone", "      feed.anthracite");
            default -> "        maxStep";
          },
          span);
    }
  }

  /** A valid edit that points the loop at the wrong thing. */
  private void slip(Span span) {
    String other = plant == SweptPlant.SINTER ? "Cobalt." : "Sinter.";
    int draw = builder.between(0, plant.hasControlSystem() ? 4 : 3);
    if (draw < 2) {
      String tag =
          "s="
              + switch (plant) {
                case CASTER -> "Caster.Clock";
                case FORMULA -> "Dryer.Demand";
                case FURNACE -> "Furnace.Temperature";
                case SINTER -> "Sinter.FeedRate";
                default -> "Cobalt.Flow";
              }
              + "\"";
      builder.replace(
          plant.file, tag, tag + ", scale: " + (plant == SweptPlant.FURNACE ? 0.95 : 0.6), span);
    } else {
      String tag = draw == 2 ? "Permit" : "Heartbeat";
      builder.replace(plant.file, plant.unit + tag, other + tag, span);
    }
  }

  private void spoilTable(Span span) {
    if (plant == SweptPlant.CASTER) {
      if (builder.chance(2)) {
        cutAt(HEATS, span);
      } else {
        cutBefore(HEATS, builder.pick("C1,101", "C1,103", "C2,203", "C3,304"), span);
      }
      return;
    }
    switch (builder.between(0, 5)) {
      case 0, 1 -> slipInACell(span);
      case 2 -> cutBefore(MATERIALS, ".0,0.6,0.2,4.1", span);
      case 3 -> cutAt(MATERIALS, span);
      default ->
          builder.operatorTask(
              "edit: "
                  + MATERIALS
                  + ", append: \"cheap,ore,500,8,4,62,4.2,0.1,0.1,1.8,0.05,0.02,,,,\", "
                  + span);
    }
  }

  /** A main assay is cleared, or its point moves. The cell before it tells which one it is. */
  private void slipInACell(Span span) {
    String cells = builder.pick("1.9,52.5", "2.6,84.0", "5.3,10.3", "56.2,5.3", "57.2,6.1");
    int cell = cells.indexOf(',') + 1;
    String slip =
        builder.chance(2) ? "" : new BigDecimal(cells.substring(cell)).movePointLeft(1).toString();
    builder.replace(MATERIALS, cells, cells.substring(0, cell) + slip, span);
  }

  private void cutAt(String file, Span span) {
    builder.operatorTask(
        "edit: %s, cutAt: %s%%, %s"
            .formatted(
                file,
                Math.rint(1000 - 1000 * Math.pow(builder.random.nextDouble(), 2)) / 10,
                span));
  }

  private void cutBefore(String file, String text, Span span) {
    builder.operatorTask("edit: %s, cutBefore: %s, %s".formatted(file, Json.write(text), span));
  }
}
