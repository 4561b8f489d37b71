package io.plantagent.agent.trial.twin;

import io.plantagent.agent.base.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A plant file of one loop from a seed: a random model, behind tags of random scales and forms. */
final class RandomPlantFile {
  static final int EVALUATIONS = 5000;

  final String kind;
  final Map<String, Object> model = new LinkedHashMap<>();

  /** The usual value of each input that `solve` needs too. */
  final Map<String, Double> usual = new LinkedHashMap<>();

  final Map<String, Object> outputs = new LinkedHashMap<>();
  private final Map<String, Object> inputs = new LinkedHashMap<>();
  private final Map<String, Object> reports = new LinkedHashMap<>();
  private final SplittableRandom random;
  private int nodes;
  private int labNodes;

  RandomPlantFile(long seed) {
    random = new SplittableRandom(seed);
    kind = List.of("cobalt", "sinter", "caster").get((int) (seed % 3));
    switch (kind) {
      case "cobalt" -> cobalt(random.nextInt(1, 13));
      case "sinter" -> sinter(random.nextInt(3, 41));
      default -> caster(random.nextInt(2, 10));
    }
  }

  private void cobalt(int count) {
    double sign = random.nextBoolean() ? 1 : -1;
    List<Object> reactors = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      List<Double> range = sign > 0 ? List.of(540.0, 680.0) : List.of(-680.0, -540.0);
      reactors.add(
          Json.object(
              "volume",
              random.nextInt(200, 500),
              "rate",
              random.nextDouble(1, 3) / count,
              "utilisation",
              random.nextDouble(0.005, 0.012),
              "orp",
              range));
      output("orp." + i, Json.object("limits", range, "maxStep", 10));
    }
    model.putAll(
        Json.object(
            "reactors",
            reactors,
            "orpSensitivity",
            0.045,
            "activationEnergy",
            45,
            "utilisationDecay",
            0.012,
            "mixing",
            random.nextBoolean() ? "plug" : "stirred"));
    input("flow", random.nextDouble(150, 300));
    input("temperature", random.nextDouble(70, 80));
    input("inletCobalt", random.nextDouble(4, 8));
    input("target", 0.5);
  }

  private void sinter(int count) {
    List<Object> materials = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean isFlux = i % 3 == 2;
      double iron = i == 0 ? 66 : random.nextDouble(55, 65);
      materials.add(
          Json.object(
              "name",
              "m" + i,
              "price",
              isFlux ? random.nextInt(100, 200) : Math.rint(30 * iron - 1100 + random.nextInt(40)),
              "moisture",
              random.nextInt(2, 10),
              "LOI",
              isFlux ? 42 : random.nextInt(1, 7),
              "TFe",
              isFlux ? 0.3 : iron,
              "SiO2",
              isFlux ? 1.5 : random.nextDouble(3, 5),
              "CaO",
              isFlux ? random.nextDouble(48, 54) : 0.1));
      output("feed.m" + i, Json.object("limits", List.of(0, 700), "maxStep", 80));
      if (random.nextInt(3) == 0) {
        inputs.put("bin.m" + i, read(new LinkedHashMap<>(), true));
      }
    }
    model.putAll(
        Json.object(
            "materials",
            materials,
            "chemistry",
            Map.of("TFe", List.of(56, 66)),
            "ratios",
            Map.of("CaO/SiO2", List.of(1.8, 2.2)),
            "minSaving",
            0,
            "frontPoints",
            2));
    input("feedRate", random.nextDouble(300, 600));
  }

  private void caster(int count) {
    List<Object> stages = new ArrayList<>();
    inputs.put("clock", read(new LinkedHashMap<>(), false));
    for (int i = 1; i <= count; i++) {
      int machines = random.nextInt(1, 3);
      stages.add(
          i < count
              ? Json.object("name", "S" + i, "machines", machines, "transfer", random.nextInt(3, 7))
              : Json.object("name", "S" + i, "machines", machines, "setup", 20));
      for (int number = 1; number <= machines; number++) {
        String machine = "S" + i + "." + number;
        Stream.of("heat.", "since.", "left.")
            .forEach(signal -> inputs.put(signal + machine, read(new LinkedHashMap<>(), false)));
        inputs.put(
            "available." + machine, Json.object("node", "ns=3;s=Available" + i, "bit", number));
        Stream.of("start.", "next.").forEach(signal -> reports.put(signal + machine, node()));
      }
    }
    List<Object> heats = new ArrayList<>();
    for (int heat = 1; heat <= 4; heat++) {
      Map<String, Object> row = Json.object("cast", "C" + (heat + 1) / 2, "heat", heat);
      for (int i = 1; i <= count; i++) {
        row.put(
            "S" + i, i > 1 && i < count && random.nextInt(5) == 0 ? "" : random.nextInt(15, 40));
      }
      heats.add(row);
    }
    model.putAll(Json.object("stages", stages, "heats", heats));
  }

  private String node() {
    return "ns=3;i=" + ++nodes;
  }

  private void input(String name, double value) {
    usual.put(name, value);
    inputs.put(name, read(Json.object("valid", List.of(0.5 * value, 1.5 * value)), true));
  }

  /** The laboratory's node ids are the control system's too, and mean something else. */
  private Map<String, Object> read(Map<String, Object> keys, boolean mayScale) {
    keys.putAll(
        switch (random.nextInt(5)) {
          case 0 -> Json.object("node", "ns=3;s=Values", "index", ++nodes);
          case 1 -> Json.object("node", "nsu=urn:plc;s=Block", "member", "Loop" + ++nodes + ".PV");
          case 2 ->
              Json.object("node", "nsu=urn:plc;s=Block", "member", "Results", "index", ++nodes);
          case 3 ->
              mayScale
                  ? Json.object("node", "ns=3;i=" + ++labNodes, "server", "lab")
                  : Json.object("node", node());
          default -> Json.object("node", node());
        });
    return mayScale ? scaled(keys) : keys;
  }

  private void output(String name, Map<String, Object> keys) {
    keys.putAll(
        switch (random.nextInt(4)) {
          case 0 -> Json.object("node", "ns=3;s=Setpoints", "index", outputs.size());
          case 1 ->
              Json.object(
                  "node",
                  node(),
                  "readback",
                  Json.object("node", "ns=3;s=Working", "member", "SP" + outputs.size()));
          case 2 ->
              Json.object(
                  "node",
                  node(),
                  "enable",
                  Json.object("node", "ns=3;s=Enables", "bit", outputs.size()),
                  "advice",
                  node());
          default -> Json.object("node", node());
        });
    outputs.put(name, scaled(keys));
  }

  private Map<String, Object> scaled(Map<String, Object> keys) {
    if (random.nextBoolean()) {
      keys.putAll(
          Json.object(
              "scale",
              List.of(0.1, 1000.0, -2.5).get(random.nextInt(3)),
              "offset",
              random.nextInt(3) * 50));
    }
    return keys;
  }

  Map<String, Object> plant() {
    Map<String, Object> bit = Json.object("node", "ns=3;s=Status", "bit", 3);
    Map<String, Object> mode = Json.object("node", "ns=3;s=Mode", "is", List.of("RCAS", "ROUT"));
    Object permit =
        List.of(node(), bit, mode, List.of(bit, mode), Json.object("node", node(), "is", 16))
            .get(random.nextInt(5));
    return Json.object(
        "servers",
            Json.object(
                "dcs",
                Map.of("endpoint", "opc.tcp://127.0.0.1:4840"),
                "lab",
                Map.of("endpoint", "opc.tcp://127.0.0.1:4850")),
        "loops",
            Map.of(
                "unit",
                Json.object(
                    "kind",
                    kind,
                    "server",
                    "dcs",
                    "mode",
                    "auto",
                    "schedule",
                    kind.equals("caster") ? "every 3h" : "every 10m",
                    "evaluations",
                    EVALUATIONS,
                    "permit",
                    permit,
                    "running",
                    Json.object("node", "ns=3;s=Status", "bit", 0, "is", false),
                    "heartbeat",
                    node(),
                    "inControl",
                    node(),
                    "alarm",
                    node(),
                    "model",
                    model,
                    "inputs",
                    inputs,
                    "outputs",
                    outputs,
                    "reports",
                    reports)));
  }
}
