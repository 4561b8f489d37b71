package io.plantagent.agent.trial;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.trial.ScenarioBuilder.Span;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What people do to the examples' files: the day's ordinary edits, slips, and saves that stall. */
final class ExampleEdits extends RandomEdits {
  private static final String MATERIALS = "sinter-materials.csv";
  private static final String HEATS = "caster-heats.csv";

  private record Edit(String file, String text, String with) {}

  private final SweptPlant plant;
  private final List<Edit> ordinary = new ArrayList<>();

  ExampleEdits(ScenarioBuilder builder, SweptPlant plant) {
    super(builder, List.of(plant.file));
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
  @Override
  void ordinary() {
    if (!ordinary.isEmpty()) {
      Edit edit = ordinary.remove(builder.between(0, ordinary.size()));
      int at = builder.moment();
      replace(builder, edit.file, edit.text, edit.with, "at: " + at + "s");
      if (builder.chance(3)) {
        builder.restart(at + builder.between(0, 300));
      }
    }
  }

  static void replace(ScenarioBuilder builder, String file, String text, String with, Object when) {
    builder.operatorTask(
        "edit: %s, replace: %s, with: %s, %s"
            .formatted(file, Json.write(text), Json.write(with), when));
  }

  /** Declares an extra tag. */
  static void tag(ScenarioBuilder builder, String name, String keys) {
    builder.setIfAbsent(
        "tags",
        name,
        YamlFile.parse("{" + keys + "}", Path.of("tags.yaml"), Map.of(), new Mistakes()).written());
  }

  @Override
  void badDay() {
    if (builder.chance(4)) {
      replace(builder, plant.file, "servers:", "reload: onCommand\nservers:", "at: 0s");
    }
    int half = builder.trouble / 2;
    if (plant.learnsAModel() && builder.chance(5)) {
      commissionOnAWrongScale(new Span(0, half - 400));
      builder.upTo(1, () -> wrong(new Span(half, half)));
    } else {
      super.badDay();
    }
    if (builder.chance(8)) {
      rename(builder.moment());
    }
  }

  @Override
  List<Runnable> longTroubles() {
    List<Runnable> kinds = new ArrayList<>(super.longTroubles());
    if (plant.hasTable()) {
      kinds.addAll(Collections.nCopies(2, () -> forHours(this::spoilTable)));
    }
    if (plant.learnsAModel()) {
      kinds.add(this::learnThroughAWrongScale);
    }
    return kinds;
  }

  private void learnThroughAWrongScale() {
    if (plant == SweptPlant.COBALT_FEEDBACK) {
      // It learns only from the laboratory, which reports three times a day.
      builder.trouble *= 4;
    }
    commissionOnAWrongScale(new Span(0, builder.trouble * 4 / 5));
  }

  @Override
  void spoilAnyFile(Span span) {
    switch (builder.between(0, plant.hasTable() ? 8 : 4)) {
      case 0, 1 -> cutSettings(span);
      case 2 -> slip(span);
      case 3 -> {
        if (builder.chance(2)) {
          replace(
              builder,
              plant.file,
              "mode: auto",
              "mode: " + builder.pick("advisory", "shadow"),
              span);
        } else {
          slip(span);
        }
      }
      default -> spoilTable(span);
    }
  }

  /** The loop begins in shadow on a wrong scale, and learns from it. Then it is put right. */
  private void commissionOnAWrongScale(Span span) {
    builder.operatorTask("mode: shadow, at: 0s");
    if (plant == SweptPlant.FURNACE) {
      replace(builder, plant.file, "valid: [0, 150]", "scale: 0.5, valid: [0, 150]", span);
      builder.disturb("Furnace.PowerSetpoint", "step: {to: 74}, at: 5m, for: 40m");
    } else {
      replace(builder, plant.file, "valid: [50, 500]", "scale: 3, valid: [50, 1500]", span);
    }
    reloadAfter(span);
    builder.operatorTask("mode: auto, at: " + (span.end() + RELOAD_SECONDS + 60) + "s");
  }

  private void rename(int at) {
    String name = "  " + plant.loop.name();
    replace(builder, plant.file, name + ":\n", name + "2:\n", "at: " + at + "s");
    if (builder.chance(2)) {
      builder.restart(at + 10);
    }
    builder.operatorTask(
        "runs: reload, at: " + builder.whenFilesAreRight(at + RELOAD_SECONDS) + "s");
  }

  private void cutSettings(Span span) {
    boolean hasModelFile = !plant.loop.model().file().endsWith(plant.file);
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
      replace(
          builder,
          plant.file,
          tag,
          tag + ", scale: " + (plant == SweptPlant.FURNACE ? 0.95 : 0.6),
          span);
    } else {
      String tag = draw == 2 ? "Permit" : "Heartbeat";
      replace(builder, plant.file, plant.unit + tag, other + tag, span);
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
    replace(builder, MATERIALS, cells, cells.substring(0, cell) + slip, span);
  }

  private void cutBefore(String file, String text, Span span) {
    builder.operatorTask("edit: %s, cutBefore: %s, %s".formatted(file, Json.write(text), span));
  }
}
