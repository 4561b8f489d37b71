package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.kind.VolatileLoopMemory;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.VirtualClocks;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.TemperatureForecast;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FurnaceLoopUnitTest {
  private final Unit unit =
      new FurnaceKind()
          .readForLoop(
              YamlFile.parse(
                  "{sample: 1s, window: 1h, initial: {gain: 5, l1: 0, l2: 1m, deadTime: 9}}",
                  Path.of("m.yaml"),
                  Map.of(),
                  new Mistakes()));

  private static Question question(double temperature) {
    return Question.of(
        Map.of("power", 50.0, "temperature", temperature, "target", 900.0),
        SolverSettings.DEFAULT,
        new SolveControl(() -> false, any -> {}, false));
  }

  @Test
  void theKeyIndicatorIsAbnormalFarFromTheTarget() {
    Answer answer = unit.solve(question(880));
    assertThat(answer.outputs().get("power"))
        .as("outside a loop, close to the steady power")
        .isBetween(53.0, 54.0);
    assertThat(unit.presenter().keyIndicator(question(901), answer).orElseThrow().abnormal())
        .isFalse();
    KeyIndicator far = unit.presenter().keyIndicator(question(880), answer).orElseThrow();
    assertThat(far.abnormal()).isTrue();
    assertThat(far.scale().contains(880)).isTrue();
  }

  @Test
  void aLoopDrawsItsWindowAgainstItsModel() {
    LoopSettings loop =
        Examples.plant(FurnaceFixture.EXAMPLE, Examples.FOLDER).file().loops().get("furnace");
    LoopTracker tracker =
        unit.track(
            new LoopTracker.Context(
                loop, new VolatileLoopMemory(), new TimeScale(1), new VirtualClocks()));
    for (int t = 0; t < 100; t++) {
      tracker.observe(
          new UnitObservation(t, Instant.EPOCH, question(900 + t % 2).inputs(), Map.of()));
    }
    List<ReportFigure> figures = tracker.pictures(question(900), unit.solve(question(900))).get();
    assertThat(figures)
        .extracting(figure -> figure.title().toString())
        .containsExactly("Measured against the model", "Power", "Step response");
    assertThat(figures.get(0).content().toString().split("<circle", -1)).hasSizeGreaterThan(100);
  }

  /** A false objection would hold the loop in the middle of a push. */
  @Property(tries = 500, seed = "1")
  void anyStateGetsAnAllowedPowerThatTheSecondOpinionAccepts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double l1 = random.nextInt(4) == 0 ? 0 : 1e4 * Math.exp(random.nextDouble(-6, 3.5));
    FurnaceModel model =
        new FurnaceModel(
            random.nextBoolean() ? 5 : -5, l1, 100, Math.exp(random.nextDouble(-2, 7)));
    double arriving = random.nextDouble(40, 60);
    double heading = arriving + Math.sqrt(l1) / 100 * random.nextDouble(-3, 3);
    TemperatureForecast forecast = new TemperatureForecast(900, 50, arriving, heading, 0, 0);
    FurnaceLoopState state =
        new FurnaceLoopState(
            IdentifiedModel.given(model),
            forecast,
            Math.exp(random.nextDouble(0, 8)),
            random.nextDouble(-2, 2),
            0,
            Message.EMPTY,
            false);
    double standing = random.nextDouble(20, 80);
    double step = Math.exp(random.nextDouble(-2, 5));
    Question question =
        new Question(
            Map.of(
                "power",
                standing,
                "temperature",
                900.0,
                "target",
                900 + random.nextGaussian() * 50),
            Map.of("power", new Bounds(20, 80, step, 0, false)),
            Map.of("power", standing),
            Question.stateOf(state),
            SolverSettings.DEFAULT,
            new SolveControl(() -> false, any -> {}, false));

    Answer answer = unit.solve(question);
    assertThat(answer.outputs().get("power"))
        .isBetween(20.0, 80.0)
        .isCloseTo(standing, within(step + 1e-9));
    assertThat(unit.objection(question, answer)).as("%s", question).isEmpty();
  }
}
