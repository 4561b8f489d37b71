package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first few of {@code SweepBenchmark}'s thousand: each plant on each sort of day. */
class RandomFaultsTest {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, 17);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRuleIsBrokenThePlantIsSafeAndTheLoopRecovers(long seed) {
    String scenario = new RandomExampleTrial(seed).scenario();
    assertThat(Trials.run(scenario).missed()).as(scenario).isEmpty();
  }
}
