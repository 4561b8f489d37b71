package io.plantagent.agent.kind.sinter;

import io.plantagent.solvers.sinter.BlendProblem;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the table says of the product that some feeder rates make, before any correction. */
final class FedMix {
  private FedMix() {}

  /** Each of these assays or properties. Empty if no feeder runs. A rate that is left out is 0. */
  static Map<String, Double> analysis(
      SinterModel model,
      Iterable<String> names,
      Map<String, Double> inputs,
      Map<String, Double> rates) {
    Map<String, Double> feeds = new HashMap<>();
    List<Material> materials =
        model.materialsTable().materials().stream()
            .map(listed -> CurrentBlendProblem.asRead(listed, inputs))
            .toList();
    for (Material material : materials) {
      String output = SinterSignalNames.FEED + material.name();
      boolean available =
          inputs.getOrDefault(SinterSignalNames.AVAILABLE + material.name(), 1.0) != 0;
      feeds.put(output, available ? Math.max(0, rates.getOrDefault(output, 0.0)) : 0);
    }
    MixBalance mix =
        new MixBalance(
            new BlendProblem(materials, model.removalPercent(), false, 1, 1, 0, List.of()), feeds);
    Map<String, Double> analysis = new HashMap<>();
    if (mix.wetTonnes() > 0) {
      List<String> properties = model.materialsTable().properties();
      names.forEach(
          name ->
              analysis.put(
                  name,
                  properties.contains(name)
                      ? mix.level(Limit.Kind.PROPERTY, name)
                      : mix.grade(name)));
    }
    return analysis;
  }
}
