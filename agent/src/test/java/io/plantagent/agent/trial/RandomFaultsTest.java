package io.plantagent.agent.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first few of {@code SweepBenchmark}'s thousand, and those that once missed. */
class RandomFaultsTest {
  static LongStream seeds() {
    return LongStream.concat(LongStream.rangeClosed(1, 10), LongStream.of(475, 959));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRuleIsBrokenAndTheLoopRecovers(long seed) {
    String scenario = new RandomTrial(seed).scenario();
    assertThat(Trials.run(scenario).missed()).as(scenario).isEmpty();
  }
}
