package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.Json;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Durations;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.sinter.AssayTerm;
import io.plantagent.solvers.sinter.Limit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A sinter model as its file gives it.
 *
 * @param bands the ranges under chemistry, ratios and groups
 * @param minFeed t/h; 0 for none
 * @param maxMaterials 0 for any number
 * @param minSavingPercent a smaller saving does not move the feeders
 * @param binNoiseTonnes a smaller change in a bin's weight is the load cell's
 * @param handFed the materials with no feeder that someone really does add
 */
record SinterModel(
    MaterialsTable materialsTable,
    List<Band> bands,
    Map<String, Double> removalPercent,
    boolean costPerSinter,
    Duration horizon,
    double binReserveTonnes,
    double minFeed,
    int maxMaterials,
    double minSavingPercent,
    double binNoiseTonnes,
    int frontPoints,
    List<String> handFed,
    LabSettings lab) {

  /** The range of an assay, a ratio or a group. */
  record Band(Limit.Kind kind, String subject, Range range) {
    /** The model's key for such bands. */
    static String key(Limit.Kind kind) {
      return switch (kind) {
        case RATIO -> "ratios";
        case GROUP -> "groups";
        default -> "chemistry";
      };
    }
  }

  double horizonHours() {
    return horizon.toMillis() / 3.6e6;
  }

  /** What a cost is the cost of. */
  Message tonne() {
    if (costPerSinter && !materialsTable.hasIron()) {
      return Message.of("blend.perTonneOfProduct");
    }
    return costPerSinter
        ? Message.of("sinter.perTonneOfSinter")
        : Message.of("sinter.perTonneOfMix");
  }

  SinterModel withMaterials(MaterialsTable other) {
    return new SinterModel(
        other,
        bands,
        removalPercent,
        costPerSinter,
        horizon,
        binReserveTonnes,
        minFeed,
        maxMaterials,
        minSavingPercent,
        binNoiseTonnes,
        frontPoints,
        handFed,
        lab);
  }

  /** The materials that the loop does not write, and that are not listed as added by hand. */
  List<String> withoutFeeder(LoopSettings loop) {
    return materialsTable.names().stream()
        .filter(
            name ->
                !loop.outputs().containsKey(SinterSignalNames.FEED + name)
                    && !handFed.contains(name))
        .toList();
  }

  List<Limit> limits() {
    List<Limit> limits = new ArrayList<>();
    for (Band band : bands) {
      if (band.range.low() > 0 || mayBeNegative(band)) {
        limits.add(Limit.min(band.kind, band.subject, band.range.low()));
      }
      limits.add(Limit.max(band.kind, band.subject, band.range.high()));
    }
    limits.addAll(materialsTable.limits());
    if (minFeed > 0) {
      limits.add(Limit.min(Limit.Kind.MIN_FEED, "", minFeed));
    }
    if (maxMaterials > 0) {
      limits.add(Limit.max(Limit.Kind.MAX_MATERIALS, "", maxMaterials));
    }
    return limits;
  }

  private boolean mayBeNegative(Band band) {
    return switch (band.kind) {
      case PROPERTY ->
          materialsTable.materials().stream().anyMatch(one -> one.property(band.subject) < 0);
      case CHEMISTRY, RATIO ->
          AssayTerm.parse(band.subject).get(0).stream().anyMatch(term -> term.weight() < 0);
      default -> false;
    };
  }

  /** With the table written in, so that a decision replays after the file has changed. */
  Map<String, Object> toFile() {
    Map<String, Object> file = Json.object("materials", materialsTable.toFile());
    for (Limit.Kind kind : List.of(Limit.Kind.CHEMISTRY, Limit.Kind.RATIO, Limit.Kind.GROUP)) {
      Map<String, Object> ranges = new LinkedHashMap<>();
      bands.stream()
          .filter(band -> Band.key(band.kind).equals(Band.key(kind)))
          .forEach(band -> ranges.put(band.subject, List.of(band.range.low(), band.range.high())));
      file.put(Band.key(kind), ranges);
    }
    file.putAll(
        Json.object(
            "removal", removalPercent,
            "costPer", costPerSinter ? "sinter" : "mix",
            "horizon", Durations.format(horizon),
            "binReserve", binReserveTonnes,
            "minFeed", minFeed,
            "minSaving", minSavingPercent,
            "binNoise", binNoiseTonnes,
            "frontPoints", frontPoints));
    if (!materialsTable.properties().isEmpty()) {
      file.put(SinterModelReader.PROPERTIES, materialsTable.properties());
    }
    if (maxMaterials > 0) {
      file.put("maxMaterials", maxMaterials);
    }
    file.putAll(lab.toFile());
    return file;
  }
}
