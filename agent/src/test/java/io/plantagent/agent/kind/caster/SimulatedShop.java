package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The example's first three casts in the simulated shop, at a plant minute a second. */
final class SimulatedShop {
  static final int HEATS = 15;
  static final List<String> MACHINES = List.of("EAF1", "EAF2", "LF1", "LF2", "RH1", "CC1", "CC2");
  static final String FILE =
      Examples.edit(
          Examples.text("caster-plant.yaml"),
          "evaluations: 150000",
          "evaluations: 2000",
          "every 30m",
          "every 2h");

  final VirtualPlant plant;
  final Path book;
  private final Path folder;

  SimulatedShop(Path folder, Mode mode) throws IOException {
    this(folder, mode, Scenario.still());
  }

  SimulatedShop(Path folder, Mode mode, Scenario scenario) throws IOException {
    this.folder = folder;
    book = folder.resolve("caster-heats.csv");
    Files.write(book, Examples.text("caster-heats.csv").lines().limit(HEATS + 1).toList());
    Examples.copyTo(folder);
    plant =
        new VirtualPlant(
            Examples.plant(FILE.replace("mode: auto", "mode: " + mode), folder), scenario);
  }

  static List<String> tags(String... fields) {
    return MACHINES.stream()
        .flatMap(machine -> Stream.of(fields).map(field -> "Caster." + machine + "." + field))
        .toList();
  }

  void restartWith(String file) {
    plant.restartWith(
        file.replace("caster-model.yaml", folder.resolve("caster-model.yaml").toString()));
  }

  SimulatedShop runUntil(BooleanSupplier done) {
    for (int step = 0; !done.getAsBoolean(); step++) {
      assertThat(step).as(() -> "stuck: " + plant.loop().status()).isLessThan(2400);
      plant.run(0.5);
    }
    return this;
  }

  SimulatedShop pour(int heats) {
    return runUntil(() -> plant.number("Caster.HeatsPoured") >= heats);
  }

  void accept() {
    runUntil(() -> plant.number("Caster.AdviceId") > 0);
    plant.set("Caster.Accept", plant.number("Caster.AdviceId"));
    plant.run(0.5);
  }

  List<Integer> orders() {
    return MACHINES.stream()
        .map(name -> (int) plant.number("Caster." + name + ".NextHeat"))
        .toList();
  }

  String schedule() {
    return ((TagValue.Text) plant.works.get("Caster.Schedule")).value();
  }

  String alarms() {
    return String.join(
        "\n", plant.loop().status().alarms().stream().map(Message::toString).toList());
  }

  LoopMemory memory() {
    return plant.journal.memory("meltshop");
  }

  void restore(Map<String, String> backup) {
    memory().recall("").keySet().forEach(memory()::forget);
    backup.forEach(memory()::keep);
    memory().keep(ForgetReason.RECORDS_LOST.note(), "The journal was restored.");
    plant.loop().setMode(Mode.ADVISORY, "a test");
    plant.restart();
  }

  /** The stays of the latest decision that are yet to start. */
  List<ScheduleRow> planned() {
    return ScheduleRow.in(plant.decide().result()).stream()
        .filter(row -> row.start() >= 0)
        .toList();
  }

  void assertHeld(String words) {
    assertThat(alarms()).contains(words);
    assertThat(plant.flag("Caster.Alarm")).isTrue();
    assertThat(plant.flag("Caster.InControl")).isFalse();
    double beat = plant.number("Caster.Heartbeat");
    plant.run(1.5);
    assertThat(plant.number("Caster.Heartbeat")).isEqualTo(beat);
  }

  /** The shop pours every heat, and the ledger knows it. */
  void assertFinishes() {
    pour(HEATS).plant.run(2);
    assertThat(plant.decide().reason()).contains("There is nothing to pour.");
    assertThat(alarms()).isEmpty();
  }
}
