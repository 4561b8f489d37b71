package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeatLedgerTest {
  private static final Map<String, Machine> MACHINES =
      Map.of("EAF.1", new Machine(0, 0), "EAF.2", new Machine(0, 1), "CC.1", new Machine(1, 0));

  private final VirtualClocks clocks = new VirtualClocks();
  private final ProgressTagDebounce debounce = new ProgressTagDebounce(clocks);
  private final LoopMemory memory = new VolatileLoopMemory();
  private final HeatLedger ledger = new HeatLedger(memory, MACHINES);

  private void read(double now, String machine, long heat, double since, @Nullable Double left) {
    HeatLedger.Reading reading = new HeatLedger.Reading(machine, heat, since, left);
    if (debounce.admits(reading)) {
      ledger.read(reading, (any, on) -> 40, now - 1, 3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hsl", "hls", "shl", "slh", "lhs", "lsh"})
  void tagsMayChangeInAnyOrder(String order) {
    read(45, "CC.1", 1, 5, 45.0);
    for (int changed = 1; changed <= 3; changed++) {
      String news = order.substring(0, changed);
      read(
          46,
          "CC.1",
          news.contains("h") ? 2 : 1,
          news.contains("s") ? 46 : 5,
          news.contains("l") || news.contains("s") ? null : (Double) 45.0);
    }

    assertThat(ledger.sightings().get(2L))
        .isEqualTo(new HeatSighting("CC.1", Whereabouts.State.ON, 46, 46));
    assertThat(ledger.sightings().get(1L))
        .isEqualTo(new HeatSighting("CC.1", Whereabouts.State.DONE, 5, 45));
  }

  @Test
  void aMistypedNumberThatIsPutRightLeavesNoTrace() {
    read(1, "EAF.1", 7, 1, null);
    read(2, "EAF.1", 8, 1, null);
    clocks.pause(Duration.ofSeconds(1));
    read(2, "EAF.1", 8, 1, null);

    assertThat(ledger.sightings()).containsOnlyKeys(8L);
  }

  @Test
  void aMachineThatStillShowsAHeatDoesNotCallItBack() {
    read(50, "CC.1", 1, 46, null);
    read(50, "EAF.1", 1, 1, 41.0);

    assertThat(new HeatLedger(memory, MACHINES).sightings())
        .containsExactly(Map.entry(1L, new HeatSighting("CC.1", Whereabouts.State.ON, 46, 46)));
  }

  @Test
  void aStopCutsAHeatShortUntilItStartsAgain() {
    read(1, "EAF.1", 1, 1, null);
    ledger.stopped("EAF.1", 20);
    read(60, "EAF.1", 1, 1, 60.0);
    assertThat(ledger.sightings().get(1L).state()).isEqualTo(Whereabouts.State.CUT_SHORT);

    read(61, "EAF.2", 1, 61, null);
    read(62, "EAF.1", 1, 1, 60.0);
    assertThat(ledger.sightings().get(1L))
        .isEqualTo(new HeatSighting("EAF.2", Whereabouts.State.ON, 61, 61));
  }

  @Test
  void aHeatThatLeftAsItsMachineStoppedIsFinished() {
    read(1, "EAF.1", 1, 1, null);
    ledger.stopped("EAF.1", 41);
    read(41, "EAF.1", 1, 1, 41.0);

    assertThat(ledger.sightings().get(1L).state()).isEqualTo(Whereabouts.State.DONE);
  }

  @Test
  void forgetsAHeatAWeekAfterItLeftTheOrderBook() {
    read(41, "CC.1", 1, 1, 41.0);
    read(90, "CC.1", 2, 50, 90.0);

    ledger.tidy(List.of(2L), 100);
    assertThat(ledger.sightings()).containsOnlyKeys(1L, 2L);
    ledger.tidy(List.of(2L), 20_000);
    assertThat(memory.recall("")).containsOnlyKeys("heat.2");
  }
}
