package io.plantagent.simulator.works;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Plants;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.scenario.TimedFault;
import io.plantagent.connectors.TagValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class WorksTest {
  private static final String SETPOINT = "Cobalt.R1.OrpSetpoint";
  private static final Duration SECOND = Duration.ofSeconds(1);

  @Test
  void filesKnowExactlyThePlantsTags() {
    assertThat(new VirtualWorks(Scenario.still()).works.tags())
        .map(TagSpec::name)
        .containsExactlyInAnyOrderElementsOf(Plants.tagNames());
  }

  @Property(tries = 30, seed = "1")
  void aRunDependsOnItsSeedAndNotOnItsTicks(
      @ForAll long seed,
      @ForAll @Size(min = 1, max = 20) List<@IntRange(min = 1, max = 40_000) Integer> ticksMillis) {
    Scenario scenario = Scenario.defaults().withSeed(seed);
    VirtualWorks ticking = new VirtualWorks(scenario);
    VirtualWorks jumping = new VirtualWorks(scenario);
    VirtualWorks other = new VirtualWorks(scenario.withSeed(seed + 1));
    ticksMillis.forEach(tick -> ticking.pass(Duration.ofMillis(tick)));
    Duration total = Duration.ofMillis(ticksMillis.stream().mapToLong(tick -> tick).sum());
    jumping.pass(total);
    other.pass(total);
    assertThat(values(ticking)).isEqualTo(values(jumping)).isNotEqualTo(values(other));
  }

  @Test
  void theTimelineRunsInPlantTimeAndOverlapsJoin() {
    Fault down = new Fault.Down();
    VirtualWorks plant =
        new VirtualWorks(
            Scenario.still()
                .withFault(new TimedFault(down, Duration.ofMinutes(2), Duration.ofMinutes(2)))
                .withFault(new TimedFault(down, Duration.ofMinutes(3), Duration.ofMinutes(2))));
    List<Boolean> isDown = new ArrayList<>();
    for (int second = 1; second <= 6; second++) {
      plant.pass(SECOND);
      isDown.add(plant.works.faults().has(Fault.Down.class));
    }
    assertThat(isDown).containsExactly(false, true, true, true, false, false);
  }

  @Test
  void aTagFreezesAtItsTimeEvenWithinOneJump() {
    Fault frozen = new Fault.Frozen("Cobalt.Flow");
    VirtualWorks faulty =
        new VirtualWorks(
            Scenario.defaults().withFault(new TimedFault(frozen, Duration.ofMinutes(10), null)));
    VirtualWorks sound = new VirtualWorks(Scenario.defaults());
    faulty.pass(Duration.ofMinutes(1));
    sound.pass(Duration.ofSeconds(10));
    assertThat(faulty.works.read("Cobalt.Flow")).isEqualTo(sound.works.read("Cobalt.Flow"));
    assertThat(faulty.number("Flow")).isNotEqualTo(sound.number("Flow"));
  }

  @Test
  void anInstrumentIsStampedAtEachScanAndAConstantWhenItWasSet() {
    VirtualWorks plant = new VirtualWorks(Scenario.still());
    plant.pass(SECOND);
    assertThat(plant.works.read("Cobalt.Flow").sourceTime())
        .isEqualTo(VirtualWorks.ORIGIN.plus(SECOND));
    assertThat(plant.works.read("Cobalt.Target").sourceTime()).isEqualTo(VirtualWorks.ORIGIN);
  }

  @Test
  void aRevertBringsBackTheValueFromBeforeTheFirstWrite() {
    VirtualWorks plant = with(new Fault.RevertedWrite(SETPOINT, SECOND));
    plant.write("R1.OrpSetpoint", -600);
    plant.pass(SECOND.dividedBy(2));
    plant.write("R1.OrpSetpoint", -590);
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-590);
    plant.pass(SECOND);
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-608);
  }

  @Test
  void aWriteRevertedAtOnceIsGoodAndNeverShows() {
    VirtualWorks plant = with(new Fault.RevertedWrite(SETPOINT, Duration.ZERO));
    ReceivedWrite write = plant.write("R1.OrpSetpoint", -600);
    assertThat(write.status()).isEqualTo(Status.GOOD);
    assertThat(write.applied()).isFalse();
    assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-608);
  }

  @Test
  void lateWritesLandAtTheirTimeEvenIfTheFaultHasEnded() {
    for (Fault late :
        List.of(new Fault.AsyncWrite(SETPOINT, SECOND), new Fault.SlowWrite(SETPOINT, SECOND))) {
      VirtualWorks plant = with(late);
      plant.write("R1.OrpSetpoint", -600);
      plant.works.clear(late::equals);
      plant.pass(Duration.ofMillis(999));
      assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-608);
      plant.pass(Duration.ofMillis(1));
      assertThat(plant.number("R1.OrpSetpoint")).isEqualTo(-600);
    }
  }

  @Test
  void theLogAndThePendingWritesAreBounded() {
    VirtualWorks plant = with(new Fault.AsyncWrite(SETPOINT, SECOND));
    for (int i = 0; i <= ClientWriteHandler.LOG_LENGTH; i++) {
      plant.write("R1.OrpSetpoint", (float) i);
    }
    List<ReceivedWrite> log = plant.works.writes();
    assertThat(log).hasSize(ClientWriteHandler.LOG_LENGTH);
    assertThat(log.get(0).number()).isEqualTo(1);
    assertThat(log.stream().filter(ReceivedWrite::applied)).hasSize(WriteEffects.MOST_PENDING - 1);
  }

  private static VirtualWorks with(Fault fault) {
    return new VirtualWorks(Scenario.still().withFault(fault));
  }

  private static List<TagValue> values(VirtualWorks plant) {
    return Plants.tagNames().stream().map(plant.works::get).toList();
  }
}
