package io.plantagent.agent.console.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlarmListTest {
  private final VirtualClocks clocks = new VirtualClocks();
  private final AlarmList alarms = new AlarmList(clocks);

  @Test
  void anAlarmWhoseFiguresChangeOrThatFlickersIsRaisedAndClearedOnce() {
    Instant first = clocks.now();
    for (int i = 0; i < 20; i++) {
      see(i % 3 == 1 ? List.of() : List.of("The outlet would be " + (0.5 + i) + " mg/L."));
    }
    assertThat(alarms.standing()).singleElement().extracting(Alarm::raised).isEqualTo(first);
    assertThat(alarms.cleared()).isEmpty();

    IntStream.range(0, 9).forEach(i -> see(List.of()));
    assertThat(alarms.standing()).isEmpty();
    assertThat(alarms.cleared())
        .singleElement()
        .extracting(alarm -> alarm.reason().toString())
        .isEqualTo("The outlet would be 18.5 mg/L.");
  }

  @Test
  void aNumberInANameMakesAnotherAlarm() {
    see(List.of("bin.1 is blocked", "bin.2 is blocked", "ore3 is low", "ore4 is low"));

    assertThat(alarms.standing()).hasSize(4);
  }

  private void see(List<String> reasons) {
    alarms.update(
        reasons.stream()
            .map(reason -> AlarmList.Condition.of("loop", Message.text(reason)))
            .toList());
    clocks.advance(Duration.ofMillis(500));
  }
}
