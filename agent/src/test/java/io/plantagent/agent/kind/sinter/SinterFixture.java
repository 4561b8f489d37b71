package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.scenario.SinterSettings.Moisture;
import io.plantagent.config.scenario.SinterSettings.Refills;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The example loop on the simulated plant, with its files in a folder that a test may edit. */
final class SinterFixture {
  static final List<String> MATERIALS =
      Examples.text("sinter-materials.csv")
          .lines()
          .skip(1)
          .map(line -> line.substring(0, line.indexOf(',')))
          .toList();

  final VirtualPlant plant;
  private final Path folder;
  private final String[] edits;

  SinterFixture(Path folder, Scenario scenario, String... edits) {
    this(folder, scenario, () -> {}, edits);
  }

  /** {@code prepare} may rewrite the example's files before the first start. */
  SinterFixture(Path folder, Scenario scenario, Runnable prepare, String... edits) {
    this.folder = folder;
    this.edits = edits;
    Examples.copyTo(folder);
    prepare.run();
    plant =
        new VirtualPlant(
            Examples.plant(Examples.edit(Examples.text("sinter-plant.yaml"), edits), folder),
            scenario);
  }

  static Scenario unrefilled(Map<String, Double> stock) {
    return Scenario.still().withSinter(new SinterSettings(Moisture.STILL, Refills.NONE, stock));
  }

  /** Reads the files again, as a new agent would. */
  SinterFixture restart() {
    return restartWith(edits);
  }

  SinterFixture restartWith(String... others) {
    plant.restartOn(
        Examples.plantToRun(Examples.edit(Examples.text("sinter-plant.yaml"), others), folder));
    return this;
  }

  /** Saves the materials table, and runs until the loop has read it. */
  void save(String table) {
    write(folder.resolve("sinter-materials.csv"), table);
    plant.run(3);
  }

  SinterFixture editModel(String... oldAndNew) {
    Path model = folder.resolve("sinter-model.yaml");
    try {
      write(model, Examples.edit(Files.readString(model), oldAndNew));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs until the first move has been finished. */
  SinterFixture settled() {
    plant.run(5);
    for (int i = 0; i < 30 && plant.decide().outcome() == Outcome.WRITTEN; i++) {
      plant.run(0.2);
    }
    assertThat(plant.last().outcome()).as(plant.last().reason()).isEqualTo(Outcome.UNCHANGED);
    return this;
  }

  double number(String tag) {
    return plant.number("Sinter." + tag);
  }

  double feed(String material) {
    return number(material + ".Setpoint");
  }

  List<Double> feeds() {
    return MATERIALS.stream().map(this::feed).toList();
  }

  double total() {
    return feeds().stream().mapToDouble(rate -> rate).sum();
  }

  List<Decision> since(int count) {
    return plant.decisions().subList(count, plant.decisions().size());
  }

  List<String> alarms() {
    return plant.loop().status().alarms().stream().map(Message::toString).toList();
  }

  /** The true sinter, against the model's limits widened by a share of each. */
  void assertChemistryWithin(double leeway) {
    Map.of(
            "TFe",
            new Range(55.5, 62),
            "SiO2",
            new Range(4.6, 5.8),
            "MgO",
            new Range(1.6, 2.4),
            "Al2O3",
            new Range(0, 2.4),
            "Basicity",
            new Range(1.85, 2.05))
        .forEach(
            (tag, range) ->
                assertThat(number(tag))
                    .as(tag)
                    .isBetween(range.low() * (1 - leeway), range.high() * (1 + leeway)));
  }
}
