package io.plantagent.simulator.works;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import org.junit.jupiter.api.Test;

class WriteFaultsTest {
  private static final String SETPOINT = "R1.OrpSetpoint";
  private static final String WORKING = "Cobalt." + SETPOINT;
  private static final String REMOTE = "Dcs.Remote";

  private static VirtualWorks plant(Fault... faults) {
    Scenario scenario =
        Scenario.still().withTags(TagSpec.of(REMOTE, DataType.FLOAT).withValue(-500));
    for (Fault fault : faults) {
      scenario = scenario.withFault(fault);
    }
    return new VirtualWorks(scenario);
  }

  private static ReceivedWrite writeRemote(VirtualWorks plant, double value) {
    return plant.works.write(
        new ClientWrite(REMOTE, new TagValue.Numeric(value), DataType.FLOAT, true, null));
  }

  @Test
  void lateRoundingShowsTheWrittenValueFirst() {
    VirtualWorks plant = plant(new Fault.LateRounding(WORKING, 0.5, ofSeconds(1)));
    plant.write(SETPOINT, -610.125f);
    plant.pass(ofMillis(999));
    assertThat(plant.number(SETPOINT)).isEqualTo(-610.125);
    plant.pass(ofMillis(1));
    assertThat(plant.number(SETPOINT)).isEqualTo(-610);
  }

  @Test
  void aRampMovesAtItsRateAndTurnsForANewWrite() {
    VirtualWorks plant = plant(new Fault.RampedWrite(WORKING, 2));
    assertThat(plant.write(SETPOINT, -628).status()).isEqualTo(Status.GOOD);
    assertThat(plant.number(SETPOINT)).isEqualTo(-608);
    plant.pass(ofSeconds(3));
    assertThat(plant.number(SETPOINT)).isCloseTo(-614, within(1e-3));
    plant.write(SETPOINT, -610);
    plant.pass(ofSeconds(1));
    assertThat(plant.number(SETPOINT)).isCloseTo(-612, within(1e-3));
    plant.pass(ofSeconds(60));
    assertThat(plant.number(SETPOINT)).isEqualTo(-610);
    assertThat(plant.number("R1.Orp")).isCloseTo(-610, within(0.01));
  }

  @Test
  void aDelayedWriteShowsLateAndInOrder() {
    VirtualWorks plant = plant(new Fault.DelayedWrite(WORKING, ofSeconds(5)));
    plant.write(SETPOINT, -610);
    plant.pass(ofSeconds(4));
    plant.write(SETPOINT, -612);
    assertThat(plant.number(SETPOINT)).isEqualTo(-608);
    plant.pass(ofSeconds(1));
    assertThat(plant.number(SETPOINT)).isEqualTo(-610);
    plant.pass(ofSeconds(4));
    assertThat(plant.number(SETPOINT)).isEqualTo(-612);
  }

  @Test
  void anOperatorsMoveEndsWhatIsOnItsWay() {
    for (Fault fault :
        new Fault[] {
          new Fault.RampedWrite(WORKING, 1),
          new Fault.DelayedWrite(WORKING, ofSeconds(5)),
          new Fault.LateRounding(WORKING, 7, ofSeconds(5))
        }) {
      VirtualWorks plant = plant(fault);
      plant.write(SETPOINT, -628);
      plant.pass(ofSeconds(2));
      plant.set(SETPOINT, -600);
      plant.pass(ofSeconds(60));
      assertThat(plant.number(SETPOINT)).as("%s", fault).isEqualTo(-600);
    }
  }

  @Test
  void aClampIsReportedOnlyWhenItActsAndTheServerTells() {
    VirtualWorks plant = plant(new Fault.ClampedWrite(WORKING, new Range(-615, -600), true));
    assertThat(plant.write(SETPOINT, -610.1f).status()).isEqualTo(Status.GOOD);
    assertThat(plant.write(SETPOINT, -620).status()).isEqualTo(Status.GOOD_CLAMPED);
    assertThat(plant.number(SETPOINT)).isEqualTo(-615);
    VirtualWorks silent = plant(new Fault.ClampedWrite(WORKING, new Range(-615, -600), false));
    assertThat(silent.write(SETPOINT, -590).status()).isEqualTo(Status.GOOD);
    assertThat(silent.number(SETPOINT)).isEqualTo(-600);
  }

