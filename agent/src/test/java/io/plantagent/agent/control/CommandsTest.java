package io.plantagent.agent.control;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Threads;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.Samples;
import io.plantagent.agent.kit.Cli;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionText;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.agent.soak.AgentProcess;
import io.plantagent.agent.soak.Followers;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@code decisions}, {@code mode}, {@code backup} and {@code restore}, with and without an agent.
 */
@Execution(ExecutionMode.CONCURRENT)
class CommandsTest {
  @TempDir Path folder;

  @Test
  void whereNoAgentHasRunTheyMakeNoDataFolder() {
    Samples.plant(folder, "");
    Path plant = folder.resolve("plant.yaml");
    assertThat(Cli.run("decisions", plant)).isEqualTo(new Cli(0, "", "No decisions to list.\n"));
    assertThat(Cli.run("decisions", plant, "--csv").out().strip())
        .isEqualTo(DecisionText.CSV_HEADER);
    assertThat(Cli.run("mode", plant, "kiln").out()).isEqualTo("auto\n");
    assertRefused(Cli.run("decisions", plant, "--loop", "kilm"), "kiln");
    assertRefused(Cli.run("decisions", plant, "--since", "last week"), "such as 8h");
    assertRefused(Cli.run("mode", plant, "kilm", "shadow"), "kiln");
    assertRefused(Cli.run("forget", plant, "kilm"), "kiln");
    assertThat(Cli.run("forget", plant, "kiln").err()).contains("nothing to discard");
    assertRefused(Cli.run("backup", plant), "no journal");
    assertRefused(Cli.run("restore", plant), "There is none in");
    assertRefused(Cli.run("restore", plant, folder.resolve("nothing.gz")), "no backup");
    assertRefused(Cli.run("restore", plant, plant), "not a backup");
    assertThat(folder.resolve("data")).doesNotExist();
  }

  static Stream<String> oddFolders() {
    return Stream.of(
        "a;AUTO_SERVER=TRUE; 50% ~ #1 'b' c:d\\e?",
        ("long".repeat(50) + "/").repeat(5),
        // A JVM in an ASCII locale cannot name such a file at all. The launcher sees to that.
        System.getProperty("sun.jnu.encoding").equals("UTF-8") ? "炼锌厂 数据" : "two words");
  }

  @ParameterizedTest
  @MethodSource("oddFolders")
  void eachWorksWithTheAgentAndWithoutInAnyFolder(String name) throws IOException {
    Path site = folder.resolve(name);
    PlantFile file = Samples.plant(site, "");
    Path plant = site.resolve("plant.yaml");
    store(file, Samples.written("kiln", Samples.START, "Moved"));
    assertThat(Cli.run("mode", plant, "kiln", "shadow").out()).isEqualTo("shadow\n");
    Path backup;
    try (Agent agent = start(site)) {
      assertThat(Cli.run("mode", plant, "kiln").out()).isEqualTo("shadow\n");
      assertThat(Cli.run("mode", plant, "dryer", "advisory").status()).isZero();
      assertThat(agent.standing("dryer").mode()).isEqualTo(Mode.ADVISORY);
      assertThat(Cli.run("decisions", plant, "--loop", "kiln").out()).contains("#1", "Moved");
      backup = Path.of(Cli.run("backup", plant).out().strip());
      assertThat(backup).hasParent(file.journal().backupFolder());
      assertRefused(Cli.run("backup", plant, backup), "exists already");
      assertRefused(Cli.run("backup", plant, site.resolve("no/such.sql")), "is not there");
      Cli early = Cli.run("restore", plant, backup);
      assertThat(early.status()).isEqualTo(1);
      assertThat(early.err()).contains("Stop it first");
    }
    Map<Path, Integer> before = Samples.contents(site);
    assertThat(Cli.run("mode", plant, "dryer", "--history").out())
        .contains("advisory  Set by " + System.getProperty("user.name"));
    assertThat(Cli.run("backup", plant, folder.resolve("offline.sql")).status()).isZero();
    assertRefused(Cli.run("restore", plant), backup.toString());
    assertThat(Samples.contents(site)).isEqualTo(before);
    assertThat(Cli.run("restore", plant, backup).out()).startsWith("Restored");
    assertThat(Cli.run("decisions", plant, "--loop", "kiln").out()).contains("#1", "Moved");
  }

  @Test
  void aListingLongerThanAPageComesWholeAndInOrder() {
    PlantFile file = Samples.plant(folder, "");
    Path plant = folder.resolve("plant.yaml");
    store(
        file,
        IntStream.range(0, 130)
            .mapToObj(
                i -> Samples.written("gone", Samples.START.plusSeconds(i), "x".repeat(45_000)))
            .toArray(Decision[]::new));
    assertThat(
            Cli.run(
                    "decisions",
                    plant,
                    "--json",
                    "--loop",
                    "gone",
                    "--since",
                    "2026-03-02T08:00:10Z")
                .jsonLines())
        .extracting(line -> line.get("id").asLong())
        .isEqualTo(LongStream.rangeClosed(11, 130).boxed().toList());
  }

