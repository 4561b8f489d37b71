package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.score.Verdict;
import io.plantagent.config.yaml.Mistakes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The keys and faults of servers, as a user's scenario plays them. */
class ServersInTrialsTest {
  private static final String ONE = "endpoint: opc.tcp://127.0.0.1:4840";
  private static final String PAIR = "endpoint: [\"opc.tcp://a:4840\", \"opc.tcp://b:4840\"]";

  /** A plant minute is one wall second. */
  private static List<Verdict> missed(String scenario, String... oldAndNew) {
    String plant = Examples.edit(Trials.quickPlant("cobalt"), oldAndNew);
    return Trials.run(Trials.inline("plant", plant) + "baseline: none\nduration: 80m\n" + scenario)
        .missed();
  }

  @Test
  void aPairRidesOutTheLossOfOneMemberAndNotOfBoth() {
    assertThat(
            missed(
                """
                faults:
                  - {fault: memberDown, member: 1, at: 10m, for: 10m}
                  - {fault: serviceLevel, member: 2, level: 1, at: 30m, for: 30m}
                  - {fault: serviceLevel, member: 1, level: 0, at: 45m, for: 15m}
                expect:
                  - {tag: Cobalt.InControl, is: true, from: 5m, until: 44m}
                  - {alarms: none, until: 44m}
                  - {tag: Cobalt.Permit, is: false, from: 52m, until: 59m}
                  - {state: active, from: 70m}
                """,
                ONE,
                PAIR))
        .isEmpty();
  }

  @Test
  void aSingleServerIsDownAtLevelZeroOnlyOnceItHasShownMore() {
    assertThat(
            missed(
                """
                faults:
                  - {fault: serviceLevel, level: 0, for: 20m}
                  - {fault: serviceLevel, level: 0, at: 40m}
                expect:
                  - {state: active, from: 5m, until: 39m}
                  - {writes: setpoints, atMost: 0, from: 41m}
                  - {tag: Cobalt.Permit, is: false, from: 47m}
                """))
        .isEmpty();
  }

  @Test
  void aSlowSessionOnlyDelaysTheStart() {
    assertThat(
            missed(
                """
                faults: [{fault: slowSession, after: 6s}]
                expect:
                  - {state: waiting, until: 5m}
                  - {state: active, from: 10m}
                  - {alarms: none}
                """))
        .isEmpty();
  }

  @Test
  void aSlowDeviceNeedsALongerTimeout() {
    String slow = "faults: [{fault: slowRead, tag: Cobalt.Target, after: 6s}]\n";
    assertThat(
            missed(
                slow
                    + "expect: [{writes: setpoints, atMost: 0}, {decisions: held, atLeast: 1,"
                    + " saying: target}]"))
        .isEmpty();
    assertThat(
            missed(
                slow + "expect: [{decisions: written, atLeast: 1}]",
                ONE,
                ONE + "\n    timeout: 8s"))
        .isEmpty();
  }

  @Test
  void aFaultOfAMemberThatIsNotThereDrawsAWarning() {
    Mistakes mistakes = new Mistakes();
    Trials.read(Trials.STILL + "duration: 1h\nfaults: [{fault: memberDown, member: 2}]", mistakes);
    assertThat(mistakes.warnings().toString()).contains("second member");
  }
}
