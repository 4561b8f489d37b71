package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.network.ProxiedAgent;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.soak.FollowerLoops;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What the plant sees of a journal in trouble. */
@Execution(ExecutionMode.CONCURRENT)
class RunningAgentTest {
  @TempDir Path folder;

  private final TestDisk disk = new TestDisk();

  @Test
  void aFullDiskHoldsTheLoopsAndStopsTheHeartbeatUntilThereIsRoom() throws IOException {
    try (ProxiedAgent proxiedAgent = start()) {
      FollowerLoops plant = proxiedAgent.plant;
      List<FollowerLoops.Sent> before = plant.received();
      disk.full = true;
      plant.raiseDemand();
      soon().until(() -> proxiedAgent.allAre(LoopStatus.State.HELD));
      assertThat(CommandRun.run("mode", plant.file, "west").err())
          .contains("No space left on device");
      assertThat(CommandRun.run("decisions", plant.file, "--json").jsonLines()).isNotEmpty();
      AtomicInteger counted = new AtomicInteger();
      soon()
          .during(Duration.ofSeconds(2))
          .until(() -> counted.getAndSet(beats(plant)) == counted.get());
      assertThat(plant.received()).isEqualTo(before);

      // The operator takes over meanwhile, and that must not wait for the disk.
      plant.simulator.set("east.SetA", 500);
      soon().until(() -> proxiedAgent.agent.status("east").mode() == Mode.ADVISORY);
      assertThat(new JournalStateFile(folder.resolve("data")).modes().get("east").dropped())
          .isTrue();

      int beats = beats(plant);
      disk.full = false;
      soon()
          .until(
              () -> plant.simulator.number("west.SetA") == plant.demand() && beats(plant) > beats);
      proxiedAgent.assertSound();
      assertThat(plant.simulator.number("east.SetA")).isEqualTo(500);
    }
  }

  @Test
  void damageFoundWhileRunningDropsTheLoopsUntilAPersonRaisesThem() throws IOException {
    try (ProxiedAgent proxiedAgent = start()) {
      FollowerLoops plant = proxiedAgent.plant;
      proxiedAgent
          .journal()
          .database
          .write(
              openJournal ->
                  openJournal
                      .tables
                      .file()
                      .execute("UPDATE decision SET why = 'rot' WHERE id = 1"));

      assertThat(CommandRun.run("decisions", plant.file).err()).contains("is damaged");

      soon().until(() -> proxiedAgent.agent.status("west").mode() == Mode.ADVISORY);
      CommandRun mode = CommandRun.run("mode", plant.file, "west");
      assertThat(mode.out()).isEqualTo("advisory\n");
      assertThat(mode.err()).contains("is set aside as journal-damaged-");
      soon().until(() -> CommandRun.run("mode", plant.file, "west", "auto").status() == 0);
      int demand = plant.raiseDemand();
      soon().until(() -> plant.simulator.number("west.SetA") == demand);
      assertThat(plant.simulator.number("east.SetA")).isLessThan(demand);
    }
  }

  @Test
  void noSetpointIsWrittenOffTheRecordAfterAnOlderFileIsRenamedOverTheJournal() throws IOException {
    try (ProxiedAgent proxiedAgent = start()) {
      FollowerLoops plant = proxiedAgent.plant;
      Path live = folder.resolve("data").resolve(JournalFiles.FILE);
      Path older = Files.copy(live, folder.resolve("older"));
      int demand = plant.raiseDemand();
      soon()
          .until(
              () ->
                  plant.hasFollowed(demand)
                      && proxiedAgent.decisions().stream().noneMatch(Decision::isInFlight));
      List<FollowerLoops.Sent> sent = plant.received();
      List<Decision> recorded = proxiedAgent.decisions();

      Files.move(older, live, StandardCopyOption.ATOMIC_MOVE);
      plant.raiseDemand();

      soon()
          .until(
              () ->
                  proxiedAgent.agent.status("west").mode() == Mode.ADVISORY
                      && proxiedAgent.journal().trouble().isEmpty());
      assertThat(plant.received()).isEqualTo(sent);
      assertThat(proxiedAgent.decisions()).containsAll(recorded);
      assertThat(CommandRun.run("mode", plant.file, "west").err())
          .contains("another file was put in its place");
    }
  }

  private ProxiedAgent start() throws IOException {
    return new ProxiedAgent(
        folder,
        (plant, afterLoss) -> {
          H2Journal journal =
              new H2Journal(
                  new JournalFiles(plant, Clocks.SYSTEM, disk, SchemaMigrations.CURRENT),
                  JournalFixture.QUICK,
                  afterLoss);
          journal.database.startWriting();
          return journal;
        });
  }

  private static int beats(FollowerLoops plant) {
    return plant.simulator.writes(FollowerLoops.HEARTBEAT).size();
  }
}
