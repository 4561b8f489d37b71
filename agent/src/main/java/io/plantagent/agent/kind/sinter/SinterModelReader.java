package io.plantagent.agent.kind.sinter;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.NumberParser;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.sinter.Limit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sinter model, and checks its limits against its table. */
final class SinterModelReader {
  static final String MATERIALS = "materials";
  static final String HAND_FED = "handFed";
  static final String PROPERTIES = "properties";
  private static final List<String> KEYS =
      List.of(
          MATERIALS,
          HAND_FED,
          PROPERTIES,
          "chemistry",
          "ratios",
          "groups",
          "removal",
          "costPer",
          "horizon",
          "binReserve",
          "minFeed",
          "maxMaterials",
          "minSaving",
          "binNoise",
          "frontPoints");
  private static final Duration HORIZON = Duration.ofHours(4);
  private static final double MIN_SAVING_PERCENT = 0.1;
  private static final double BIN_NOISE_TONNES = 5;
  private static final int FRONT_POINTS = 21;

  private final Setting model;

  /** Null if the table could not be read, which leaves no names to check. */
  private final @Nullable MaterialsTable materialsTable;

  private final List<SinterModel.Band> bands = new ArrayList<>();

  private SinterModelReader(Setting model, boolean recorded) {
    this.model = model;
    this.materialsTable = MaterialsTableReader.read(model, recorded).orElse(null);
  }

  static List<String> assaysNamed(Setting model) {
    return Stream.of("chemistry", "ratios", "removal")
        .flatMap(key -> model.get(key).entries().keySet().stream())
        .flatMap(
            subject -> Limit.terms(AssayExpression.plain(subject)).stream().flatMap(List::stream))
        .toList();
  }

  static List<Setting> propertiesListed(Setting model) {
    Setting list = model.get(PROPERTIES);
    return !list.isPresent() || list.isList() ? list.items() : List.of(list);
  }

  /** The assays and the properties. */
  static List<String> columnsNamed(Setting model) {
    return Stream.concat(
            propertiesListed(model).stream().map(Setting::text), assaysNamed(model).stream())
        .toList();
  }

  static Optional<SinterModel> read(Setting model) {
    return read(model, false);
  }

  /** A {@code recorded} model is one that a decision carries. */
  static Optional<SinterModel> read(Setting model, boolean recorded) {
    model.require("Give materials, and the limits on the blend.");
    model.allowOnly(
        Stream.of(KEYS, LabSettings.KEYS, DataTable.KEYS).flatMap(List::stream).toList());
    return new SinterModelReader(model, recorded).sinterModel();
  }

  private Optional<SinterModel> sinterModel() {
    readBands(Limit.Kind.CHEMISTRY);
    readBands(Limit.Kind.RATIO);
    readBands(Limit.Kind.GROUP);
    Setting horizon = model.get("horizon");
    Setting most = model.get("maxMaterials");
    Setting points = model.get("frontPoints");
    SinterModel sinterModel =
        new SinterModel(
            materialsTable == null
                ? new MaterialsTable(List.of(), List.of(), List.of())
                : materialsTable,
            bands,
            removal(),
            model.get("costPer").oneOf(List.of("mix", "sinter"), "mix").equals("sinter"),
            horizon.isPresent() ? horizon.durationOfAtLeast(Duration.ofSeconds(1)) : HORIZON,
            amount("binReserve", 0),
            amount("minFeed", 0),
            most.isPresent() ? (int) most.whole(1, 1_000_000) : 0,
            model.get("minSaving").isPresent()
                ? percent(model.get("minSaving"))
                : MIN_SAVING_PERCENT,
            amount("binNoise", BIN_NOISE_TONNES),
            points.isPresent() ? (int) points.whole(2, 1000) : FRONT_POINTS,
            handFed(),
            LabSettings.read(model));
    return materialsTable == null ? Optional.empty() : Optional.of(sinterModel);
  }

  /** An unknown name is only a warning, so that its row may leave the table. */
  private List<String> handFed() {
    Setting list = model.get(HAND_FED);
    List<String> names = materialsTable == null ? List.of() : materialsTable.names();
    List<String> listed = new ArrayList<>();
    for (Setting item : !list.isPresent() || list.isList() ? list.items() : List.of(list)) {
      String written = item.text();
      Optional<String> match =
          names.stream().filter(name -> DataTable.sameName(name, written)).findAny();
      match.ifPresent(listed::add);
      if (match.isEmpty() && materialsTable != null) {
        item.warn(Message.of("sinter.noRowForThis").then(TextFormat.suggestion(written, names)));
      }
    }
    return listed;
  }

