package io.plantagent.agent.cli.admin;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.SampleRecords;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionFormatter;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.agent.soak.AgentProcess;
import io.plantagent.agent.soak.FollowerLoops;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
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
    SampleRecords.plant(folder, "");
    Path plant = folder.resolve("plant.yaml");
    assertThat(CommandRun.run("decisions", plant))
        .isEqualTo(new CommandRun(0, "", "No decisions to list.\n"));
    assertThat(CommandRun.run("decisions", plant, "--csv").out().strip())
        .isEqualTo(DecisionFormatter.CSV_HEADER);
    assertThat(CommandRun.run("mode", plant, "kiln").out()).isEqualTo("auto\n");
    assertRefused(CommandRun.run("decisions", plant, "--loop", "kilm"), "kiln");
    assertRefused(CommandRun.run("decisions", plant, "--since", "last week"), "such as 8h");
    assertRefused(CommandRun.run("mode", plant, "kilm", "shadow"), "kiln");
    assertRefused(CommandRun.run("forget", plant, "kilm"), "kiln");
    assertThat(CommandRun.run("forget", plant, "kiln").err()).contains("nothing to discard");
    assertRefused(CommandRun.run("backup", plant), "no journal");
    assertRefused(CommandRun.run("restore", plant), "There is none in");
    assertRefused(CommandRun.run("restore", plant, folder.resolve("nothing.gz")), "no backup");
    assertRefused(CommandRun.run("restore", plant, plant), "not a backup");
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
    PlantFile file = SampleRecords.plant(site, "");
    Path plant = site.resolve("plant.yaml");
    store(file, SampleRecords.written("kiln", SampleRecords.START, "Moved"));
    assertThat(CommandRun.run("mode", plant, "kiln", "shadow").out()).isEqualTo("shadow\n");
    Path backup;
    try (RunningAgent agent = start(site)) {
      assertThat(CommandRun.run("mode", plant, "kiln").out()).isEqualTo("shadow\n");
      assertThat(CommandRun.run("mode", plant, "dryer", "advisory").status()).isZero();
      assertThat(agent.status("dryer").mode()).isEqualTo(Mode.ADVISORY);
      assertThat(CommandRun.run("decisions", plant, "--loop", "kiln").out())
          .contains("#1", "Moved");
      backup = Path.of(CommandRun.run("backup", plant).out().strip());
      assertThat(backup).hasParent(file.journal().backupFolder());
      assertRefused(CommandRun.run("backup", plant, backup), "exists already");
      assertRefused(CommandRun.run("backup", plant, site.resolve("no/such.sql")), "is not there");
      CommandRun early = CommandRun.run("restore", plant, backup);
      assertThat(early.status()).isEqualTo(1);
      assertThat(early.err()).contains("Stop it first");
    }
    Map<Path, Integer> before = SampleRecords.contents(site);
    assertThat(CommandRun.run("mode", plant, "dryer", "--history").out())
        .contains("advisory  Set by " + System.getProperty("user.name"));
    assertThat(CommandRun.run("backup", plant, folder.resolve("offline.sql")).status()).isZero();
    assertRefused(CommandRun.run("restore", plant), backup.toString());
    assertThat(SampleRecords.contents(site)).isEqualTo(before);
    assertThat(CommandRun.run("restore", plant, backup).out()).startsWith("Restored");
    assertThat(CommandRun.run("decisions", plant, "--loop", "kiln").out()).contains("#1", "Moved");
  }

  @Test
  void aListingLongerThanAPageComesWholeAndInOrder() {
    PlantFile file = SampleRecords.plant(folder, "");
    Path plant = folder.resolve("plant.yaml");
    store(
        file,
        IntStream.range(0, 130)
            .mapToObj(
                i ->
                    SampleRecords.written(
                        "gone", SampleRecords.START.plusSeconds(i), "x".repeat(45_000)))
            .toArray(Decision[]::new));
    assertThat(
            CommandRun.run(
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
    try (FollowerLoops plant = new FollowerLoops(folder)) {
      try (AgentProcess agent = new AgentProcess(plant.file)) {
        agent.until(
            () -> {
              assertThat(CommandRun.run("mode", plant.file, "west").out()).isEqualTo("auto\n");
              return CommandRun.run("decisions", plant.file, "--json").jsonLines().size() >= 2
                  && plant.hasFollowed(plant.demand());
            });
        assertThatThrownBy(
                () -> RunningAgent.start(plant.plant(), Clocks.SYSTEM, () -> {}, d -> {}))
            .hasMessageContainingAll("Another agent is already running", "process " + agent.pid());
        assertThat(CommandRun.run("mode", plant.file, "east", "shadow").status()).isZero();
        assertThat(agent.kill()).isTrue();
      }
      assertThat(folder.resolve("data").resolve(AdminSocketPath.NAME)).exists();
      assertThat(CommandRun.run("decisions", plant.file, "--json").jsonLines())
          .hasSizeGreaterThanOrEqualTo(2);
      assertThat(CommandRun.run("mode", plant.file, "east").out()).isEqualTo("shadow\n");
      assertThat(CommandRun.run("mode", plant.file, "east", "advisory").out())
          .isEqualTo("advisory\n");
      try (RunningAgent next =
          RunningAgent.start(plant.plant(), Clocks.SYSTEM, () -> {}, d -> {})) {
        assertThat(next.status("east").mode()).isEqualTo(Mode.ADVISORY);
      }
    }
  }

  @Test
  void forgetIsOnRecordAndEndsAutoWithTheAgentAndWithout() {
    store(SampleRecords.plant(folder, ""));
    Path plant = folder.resolve("plant.yaml");

    assertThat(CommandRun.run("forget", plant, "kiln").out())
        .contains("When it next starts", "auto to advisory");

    try (RunningAgent agent = start(folder)) {
      soon().until(() -> agent.status("kiln").mode() == Mode.ADVISORY);
      assertThat(agent.status("dryer").mode()).isEqualTo(Mode.AUTO);
      assertThat(CommandRun.run("forget", plant, "dryer").out())
          .contains("has discarded", "auto to advisory");
      assertThat(CommandRun.run("mode", plant, "dryer").out()).isEqualTo("advisory\n");
      assertThat(CommandRun.run("forget", plant, "dryer").out()).doesNotContain("advisory");
    }
    for (String loop : List.of("kiln", "dryer")) {
      assertThat(CommandRun.run("mode", plant, loop, "--history").out())
          .contains(System.getProperty("user.name"));
    }
  }

  @Test
  void aStartWaitsForTheLockOfAnAgentThatIsStopping() {
    DataFolderLock dying =
        DataFolderLock.tryClaim(SampleRecords.plant(folder, "").data()).orElseThrow();
    CompletableFuture<RunningAgent> next =
        CompletableFuture.supplyAsync(
            () -> start(folder), task -> DaemonThreads.start("next", task));
    soon().during(Duration.ofSeconds(2)).until(() -> !next.isDone());

    dying.close();

    try (RunningAgent agent = next.join()) {
      assertThat(agent.loops()).contains("kiln");
    }
  }

  @Test
  void aReplacedDataFolderIsLockedAndServedAgainButNotTakenFromAnother() throws IOException {
    Path data = SampleRecords.plant(folder, "").data();
    Path plant = folder.resolve("plant.yaml");
    Path next = folder.resolve("next");
    try (RunningAgent agent = start(folder)) {
      DataFolderLock other = DataFolderLock.tryClaim(next).orElseThrow();
      try (other) {
        Files.move(data, folder.resolve("away"));
        Files.move(next, data);
        soon()
            .until(
                () ->
                    agent
                        .journal()
                        .trouble()
                        .orElse(Message.text(""))
                        .toString()
                        .contains("cannot lock"));
        // A commit that was under way may have left its witness, but no journal may be built.
        assertThat(data.resolve("journal.mv.db")).doesNotExist();
      }

      soon()
          .until(
              () ->
                  AdminSocketPath.isServed(data)
                      && agent.journal().trouble().isEmpty()
                      && agent.status("kiln").mode() == Mode.ADVISORY);
      assertThat(CommandRun.run("mode", plant, "kiln", "auto").status()).isZero();
      assertThat(agent.status("kiln").mode()).isEqualTo(Mode.AUTO);
    }
  }

  private static RunningAgent start(Path site) {
    return RunningAgent.start(
        Examples.plant(SampleRecords.PLANT, site), Clocks.SYSTEM, () -> {}, d -> {});
  }

  private static void store(PlantFile plant, Decision... decisions) {
    DataFolderLock lock = DataFolderLock.awaitJournal(plant.data(), Clocks.SYSTEM);
    try (lock;
        H2Journal journal = H2Journal.forWriting(plant, Clocks.SYSTEM, loss -> {})) {
      journal.awaitOpen();
      Stream.of(decisions).forEach(journal::add);
    }
  }

  private static void assertRefused(CommandRun command, String remedy) {
    assertThat(command.status()).as(command.err()).isEqualTo(2);
    assertThat(command.err()).contains(remedy).doesNotContain("Exception");
  }
}
