package io.plantagent.simulator.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.ControlSystem;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import io.plantagent.solvers.formula.Formula;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** A unit of formulas. It steps on plant time, however often it is scanned. */
public final class FormulaPlant implements SimulatedProcess {
  static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);

  /** A constraint is broken once it is missed by this share of its terms. */
  private static final double TOLERANCE = 1e-3;

  private static final int LONGEST_STEP_SECONDS = 10;

  private record Input(String name, SimulatedTag tag, MeanRevertingNoise supplied) {}

  private final FormulaUnitDesign design;
  private final int stepSeconds;
  private final Map<String, Double> values = new HashMap<>();
  private final List<Input> inputs = new ArrayList<>();
  private final Map<String, SimulatedTag> setpointTags = new LinkedHashMap<>();

  /** As of the last scan. */
  private final Map<String, Double> setpoints;

  private final List<SimulatedAnalyser> analysers = new ArrayList<>();
  private final double[] tolerances;
  private final ControlSystem control;
  private long second;

  FormulaPlant(
      FormulaUnitDesign design,
      PlantTags tags,
      boolean noisy,
      Duration watchdog,
      SplittableRandom random) {
    this.design = design;
    stepSeconds = (int) Math.max(1, Math.min(LONGEST_STEP_SECONDS, design.lag().toSeconds() / 4));
    setpoints = new HashMap<>(design.setpoints());
    values.putAll(design.constants());
    values.putAll(setpoints);
    design
        .inputs()
        .forEach(
            (name, usual) -> {
              inputs.add(
                  new Input(
                      name,
                      tags.instrument(
                          "in." + name, "in." + name, "", possible(usual.value()), "An input"),
                      usual.wandering(stepSeconds, random.split())));
              values.put(name, usual.value());
            });
    design
        .setpoints()
        .forEach(
            (name, value) ->
                setpointTags.put(
                    name,
                    tags.declare(
                        tags.analog("out." + name, "out." + name, "", ANY, "A setpoint")
                            .withValue(value))));
    for (FormulaUnitDesign.Definition one : design.defined()) {
      values.put(one.name(), one.gain() * one.formula().evaluate(values));
    }
    tolerances =
        design.constraints().stream()
            .mapToDouble(one -> TOLERANCE * sizeOfTerms(one.excess()))
            .toArray();
    design
        .analysers()
        .forEach(
            (name, analyser) ->
                analysers.add(
                    new SimulatedAnalyser(
                        tags,
                        name,
                        analyser.sampling(),
                        () -> valueOf(name),
                        noisy,
                        random.split())));
    control =
        new ControlSystem(tags, watchdog, () -> setpointTags.values().forEach(SimulatedTag::reset));
    declareTruths(tags);
  }

  /** Beyond these, a disturbance is an instrument that lies. */
  private static Range possible(double usual) {
    double most = 1e6 * Math.max(1, Math.abs(usual));
    return new Range(-most, most);
  }

  /** The model's own names come first, so one of them may be called {@code objective}. */
  private void declareTruths(PlantTags tags) {
    new TreeSet<>(values.keySet())
        .stream()
            .filter(name -> !design.constants().containsKey(name))
            .forEach(name -> tags.truth(name, "", () -> valueOf(name)));
    for (int i = 0; i < design.objectives().size(); i++) {
      Formula objective = design.objectives().get(i);
      tags.truth(objectiveName(design, i), "", () -> objective.evaluate(values));
    }
    if (!values.containsKey("offSpecification")
        || design.constants().containsKey("offSpecification")) {
      tags.offSpecification(this::breaksAConstraint);
    }
  }

  /** What follows {@code true.} in the name of an objective's tag. They count from 0. */
  public static String objectiveName(FormulaUnitDesign design, int index) {
    boolean isTaken =
        design.inputs().containsKey("objective")
            || design.setpoints().containsKey("objective")
            || design.defined().stream().anyMatch(one -> one.name().equals("objective"));
    return design.objectives().size() > 1 || isTaken ? "objective." + (index + 1) : "objective";
  }

  @Override
  public FormulaUnitDesign design() {
    return design;
  }

  @Override
  public ControlSystem controlSystem() {
    return control;
  }

  @Override
  public void scan(SimulationTime now) {
    while (second + stepSeconds <= now.plantSecond()) {
      step();
    }
    control.scan(now);
    setpointTags.forEach(
        (name, tag) -> {
          if (Double.isFinite(tag.number())) {
            setpoints.put(name, tag.number());
          }
        });
    inputs.forEach(input -> input.tag.publish(input.supplied.value()));
    analysers.forEach(analyser -> analyser.publish(now));
  }

  private void step() {
    second += stepSeconds;
    for (Input input : inputs) {
      input.supplied.stepOneSecond();
      values.put(input.name, input.tag.pinnedOr(input.supplied.value()));
    }
    setpoints.forEach(
        (name, setpoint) ->
            approach(
                name, setpoint, design.integers().contains(name) ? Duration.ZERO : design.lag()));
    for (FormulaUnitDesign.Definition one : design.defined()) {
      FormulaUnitDesign.Analyser analyser = design.analysers().get(one.name());
      approach(
          one.name(),
          one.gain() * one.formula().evaluate(values),
          analyser == null ? Duration.ZERO : analyser.lag());
    }
    analysers.forEach(analyser -> analyser.stepTo(second, control.running()));
  }

  /** Where a formula is undefined, its last value stands. */
  private void approach(String name, double goal, Duration lag) {
    double now = valueOf(name);
    if (!Double.isNaN(goal) && goal != now) {
      values.put(
          name,
          lag.isZero() || Double.isNaN(now)
              ? goal
              : goal + (now - goal) * Math.exp(-1e3 * stepSeconds / (double) lag.toMillis()));
    }
  }

  private double valueOf(String name) {
    return requireNonNull(values.get(name));
  }

  private boolean breaksAConstraint() {
    for (int i = 0; i < tolerances.length && control.running(); i++) {
      FormulaUnitDesign.Constraint constraint = design.constraints().get(i);
      double excess = constraint.excess().evaluate(values);
      if (!((constraint.equality() ? Math.abs(excess) : excess) <= tolerances[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * How much the formula moves when each of its names moves by its own size, at the first slope.
   */
  private double sizeOfTerms(Formula formula) {
    double step = 1e-6;
    double size = 0;
    for (String name : formula.names().keySet()) {
      Map<String, Double> moved = new HashMap<>(values);
      moved.put(name, valueOf(name) * (1 + step));
      double slope = Math.abs(formula.evaluate(moved) - formula.evaluate(values)) / step;
      size = Double.isNaN(slope) ? size : Math.max(size, slope);
    }
    return size > 0 ? size : 1;
  }
}
