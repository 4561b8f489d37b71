package io.plantagent.agent.release;

import java.util.*;
import org.junit.jupiter.api.Test;

/** The supported Java API keeps every signature that a release had. */
class ReleasedJavaApiTest {
  /** Public only for other packages. No page offers them, and they take types that may change. */
  private static final Set<String> NOT_OFFERED =
      Set.of("agent.kind.Answer.timed", "agent.kind.Bounds.of", "config.yaml.Setting.root");

  @Test
  void theSolversKeepTheirSignatures() {
    assertKept(
        "java-solvers",
        "solvers.search.Problem",
        "solvers.search.SearchOptions",
        "solvers.algorithms.Catalogue",
        "solvers.formula.FormulaSolver",
        "solvers.formula.FormulaException",
        "solvers.cobalt.CobaltSolver",
        "solvers.sinter.BlendSolver",
        "solvers.furnace.Identifier",
        "solvers.furnace.Pid",
        "solvers.caster.CasterSolver",
        "solvers.caster.Validator");
  }

  @Test
  void theSimulatorAndItsScenariosKeepTheirSignatures() {
    assertKept(
        "java-simulator",
        "simulator.Simulator",
        "simulator.SimulatorException",
        "simulator.FaultyProxy",
        "simulator.works.Works",
        "config.scenario.Levels",
        "config.scenario.Scenario",
        "config.scenario.ScenarioFile");
  }

  @Test
  void trialsAndTheMainClassKeepTheirSignatures() {
    assertKept(
        "java-agent",
        "agent.trial.Trial",
        "agent.trial.Result",
        "agent.cli.Main",
        "config.yaml.BadInputException");
  }

  /** Classes are named in text, so that a tool which renames one does not rename it here too. */
  private static void assertKept(String list, String... roots) {
    List<Class<?>> types = new ArrayList<>();
    for (String root : roots) {
      try {
        types.add(Class.forName("io.plantagent." + root));
      } catch (ClassNotFoundException e) {
        throw new AssertionError("A release offered the class " + root + ", and it is gone.", e);
      }
    }
    PinnedList.assertStillOffered(list, ApiSignatures.reachedFrom(types, NOT_OFFERED));
  }
}
