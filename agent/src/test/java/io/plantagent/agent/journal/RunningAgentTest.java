package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kit.Cli;
import io.plantagent.agent.network.Running;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.soak.Followers;
import io.plantagent.agent.status.Standing;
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
    try (Running running = start()) {
      Followers plant = running.plant;
      List<Followers.Sent> before = plant.received();
      disk.full = true;
      plant.raiseDemand();
      soon().until(() -> running.allAre(Standing.State.HELD));
      assertThat(Cli.run("mode", plant.file, "west").err()).contains("No space left on device");
      assertThat(Cli.run("decisions", plant.file, "--json").jsonLines()).isNotEmpty();
      AtomicInteger counted = new AtomicInteger();
      soon()
          .during(Duration.ofSeconds(2))
          .until(() -> counted.getAndSet(beats(plant)) == counted.get());
      assertThat(plant.received()).isEqualTo(before);

      // The operator takes over meanwhile, and that must not wait for the disk.
      plant.simulator.set("east.SetA", 500);
      soon().until(() -> running.agent.standing("east").mode() == Mode.ADVISORY);
      assertThat(new Witness(folder.resolve("data")).modes().get("east").dropped()).isTrue();

      int beats = beats(plant);
      disk.full = false;
      soon()
          .until(
              () -> plant.simulator.number("west.SetA") == plant.demand() && beats(plant) > beats);
      running.assertSound();
      assertThat(plant.simulator.number("east.SetA")).isEqualTo(500);
    }
  }

  @Test
  void damageFoundWhileRunningDropsTheLoopsUntilAPersonRaisesThem() throws IOException {
    try (Running running = start()) {
      Followers plant = running.plant;
      running
          .journal()
          .database
          .write(
              ledger ->
                  ledger.tables.file().execute("UPDATE decision SET why = 'rot' WHERE id = 1"));

      assertThat(Cli.run("decisions", plant.file).err()).contains("is damaged");

      soon().until(() -> running.agent.standing("west").mode() == Mode.ADVISORY);
      Cli mode = Cli.run("mode", plant.file, "west");
      assertThat(mode.out()).isEqualTo("advisory\n");
      assertThat(mode.err()).contains("is set aside as journal-damaged-");
      soon().until(() -> Cli.run("mode", plant.file, "west", "auto").status() == 0);
      int demand = plant.raiseDemand();
      soon().until(() -> plant.simulator.number("west.SetA") == demand);
      assertThat(plant.simulator.number("east.SetA")).isLessThan(demand);
    }
  }

  @Test
  void noSetpointIsWrittenOffTheRecordAfterAnOlderFileIsRenamedOverTheJournal() throws IOException {
    try (Running running = start()) {
      Followers plant = running.plant;
      Path live = folder.resolve("data").resolve(Site.FILE);
      Path older = Files.copy(live, folder.resolve("older"));
      int demand = plant.raiseDemand();
      soon()
          .until(
              () ->
                  plant.hasFollowed(demand)
                      && running.decisions().stream().noneMatch(Decision::isInFlight));
      List<Followers.Sent> sent = plant.received();
      List<Decision> recorded = running.decisions();

      Files.move(older, live, StandardCopyOption.ATOMIC_MOVE);
      plant.raiseDemand();

      soon()
          .until(
              () ->
                  running.agent.standing("west").mode() == Mode.ADVISORY
                      && running.journal().trouble().isEmpty());
      assertThat(plant.received()).isEqualTo(sent);
      assertThat(running.decisions()).containsAll(recorded);
      assertThat(Cli.run("mode", plant.file, "west").err())
          .contains("another file was put in its place");
    }
  }

  private Running start() throws IOException {
    return new Running(
        folder,
        (plant, afterLoss) -> {
          H2Journal journal =
              new H2Journal(
                  new Site(plant, Clocks.SYSTEM, disk, Schema.CURRENT), Rig.QUICK, afterLoss);
          journal.database.startWriting();
          return journal;
        });
  }

  private static int beats(Followers plant) {
    return plant.simulator.writes(Followers.HEARTBEAT).size();
  }
}
