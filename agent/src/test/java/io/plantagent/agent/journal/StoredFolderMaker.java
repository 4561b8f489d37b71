package io.plantagent.agent.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.ProductVersion;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.Simulator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.awaitility.Awaitility;

/**
 * Makes this version's zip for {@link StoredFolderTest}, once, at its release. The real agent runs
 * five kinds of loop on the simulator for some minutes, and meets each outcome. The zip has no logs
 * and no certificate of the agent's own, which would name this machine and hold a key.
 *
 * <pre>mvn -q -pl agent -am -Dquick -DskipTests package -Dbenchmark=journal.StoredFolderMaker</pre>
 */
public final class StoredFolderMaker {
  private static final String TAG = "nsu=urn:plant-agent:simulator;s=";

  private final Path folder;
  private final Path plant;
  private long seen;

  private StoredFolderMaker(Path folder) {
    this.folder = folder;
    this.plant = folder.resolve("plant.yaml");
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("user.name", "plant-agent");
    StoredFolderMaker maker = new StoredFolderMaker(Files.createTempDirectory("stored"));
    Examples.copyTo(maker.folder);
    maker.meetCertificates();
    try (Simulator simulator = Simulator.start(scenario("watchdog: 1m"), 0)) {
      maker.write(simulator.endpoint(), "none");
      maker.addUser("anna", "operator");
      maker.addUser("erik", "engineer");
      maker.run(simulator);
    }
    maker.write(URI.create(StoredFolderTest.ENDPOINT), "none");
    maker.edit();
    maker.pack(
        Path.of(
                System.getProperty("project.root"),
                "agent/src/test/resources/io/plantagent/agent/journal")
            .resolve("stored-" + ProductVersion.CURRENT + ".zip"));
  }

  private static Scenario scenario(String more) {
    String yaml = Examples.text("formula-scenario.yaml") + more;
    return ScenarioFile.read(
        YamlFile.parse(yaml, Path.of("scenario.yaml"), Map.of(), new Mistakes()));
  }

  /** The example plant, deciding less often, with cobalt's feedback on and a formula loop. */
  private void write(URI endpoint, String security) throws IOException {
    String dryer = Examples.text("formula-plant.yaml").replaceFirst("(?s).*?loops:\n", "");
    String loops =
        Examples.edit(
            Examples.text("plant.yaml"),
            "opc.tcp://127.0.0.1:4840",
            endpoint.toString(),
            "security: none",
            "security: " + security,
            "drift: 0.005}\n",
            "drift: 0.005}\n      outletCobalt: %sCobalt.OutletCobalt\n      outletCobaltTime: %sCobalt.OutletCobaltTime\n"
                .formatted(TAG, TAG));
    Files.writeString(
        plant,
        "console: {listen: \"127.0.0.1:0\"}\nreload: onCommand\n"
            + (loops + dryer)
                .replaceAll("minInterval: \\w+", "minInterval: 6h")
                .replaceAll("schedule: every \\w+", "schedule: every 6h")
                .replaceAll("adviceLife: \\w+", "adviceLife: 1d"));
  }

  private void edit() throws IOException {
    Files.writeString(plant, Examples.edit(Files.readString(plant), "maxStep: 50", "maxStep: 40"));
  }

  /** Each of these servers has a certificate of its own: one is trusted, and one stays refused. */
  private void meetCertificates() throws IOException {
    for (boolean trusted : new boolean[] {true, false}) {
      try (Simulator secure = Simulator.start(scenario("security: {anonymous: true}"), 0)) {
        write(secure.endpoint(), "Basic256Sha256");
        assertThat(CommandRun.run("check", plant).out()).contains("not trusted");
      }
      if (trusted) {
        command("trust", plant, "--accept", command("trust", plant).substring(0, 64));
      }
    }
  }

  private void addUser(String name, String role) {
    System.setIn(new ByteArrayInputStream(StoredFolderTest.PASSWORD.getBytes(UTF_8)));
    command("user", "add", plant, name, "--role", role);
  }

