package io.plantagent.agent.loop;

import static io.plantagent.agent.loop.BlockLoop.ALARM;
import static io.plantagent.agent.loop.BlockLoop.X;
import static io.plantagent.agent.loop.BlockLoop.Y;
import static io.plantagent.agent.loop.BlockLoop.aim;
import static io.plantagent.agent.loop.BlockLoop.file;
import static io.plantagent.agent.loop.BlockLoop.started;
import static io.plantagent.agent.loop.BlockLoop.written;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.DelegatingUnit;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualPlant;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Move;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values are rounded to the server's grid before the guard checks them. */
class ResolutionTest {
  @Test
  void aDeclaredGridIsWrittenExactlyAndTheLoopThenRests() {
    VirtualPlant plant = started(file("resolution: 0.5"), new Fault.RoundedWrite(X, 0.5));
    aim(plant, 22.3, 20);

    assertThat(plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
    assertThat(written(plant, X)).containsExactly(22.5);
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void stepsFromOffTheGridKeepToMaxStepAndEndInsideTheLimits() {
    VirtualPlant plant =
        started(file("resolution: 3").replace("limits: [0, 100]", "limits: [0, 41.9]"));
    for (int i = 0; i < 5; i++) {
      aim(plant, 90, 20);
    }

    assertThat(written(plant, X)).containsExactly(30.0, 39.0);
    assertThat(written(plant, Y)).isEmpty();
  }

  @Test
  void aStepOfOneGridPointIsPossibleThoughAFloatCannotHoldIt() {
    VirtualPlant plant =
        started(
            file("resolution: 0.1")
                .replace("maxStep: 10", "maxStep: 0.1")
                .replace("limits: [0, 100]", "limits: [15, 21.1]"),
            new Fault.RoundedWrite(X, 0.1));
    for (int i = 0; i < 14; i++) {
      aim(plant, 90, 20);
    }

    assertThat(written(plant, X)).hasSize(11).allMatch(value -> value <= 21.1);
    assertThat(plant.number(X)).isCloseTo(21.1, within(1e-5));
    assertThat(plant.flag(ALARM)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"12.2, 13", "0.3, 1"})
  void anOutputStopsAndStartsOnTheGrid(double low, double lowestOnGrid) {
    VirtualPlant plant =
        started(
            file("resolution: 1, zeroIsOff: true")
                .replace("limits: [0, 100]", "limits: [" + low + ", 100]"));
    double[] goal = {0};
    plant.disguise(unit -> new FixedAnswer(unit, goal));
    plant.run(3);
    for (int i = 0; i < 3; i++) {
      plant.decide();
    }
    assertThat(plant.number(X)).isZero();

    goal[0] = low;
    plant.decide();
    assertThat(plant.number(X)).isEqualTo(lowestOnGrid);
    assertThat(plant.decide().outcome()).isEqualTo(Outcome.UNCHANGED);
  }

  @Test
  void aGridThatNobodyDeclaredDropsNothingEvenIfItActsLate() {
    double grid = 100.0 / 4095;
    VirtualPlant plant =
        started(
            file(""),
            new Fault.RoundedWrite(X, grid),
            new Fault.LateRounding(Y, grid, ofSeconds(1)));
    long id = aim(plant, 22, 22);

    assertThat(plant.run(5).decision(id).outcome()).isEqualTo(Outcome.WRITTEN);
    assertThat(List.of(plant.number(X), plant.number(Y)))
        .allSatisfy(value -> assertThat(value).isCloseTo(22.0024, within(1e-4)));
    assertThat(plant.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aBlendKeepsItsTotalOnACoarseGrid() throws IOException {
    String file =
        Files.readString(Examples.FOLDER.resolve("sinter-plant.yaml"))
            .replace("maxStep: 25", "maxStep: 25, resolution: 2");
    VirtualPlant plant = new VirtualPlant(file, Scenario.still());
    plant.inject(new Fault.RoundedWrite("Sinter.*", 1));
    plant.run(3);
    for (int i = 0; i < 8; i++) {
      plant.decide();
    }

    assertThat(plant.decisions())
        .extracting(Decision::outcome)
        .containsOnly(Outcome.WRITTEN, Outcome.UNCHANGED);
    for (Decision decision :
        plant.decisions().stream().filter(d -> !d.writes().isEmpty()).toList()) {
      double wanted =
          decision.moves().stream()
              .mapToDouble(
                  move ->
                      Objects.requireNonNull(decision.result())
                          .outputs()
                          .getOrDefault(move.output(), 0.0))
              .sum();
      assertThat(decision.moves().stream().mapToDouble(Move::to).sum())
          .isCloseTo(wanted, within(1.0));
      assertThat(decision.writes())
          .allMatch(write -> write.to() % 2 == 0 && (write.to() == 0 || write.to() >= 10));
    }
  }

  /** Wants x at a given value, and y where it starts. */
  private static final class FixedAnswer extends DelegatingUnit {
    private final double[] goal;

    FixedAnswer(Unit real, double[] goal) {
      super(real);
      this.goal = goal;
    }

    @Override
    public Answer solve(Question question) {
      Answer answer = super.solve(question);
      return forge(answer, answer.status(), Map.of("x", goal[0], "y", 20.0));
    }

    @Override
    public Optional<Message> objection(Question question, Answer answer) {
      return Optional.empty();
    }
  }
}
