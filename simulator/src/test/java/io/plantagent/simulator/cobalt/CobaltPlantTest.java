package io.plantagent.simulator.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.config.scenario.CobaltFeed;
import io.plantagent.config.scenario.CobaltSettings;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.works.VirtualWorks;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CobaltPlantTest {
  private static final double[] RATE = {1.9, 0.5, 0.25, 0.12};
  private static final double[] UTILISATION = {0.0116, 0.009, 0.007, 0.0048};
  private static final Scenario STILL = Scenario.still().withTimeScale(1);

  private final VirtualWorks plant = new VirtualWorks(STILL);

  @Test
  void startsAtSteadyStateWithLaboratoryResults() {
    assertSteady(plant, 250, 6.3, 72, List.of(-608.0, -624.7, -627.5, -608.2));
    double outlet = plant.number("TrueOutletCobalt");
    assertThat(plant.number("OutletCobalt")).isEqualTo(outlet);
    assertThat(plant.number("InletCobalt")).isEqualTo(6.3f);
    plant.pass(Duration.ofHours(5));
    assertThat(plant.number("TrueOutletCobalt")).isCloseTo(outlet, withinPercentage(1e-3));
  }

  @Property(tries = 15, seed = "1")
  void settlesOnTheClosedForm(
      @ForAll @IntRange(min = 200, max = 400) int flow,
      @ForAll @IntRange(min = 2, max = 12) int inlet,
      @ForAll @IntRange(min = 60, max = 90) int celsius,
      @ForAll @Size(4) List<@IntRange(min = -690, max = -505) Integer> orps) {
    VirtualWorks moved = new VirtualWorks(STILL);
    moved.set("Flow", flow);
    moved.set("InletCobalt", inlet);
    moved.set("Temperature", celsius);
    for (int i = 0; i < 4; i++) {
      moved.set("R" + (i + 1) + ".OrpSetpoint", orps.get(i));
    }
    moved.pass(Duration.ofDays(2));
    assertSteady(moved, flow, inlet, celsius, orps.stream().map(Integer::doubleValue).toList());
  }

  @Test
  void theFirstTankAnswersAnInletStepWithItsOwnTimeConstant() {
    double before = plant.number("R1.Zinc");
    plant.set("InletCobalt", 12.6);
    plant.pass(Duration.ofMinutes(20));
    double perHour = 250 / 400.0 + rate(0, -608, 72);
    assertThat(plant.number("R1.Zinc") / before)
        .isCloseTo(2 - Math.exp(-perHour / 3), within(1e-5));
  }

  @Test
  void orpFollowsItsSetpointWithATenMinuteLag() {
    plant.set("R1.OrpSetpoint", -588);
    plant.pass(Duration.ofMinutes(10));
    assertThat(plant.number("R1.Orp")).isCloseTo(-588 - 20 / Math.E, within(1e-3));
  }

  @Test
  void theLaboratoryReportsEachSampleHalfAnHourLate() {
    VirtualWorks fast = new VirtualWorks(Scenario.still());
    assertThat(sampledAt(fast)).isEqualTo(VirtualWorks.ORIGIN.minusSeconds(120));
    double old = fast.number("OutletCobalt");
    fast.set("Flow", 300);
    fast.pass(Duration.ofMinutes(2));
    double sampled = fast.number("TrueOutletCobalt");
    fast.pass(Duration.ofMillis(29_990));
    assertThat(fast.number("OutletCobalt")).isEqualTo(old).isLessThan(sampled);
    fast.pass(Duration.ofMillis(10));
    assertThat(fast.number("OutletCobalt")).isEqualTo(sampled);
    assertThat(sampledAt(fast)).isEqualTo(VirtualWorks.ORIGIN.plusSeconds(120));
  }

  @Test
  void theLaboratoryErrsByThreePerCentWithoutBias() {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      TagTable tags = new TagTable(() -> Instant.EPOCH);
      CobaltDesign.bundled(new CobaltSettings(new CobaltFeed.Still()))
          .build(PlantTags.bundled(tags, "Cobalt"), true, Duration.ofSeconds(5), random)
          .scan(new SimulationTime(Duration.ZERO, Instant.EPOCH, 1));
      for (double error :
          new double[] {
            tags.get("Cobalt.InletCobalt").number() / 6.3 - 1,
            tags.get("Cobalt.OutletCobalt").number() / tags.get("Cobalt.TrueOutletCobalt").number()
                - 1
          }) {
        errors.accept(error);
        squares.accept(error * error);
      }
    }
    assertThat(errors.getAverage()).isCloseTo(0, within(0.001));
    assertThat(Math.sqrt(squares.getAverage())).isCloseTo(0.03, within(0.001));
  }

  @Test
  void aStoppedUnitHasNoFlowUsesNoDustAndIsNotSampled() {
    double outlet = plant.number("TrueOutletCobalt");
    plant.set("Running", false);
    plant.pass(Duration.ofHours(6));
    assertThat(plant.number("Flow")).isZero();
    assertThat(plant.number("R1.Zinc")).isZero();
    assertThat(plant.number("TrueOutletCobalt")).isEqualTo(outlet);
    assertThat(sampledAt(plant)).isEqualTo(VirtualWorks.ORIGIN);
    plant.set("Running", true);
    assertThat(plant.number("Flow")).isEqualTo(250);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1e30, -273.15, 0, 1e30})
  void absurdValuesShowOnTheirTagsAndThePlantRecovers(double absurd) {
    List<String> inputs = List.of("Flow", "Temperature", "InletCobalt");
    inputs.forEach(tag -> plant.set(tag, absurd));
    plant.set("R1.OrpSetpoint", absurd);
    plant.pass(Duration.ofHours(3));
    assertThat(Double.valueOf(plant.number("Flow"))).isEqualTo(Double.valueOf((float) absurd));
    inputs.forEach(tag -> plant.works.release("Cobalt." + tag));
    plant.set("R1.OrpSetpoint", -608);
    plant.pass(Duration.ofDays(1));
    assertSteady(plant, 250, 6.3, 72, List.of(-608.0, -624.7, -627.5, -608.2));
  }

  @Test
  void theWanderingFeedDriftsOftenAndCanAlwaysBeTreated() {
    LongFunction<FeedConditions> source =
        CobaltFeedDesign.bundled(new CobaltFeed.Wandering()).overTime(new SplittableRandom(1));
    long seconds = Duration.ofDays(10).toSeconds();
    double atLastDrift = 250;
    int drifts = 0;
    double worstOutlet = 0;
    double[] strongest = {-610, -650, -670, -690};
    for (long second = 0; second < seconds; second++) {
      FeedConditions feed = source.apply(second);
      if (Math.abs(feed.flow() - atLastDrift) >= 10) {
        atLastDrift = feed.flow();
        drifts++;
      }
      double cobalt = feed.cobalt();
      for (int i = 0; i < 4; i++) {
        cobalt /=
            1 + feed.activity() * rate(i, strongest[i], feed.temperature()) * 400 / feed.flow();
      }
      worstOutlet = Math.max(worstOutlet, cobalt);
    }
    assertThat(seconds / 60.0 / drifts)
        .as("minutes between drifts of 10 m³/h")
        .isBetween(20.0, 40.0);
    assertThat(worstOutlet).isLessThan(0.48);
  }

  private static Instant sampledAt(VirtualWorks plant) {
    return ((TagValue.Moment) plant.works.get("Cobalt.OutletCobaltTime")).value();
  }

  private static double rate(int tank, double orp, double celsius) {
    double t = celsius + 273.15;
    return RATE[tank]
        * Math.exp(353.15 / t * 0.045 * (-orp - 600))
        * Math.exp(-1000 * 45 / 8.3144 * (1 / t - 1 / 353.15));
  }

  /** Zinc by the mass balance over each tank, where the plant goes by its rate of reaction. */
  private static void assertSteady(
      VirtualWorks plant, double flow, double inlet, double celsius, List<Double> orps) {
    double in = inlet;
    for (int i = 0; i < 4; i++) {
      double out = in / (1 + rate(i, orps.get(i), celsius) * 400 / flow);
      double used = UTILISATION[i] * Math.exp(-0.012 * (-orps.get(i) - 600));
      assertThat(plant.number("R" + (i + 1) + ".Zinc"))
          .isCloseTo(flow * 65.38 / 58.933 * (in - out) / (1000 * used), withinPercentage(1e-3));
      in = out;
    }
    assertThat(plant.number("TrueOutletCobalt")).isCloseTo(in, withinPercentage(1e-3));
  }
}