  @Test
  void aRemoteSetpointFeedsTheWorkingOneAndGoesLiveWithThePermit() {
    VirtualWorks plant = plant(new Fault.RemoteSetpoint(REMOTE, WORKING, false));
    assertThat(plant.number(SETPOINT)).isEqualTo(-608);
    ReceivedWrite write = writeRemote(plant, -612);
    assertThat(write.workingTag()).isEqualTo(WORKING);
    assertThat(write.permit()).isTrue();
    assertThat(plant.number(SETPOINT)).isEqualTo(-612);

    plant.set(SETPOINT, -600);
    plant.pass(ofSeconds(10));
    assertThat(plant.number(SETPOINT)).isEqualTo(-600);

    plant.set("Enable", false);
    assertThat(writeRemote(plant, -620).permit()).isFalse();
    assertThat(plant.number(SETPOINT)).isEqualTo(-600);
    plant.set("Enable", true);
    assertThat(plant.number(SETPOINT)).isEqualTo(-620);
  }

  @Test
  void aTrackingRemoteSetpointReturnsWithoutABump() {
    VirtualWorks plant =
        plant(new Fault.RemoteSetpoint(REMOTE, WORKING, true), new Fault.RampedWrite(WORKING, 1));
    assertThat(plant.works.number(REMOTE)).isEqualTo(-608);
    writeRemote(plant, -628);
    plant.pass(ofSeconds(2));
    plant.set("Enable", false);
    plant.pass(ofSeconds(30));
    assertThat(plant.number(SETPOINT)).isCloseTo(-610, within(1e-3));
    plant.set(SETPOINT, -600);
    assertThat(plant.works.number(REMOTE)).isEqualTo(-600);
    plant.set("Enable", true);
    plant.pass(ofSeconds(30));
    assertThat(plant.number(SETPOINT)).isEqualTo(-600);
  }

  @Test
  void theZeroBetweenPulsesNeverReachesTheWorkingSetpoint() {
    VirtualWorks plant =
        plant(
            new Fault.RemoteSetpoint(REMOTE, WORKING, false),
            new Fault.PulsedWrite(REMOTE, ofMillis(200)));
    writeRemote(plant, -612);
    plant.pass(ofSeconds(1));
    assertThat(plant.works.number(REMOTE)).isZero();
    plant.set("Enable", false);
    plant.set("Enable", true);
    assertThat(plant.number(SETPOINT)).isEqualTo(-612);
  }

  @Test
  void aWriteOnlyTagTakesWritesAndShowsNothing() {
    VirtualWorks plant = plant(new Fault.WriteOnly(REMOTE));
    assertThat(writeRemote(plant, -612).applied()).isTrue();
    assertThat(plant.works.read(REMOTE).status()).isEqualTo(Status.BAD_NOT_READABLE);
    assertThat(plant.works.read(REMOTE).value()).isNull();
  }

  @Test
  void aBlockShedsOnlyInControlAndWithoutRewrites() {
    VirtualWorks plant =
        plant(
            new Fault.RemoteSetpoint(REMOTE, WORKING, true),
            new Fault.ShedsMode(REMOTE, ofSeconds(10)));
    plant.pass(ofSeconds(60));
    plant.set("InControl", true);
    for (int i = 0; i < 3; i++) {
      plant.pass(ofSeconds(9));
      assertThat(writeRemote(plant, -612).permit()).isTrue();
    }
    plant.pass(ofSeconds(10));
    assertThat(plant.flag("Permit")).isFalse();
    assertThat(plant.flag("InControl")).isFalse();
    assertThat(plant.number(SETPOINT)).isEqualTo(-608);
    plant.pass(ofSeconds(1));
    assertThat(plant.flag("Permit")).isTrue();
    assertThat(plant.number(SETPOINT)).isEqualTo(-608);
  }

  @Test
  void anExtraTagShedsToItsFirstValue() {
    VirtualWorks plant = plant(new Fault.ShedsMode(REMOTE, ofSeconds(10)));
    writeRemote(plant, -612);
    plant.pass(ofSeconds(9));
    assertThat(plant.works.number(REMOTE)).isEqualTo(-612);
    plant.pass(ofSeconds(1));
    assertThat(plant.works.number(REMOTE)).isEqualTo(-500);
  }

  @Test
  void aRemoteSetpointNeedsAnotherNumberToFeed() {
    for (String working : new String[] {REMOTE, "Cobalt.Enable"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> plant(new Fault.RemoteSetpoint(REMOTE, working, false)))
          .withMessageContaining("two different tags");
    }
  }
}