  @Test
  void theyWorkWhileTheAgentStartsAndJustAfterItIsKilled() throws IOException {
    try (Followers plant = new Followers(folder)) {
      try (AgentProcess agent = new AgentProcess(plant.file)) {
        agent.until(
            () -> {
              assertThat(Cli.run("mode", plant.file, "west").out()).isEqualTo("auto\n");
              return Cli.run("decisions", plant.file, "--json").jsonLines().size() >= 2
                  && plant.hasFollowed(plant.demand());
            });
        assertThatThrownBy(() -> Agent.start(plant.plant(), Clocks.SYSTEM, () -> {}, d -> {}))
            .hasMessageContainingAll("Another agent is already running", "process " + agent.pid());
        assertThat(Cli.run("mode", plant.file, "east", "shadow").status()).isZero();
        assertThat(agent.kill()).isTrue();
      }
      assertThat(folder.resolve("data").resolve(SocketPath.NAME)).exists();
      assertThat(Cli.run("decisions", plant.file, "--json").jsonLines())
          .hasSizeGreaterThanOrEqualTo(2);
      assertThat(Cli.run("mode", plant.file, "east").out()).isEqualTo("shadow\n");
      assertThat(Cli.run("mode", plant.file, "east", "advisory").out()).isEqualTo("advisory\n");
      try (Agent next = Agent.start(plant.plant(), Clocks.SYSTEM, () -> {}, d -> {})) {
        assertThat(next.standing("east").mode()).isEqualTo(Mode.ADVISORY);
      }
    }
  }

  @Test
  void forgetIsOnRecordAndEndsAutoWithTheAgentAndWithout() {
    store(Samples.plant(folder, ""));
    Path plant = folder.resolve("plant.yaml");

    assertThat(Cli.run("forget", plant, "kiln").out())
        .contains("When it next starts", "auto to advisory");

    try (Agent agent = start(folder)) {
      soon().until(() -> agent.standing("kiln").mode() == Mode.ADVISORY);
      assertThat(agent.standing("dryer").mode()).isEqualTo(Mode.AUTO);
      assertThat(Cli.run("forget", plant, "dryer").out())
          .contains("has discarded", "auto to advisory");
      assertThat(Cli.run("mode", plant, "dryer").out()).isEqualTo("advisory\n");
      assertThat(Cli.run("forget", plant, "dryer").out()).doesNotContain("advisory");
    }
    for (String loop : List.of("kiln", "dryer")) {
      assertThat(Cli.run("mode", plant, loop, "--history").out())
          .contains(System.getProperty("user.name"));
    }
  }

  @Test
  void aStartWaitsForTheLockOfAnAgentThatIsStopping() {
    FolderLock dying = FolderLock.tryClaim(Samples.plant(folder, "").data()).orElseThrow();
    CompletableFuture<Agent> next =
        CompletableFuture.supplyAsync(() -> start(folder), task -> Threads.start("next", task));
    soon().during(Duration.ofSeconds(2)).until(() -> !next.isDone());

    dying.close();

    try (Agent agent = next.join()) {
      assertThat(agent.loops()).contains("kiln");
    }
  }

  @Test
  void aReplacedDataFolderIsLockedAndServedAgainButNotTakenFromAnother() throws IOException {
    Path data = Samples.plant(folder, "").data();
    Path plant = folder.resolve("plant.yaml");
    Path next = folder.resolve("next");
    try (Agent agent = start(folder)) {
      FolderLock other = FolderLock.tryClaim(next).orElseThrow();
      try (other) {
        Files.move(data, folder.resolve("away"));
        Files.move(next, data);
        soon().until(() -> agent.journal().trouble().orElse("").contains("cannot lock"));
        // A commit that was under way may have left its witness, but no journal may be built.
        assertThat(data.resolve("journal.mv.db")).doesNotExist();
      }

      soon()
          .until(
              () ->
                  SocketPath.isServed(data)
                      && agent.journal().trouble().isEmpty()
                      && agent.standing("kiln").mode() == Mode.ADVISORY);
      assertThat(Cli.run("mode", plant, "kiln", "auto").status()).isZero();
      assertThat(agent.standing("kiln").mode()).isEqualTo(Mode.AUTO);
    }
  }

  private static Agent start(Path site) {
    return Agent.start(Examples.plant(Samples.PLANT, site), Clocks.SYSTEM, () -> {}, d -> {});
  }

  private static void store(PlantFile plant, Decision... decisions) {
    FolderLock lock = FolderLock.awaitJournal(plant.data(), Clocks.SYSTEM);
    try (lock;
        H2Journal journal = H2Journal.forWriting(plant, Clocks.SYSTEM, loss -> {})) {
      journal.awaitOpen();
      Stream.of(decisions).forEach(journal::add);
    }
  }

  private static void assertRefused(Cli command, String remedy) {
    assertThat(command.status()).as(command.err()).isEqualTo(2);
    assertThat(command.err()).contains(remedy).doesNotContain("Exception");
  }
}
