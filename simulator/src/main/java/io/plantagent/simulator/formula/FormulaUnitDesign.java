package io.plantagent.simulator.formula;

import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.Sampling;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.UsualValue;
import io.plantagent.solvers.formula.Formula;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * A unit that follows its formulas, with lags.
 *
 * @param setpoints the plant's own, for each variable
 * @param integers the variables that switch at once
 * @param defined each after those that it uses
 * @param lag the time constant with which the other variables follow their setpoints
 * @param analysers by the defined value that each measures
 */
public record FormulaUnitDesign(
    Map<String, Double> constants,
    Map<String, UsualValue> inputs,
    Map<String, Double> setpoints,
    Set<String> integers,
    List<Definition> defined,
    List<Formula> objectives,
    List<Constraint> constraints,
    Duration lag,
    Map<String, Analyser> analysers)
    implements PlantDesign {
  /** The true value is {@code gain} times the formula's. */
  public record Definition(String name, Formula formula, double gain) {}

  /** It holds while {@code excess} is not above 0, or for an equality while that is 0. */
  public record Constraint(Formula excess, boolean equality) {}

  /**
   * A measurement of a defined value.
   *
   * @param lag the time constant that the value has beside the variables' own
   * @param sampling an error of NaN stands for 1% of the result
   */
  public record Analyser(Duration lag, Sampling sampling) {}

  @Override
  public SimulatedProcess build(
      PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random) {
    return new FormulaPlant(this, tags, noisy, watchdog, random);
  }

  /** The measured values stray. Where nothing is measured, the constants do. */
  @Override
  public PlantDesign strayed(DoubleSupplier factor) {
    Map<String, Double> others = new LinkedHashMap<>(constants);
    if (analysers.isEmpty()) {
      others.replaceAll((name, value) -> value * factor.getAsDouble());
    }
    return new FormulaUnitDesign(
        others,
        inputs,
        setpoints,
        integers,
        defined.stream()
            .map(
                one ->
                    analysers.containsKey(one.name)
                        ? new Definition(one.name, one.formula, one.gain * factor.getAsDouble())
                        : one)
            .toList(),
        objectives,
        constraints,
        lag,
        analysers);
  }
}