  private double amount(String key, double fallback) {
    Setting setting = model.get(key);
    return setting.isPresent()
        ? setting.number(v -> v >= 0 && v <= 1e9, "This must be from 0 to 1e9.")
        : fallback;
  }

  private static double percent(Setting setting) {
    double value =
        setting.parsed(text -> NumberParser.parse(text.replaceFirst("[%％]\\s*$", ""))).orElse(0.0);
    if (!MaterialsTableReader.isPercent(value)) {
      setting.complain("This is a per cent, from 0 to 100.");
    }
    return value;
  }

  private Map<String, Double> removal() {
    Map<String, Double> removal = new LinkedHashMap<>();
    model
        .get("removal")
        .entries()
        .forEach(
            (name, setting) -> {
              if (removal.put(assay(name, setting), percent(setting)) != null) {
                setting.complain("This is given twice. Remove one.");
              }
            });
    return removal;
  }

  private void readBands(Limit.Kind under) {
    model
        .get(SinterModel.Band.key(under))
        .entries()
        .forEach(
            (written, setting) -> {
              SinterModel.Band band = band(under, written, setting);
              checkRange(band, setting);
              if (bands.stream()
                  .anyMatch(
                      other ->
                          other.kind() == band.kind() && other.subject().equals(band.subject()))) {
                setting.complain("This is given twice. Remove one.");
              }
              bands.add(band);
            });
  }

  private SinterModel.Band band(Limit.Kind under, String written, Setting setting) {
    if (under == Limit.Kind.GROUP) {
      return new SinterModel.Band(under, group(written, setting), setting.range());
    }
    if (under == Limit.Kind.CHEMISTRY) {
      Optional<String> property = property(written);
      if (property.isPresent()) {
        return new SinterModel.Band(Limit.Kind.PROPERTY, property.get(), setting.range());
      }
      if (isMoisture(written)) {
        return new SinterModel.Band(Limit.Kind.MOISTURE, MaterialColumns.MOISTURE, setting.range());
      }
    }
    String subject =
        AssayExpression.read(
            under == Limit.Kind.RATIO,
            written,
            setting,
            this::isAssay,
            name -> assay(name, setting));
    return new SinterModel.Band(under, subject, setting.range());
  }

  private static void checkRange(SinterModel.Band band, Setting setting) {
    Range range = band.range();
    if (band.kind() == Limit.Kind.PROPERTY) {
      if (range.low() < -1e12 || range.high() > 1e12) {
        setting.complain("Give a range within [-1e12, 1e12].");
      }
    } else if (band.kind() == Limit.Kind.RATIO) {
      if (range.low() < 0 || range.high() > 1e6) {
        setting.complain("Give a range within [0, " + TextFormat.number(1e6) + "].");
      }
    } else if (range.low() < 0 || range.high() > 100) {
      setting.complain(
          "Give a range within [0, 100], in per cent."
              + (band.kind() == Limit.Kind.CHEMISTRY
                  ? " List a column in another unit under properties."
                  : ""));
    }
  }

  private Optional<String> property(String name) {
    return propertiesListed(model).stream()
        .map(listed -> listed.text().strip())
        .filter(listed -> DataTable.sameName(listed, name) && !isMoisture(listed))
        .findFirst();
  }

  private boolean isMoisture(String name) {
    return MaterialColumns.ourName(name).equals(MaterialColumns.MOISTURE)
        && !isAssay(name)
        && (materialsTable == null || !materialsTable.properties().contains(name));
  }

  private boolean isAssay(String name) {
    return materialsTable != null
        && materialsTable.assays().stream().anyMatch(assay -> DataTable.sameName(assay, name));
  }

  private String assay(String name, Setting setting) {
    if (property(name).isPresent() || isMoisture(name)) {
      setting.complain(Message.of("blend.propertyAsAssay", name));
      return name;
    }
    return materialsTable == null
        ? name
        : known(
            isAssay(name) ? name : MaterialColumns.ourName(name),
            materialsTable.assays(),
            setting,
            Message.of("sinter.noAssayColumn", name));
  }

  private String group(String name, Setting setting) {
    return materialsTable == null
        ? name
        : known(name, materialsTable.groups(), setting, Message.of("sinter.noSuchGroup", name));
  }

  private static String known(String name, List<String> choices, Setting setting, Message lack) {
    Optional<String> match =
        choices.stream().filter(choice -> DataTable.sameName(choice, name)).findFirst();
    if (match.isEmpty()) {
      setting.complain(lack.then(TextFormat.suggestion(name, choices)));
    }
    return match.orElse(name);
  }
}
