package io.plantagent.simulator.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.scenario.SinterSettings.Moisture;
import io.plantagent.config.scenario.SinterSettings.Refills;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.works.VirtualWorks;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SinterPlantTest {
  private static final Scenario STILL = Scenario.still().withTimeScale(1);

  private VirtualWorks plant = new VirtualWorks(STILL);

  private double number(String tag) {
    return plant.works.number("Sinter." + tag);
  }

  private void set(String tag, double value) {
    plant.works.set("Sinter." + tag, new TagValue.Numeric(value));
  }

  private void set(String tag, boolean value) {
    plant.works.set("Sinter." + tag, new TagValue.Flag(value));
  }

  private DoubleSummaryStatistics watch(String tag, int minutes) {
    return IntStream.range(0, minutes)
        .mapToDouble(
            minute -> {
              plant.pass(Duration.ofMinutes(1));
              return number(tag);
            })
        .summaryStatistics();
  }

  @Test
  void theFixedRecipeMakesSaleableSinter() {
    assertThat(
            SinterDesign.bundled(Scenario.still().plants().sinter()).materials().stream()
                .mapToDouble(TrueMaterial::recipePercent)
                .sum())
        .isCloseTo(100, within(1e-9));
    assertThat(number("TFe")).isBetween(55.5, 62.0);
    assertThat(number("Basicity")).isBetween(1.85, 2.05);
    assertThat(number("MgO")).isBetween(1.6, 2.4);
  }

  @Test
  void theChemistryIsTheMassBalanceOfWhatIsDelivered() {
    SinterDesign.bundled(Scenario.still().plants().sinter())
        .materials()
        .forEach(pile -> set(pile.name() + ".Setpoint", 0));
    set("yandi.Setpoint", 90);
    set("limestone.Setpoint", 10);
    plant.pass(Duration.ofMinutes(10));
    double ore = 90 * 0.905;
    double flux = 10 * 0.97;
    assertThat(number("TFe"))
        .isCloseTo((ore * 57.2 + flux * 0.3) / (ore * 0.895 + flux * 0.58), within(1e-4));
    assertThat(number("Cost")).isCloseTo(0.9 * 705 + 0.1 * 118, within(1e-3));
  }

  private void play(SinterSettings.@Nullable AssayDrift drift, Duration every, double error) {
    Duration hour = Duration.ofHours(1);
    SinterSettings.Laboratory laboratory = new SinterSettings.Laboratory(every, hour, error);
    Scenario base = error > 0 ? Scenario.defaults().withTimeScale(1) : STILL;
    plant =
        new VirtualWorks(
            base.withSinter(
                new SinterSettings(
                    Moisture.STILL, Refills.PROMPT, Map.of(), drift, hour, laboratory)));
  }

  private Instant sampledAt() {
    return ((TagValue.Moment) plant.works.get("Sinter.LabTime")).value();
  }

  @Test
  void aResultShowsTheMixThatLeftTheFeedersBeforeBothDelays() {
    play(null, Duration.ofHours(2), 0);
    double before = number("CaO");
    Instant first = sampledAt();
    assertThat(number("LabCaO")).isEqualTo(before);
    plant.pass(Duration.ofMinutes(30));
    set("limestone.Setpoint", 50);
    plant.pass(Duration.ofMinutes(31));
    double sampled = number("CaO");
    set("limestone.Setpoint", 10);
    plant.pass(Duration.ofMinutes(118));
    assertThat(number("LabCaO")).isEqualTo(before);
    plant.pass(Duration.ofMinutes(1));
    assertThat(number("LabCaO")).isCloseTo(sampled, within(1e-4)).isGreaterThan(before + 1);
    assertThat(Duration.between(first, sampledAt())).isEqualTo(Duration.ofHours(4));
  }

  @Test
  void aStoppedStrandGivesNoSample() {
    play(null, Duration.ofHours(2), 0);
    set("Running", false);
    plant.pass(Duration.ofHours(2));
    Instant last = sampledAt();
    plant.pass(Duration.ofHours(4));
    assertThat(sampledAt()).isEqualTo(last);
  }

  @Test
  void theAssaysDriftAndTheLaboratoryErrsOnlyWhenAsked() {
    assertThat(watch("SiO2", 60)).matches(seen -> seen.getMax() == seen.getMin());
    assertThat(number("LabSiO2")).isZero();
    play(new SinterSettings.AssayDrift(0.2, Duration.ofMinutes(5)), Duration.ofHours(2), 0);
    double table = number("SiO2");
    DoubleSummaryStatistics silica = watch("SiO2", 300);
    assertThat(silica.getMax() - silica.getMin()).isBetween(0.5, 1.5);
    assertThat(silica.getAverage()).isCloseTo(table, within(0.1));
    play(null, Duration.ofMinutes(1), 0.02);
    DoubleSummaryStatistics iron = watch("LabTFe", 300);
    assertThat((iron.getMax() - iron.getMin()) / iron.getAverage()).isBetween(0.08, 0.16);
  }

  @Test
  void aFeederLagsItsSetpoint() {
    set("carajas.Setpoint", 100);
    plant.pass(Duration.ofSeconds(30));
    assertThat(number("carajas.Rate")).isCloseTo(100 * (1 - Math.exp(-1)), within(0.01));
  }

  @Test
  void aBinDrainsAtItsFeedersRateAndIsRefilled() {
    plant.pass(Duration.ofHours(1));
    assertThat(number("pilbara.Weight")).isCloseTo(800 - 150, within(0.01));
    DoubleSummaryStatistics weight = watch("pilbara.Weight", 180);
    assertThat(weight.getMin()).isBetween(480.0, 500.0);
    assertThat(weight.getMax()).isBetween(940.0, 955.0);
  }

  @Test
  void anEmptyBinFeedsNothing() {
    plant =
        new VirtualWorks(
            STILL.withSinter(
                new SinterSettings(Moisture.STILL, Refills.NONE, Map.of("dolomite", 10.0))));
    plant.pass(Duration.ofHours(1));
    assertThat(number("dolomite.Weight")).isZero();
    assertThat(number("dolomite.Rate")).isZero();
    assertThat(number("MgO")).isLessThan(1);
  }

  @Test
  void aBlockageStopsTheFeedAndIsNoticedAfterAMinute() {
    set("yandi.Blocked", true);
    plant.pass(Duration.ofSeconds(55));
    assertThat(number("yandi.Rate")).isZero();
    assertThat(plant.works.flag("Sinter.yandi.Available")).isTrue();
    plant.pass(Duration.ofSeconds(5));
    set("yandi.Setpoint", 0);
    plant.pass(Duration.ofMinutes(5));
    assertThat(plant.works.flag("Sinter.yandi.Available")).isFalse();
    assertThat(number("yandi.Weight")).isEqualTo(800);
    set("yandi.Blocked", false);
    plant.pass(Duration.ofSeconds(5));
    assertThat(plant.works.flag("Sinter.yandi.Available")).isTrue();
  }

  @Test
  void aStoppedStrandDrawsNothing() {
    set("Running", false);
    plant.pass(Duration.ofHours(1));
    assertThat(number("pilbara.Weight")).isCloseTo(800, within(2.0));
    assertThat(number("TFe")).isFinite();
  }

  @Test
  void theWatchdogPutsTheRecipeBack() {
    set("Heartbeat", 1);
    set("pilbara.Setpoint", 20);
    plant.pass(Duration.ofSeconds(1));
    plant.pass(Duration.ofMinutes(2));
    assertThat(number("pilbara.Setpoint")).isEqualTo(150);
  }

  @Test
  void theRecipeIgnoresAFeedRateOutsideItsRangeAndRunsNoFeederTooSlowly() {
    set("Heartbeat", 1);
    set("FeedRate", 300);
    set("FeedRate", 2800);
    plant.pass(Duration.ofMinutes(2));
    assertThat(number("pilbara.Setpoint")).isEqualTo(75);
    assertThat(number("quicklime.Setpoint")).isEqualTo(10);
    assertThat(number("carajas.Setpoint")).isZero();
  }

  @Test
  void theUsualPlantHasNoiseAndDriftAndDoesNotDependOnHowOftenItIsScanned() {
    plant = new VirtualWorks(Scenario.defaults().withTimeScale(1));
    DoubleSummaryStatistics moisture = watch("yandi.Moisture", 600);
    DoubleSummaryStatistics idle = watch("carajas.Weight", 60);
    DoubleSummaryStatistics rate = watch("returns.Rate", 60);
    assertThat(moisture.getMax() - moisture.getMin()).isBetween(0.5, 4.0);
    assertThat(idle.getMax() - idle.getMin()).isBetween(1.0, 8.0);
    assertThat(rate.getMax() - rate.getMin()).isBetween(0.1, 2.5);
    double weight = number("yandi.Weight");
    plant = new VirtualWorks(Scenario.defaults().withTimeScale(1));
    plant.pass(Duration.ofHours(12));
    assertThat(number("yandi.Weight")).isEqualTo(weight);
  }
}