  private void run(Simulator simulator) throws IOException {
    BoundPlantFile read = BoundPlantFile.read(YamlFile.read(plant, new Mistakes()), Clocks.SYSTEM);
    try (AgentWithConsole agentWithConsole =
        AgentWithConsole.start(read, Clocks.SYSTEM, () -> {}, decision -> {})) {
      StoredUserClient anna = new StoredUserClient(agentWithConsole, "anna");
      StoredUserClient erik = new StoredUserClient(agentWithConsole, "erik");
      anna.send("POST", "decisions/" + await("blending", "advised") + "/reject", "");
      anna.send("POST", "loops/blending/run", "");
      anna.send("POST", "decisions/" + await("blending", "advised") + "/accept", "");
      await("blending", "written");

      Fault late = new Fault.SlowWrite("Dryer.Steam", Duration.ofHours(1));
      simulator.inject(late);
      simulator.set("Dryer.Demand", 110);
      anna.send("POST", "loops/dryer/run", "");
      await("dryer", "unknown");
      simulator.clear(late);
      Clocks.SYSTEM.pause(Duration.ofSeconds(30));
      simulator.setQuality("Dryer.Price", Status.BAD_SENSOR_FAILURE);
      anna.send("POST", "loops/dryer/run", "");
      await("dryer", "held");
      simulator.clearFaults();
      edit();
      command("reload", plant);
      erik.send("PUT", "loops/dryer/mode", "{\"mode\": \"auto\"}");
      await("dryer", "written");
      simulator.inject(new Fault.RefusedWrite("Dryer.Steam", Status.BAD_NOT_WRITABLE));
      simulator.set("Dryer.Demand", 140);
      anna.send("POST", "loops/dryer/run", "");
      await("dryer", "failed");

      // Long enough for a laboratory result, and for the furnace to move.
      simulator.set("Furnace.Target", 1440);
      Clocks.SYSTEM.pause(Duration.ofMinutes(2));
      for (String loop : List.of("purification", "meltshop", "dryer")) {
        anna.send("POST", "loops/" + loop + "/run", "");
      }
      Clocks.SYSTEM.pause(Duration.ofSeconds(15));
      erik.send("PUT", "loops/furnace/mode", "{\"mode\": \"shadow\"}");
      await("furnace", "logged");
      command("backup", plant);
    }
  }

  /** The id of such a decision, no earlier than the last one awaited. */
  private long await(String loop, String outcome) {
    seen =
        Awaitility.await(loop + " " + outcome)
            .pollInterval(Duration.ofMillis(500))
            .atMost(Duration.ofMinutes(2))
            .until(
                () ->
                    CommandRun.run("decisions", plant, "--loop", loop, "--json")
                        .jsonLines()
                        .stream()
                        .filter(line -> line.get("outcome").asText().equals(outcome))
                        .map(line -> line.get("id"))
                        .map(JsonNode::asLong)
                        .filter(id -> id >= seen)
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    return seen;
  }

  private void pack(Path file) throws IOException {
    Files.writeString(folder.resolve("decisions.jsonl"), command("decisions", plant, "--json"));
    Files.writeString(folder.resolve("printed.json"), Json.pretty(StoredFolderTest.printed(plant)));
    Files.writeString(folder.resolve("notes.json"), Json.pretty(StoredFolderTest.notes(plant)));
    String wanted =
        "plant.yaml|.*-model.yaml|caster-heats.csv|sinter-materials.csv|.*\\.jsonl?"
            + "|data/(?!certificates/own).*";
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
        Stream<Path> files = Files.walk(folder)) {
      for (Path each : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder.relativize(each).toString();
        if (name.matches(wanted)) {
          zip.putNextEntry(new ZipEntry(name));
          Files.copy(each, zip);
        }
      }
    }
  }

  private static String command(Object... args) {
    CommandRun ran = CommandRun.run(args);
    assertThat(ran.status()).as(ran.err()).isZero();
    return ran.out();
  }
}
