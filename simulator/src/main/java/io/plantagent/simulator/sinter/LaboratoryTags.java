package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.yaml.Range;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.SimulationTime;
import java.util.LinkedHashMap;
import java.util.Map;

/** The tags of the laboratory's latest result. Their names are a public contract. */
final class LaboratoryTags {
  private final Map<String, SimulatedTag> results = new LinkedHashMap<>();
  private final SimulatedTag basicity;
  private final SimulatedTag time;

  LaboratoryTags(SinterDesign design, PlantTags tags) {
    design.assays().forEach(assay -> declare(tags, assay, "%", new Range(0, 100)));
    design.properties().forEach(property -> declare(tags, property, "", new Range(-1e12, 1e12)));
    basicity =
        tags.instrument(
            "LabBasicity", "true.labBasicity", "", new Range(0, 10), "CaO/SiO2, laboratory");
    time =
        tags.declare(
            tags.spec("LabTime", "in.measuredTime", DataType.DATE_TIME)
                .withAccess(Access.READ)
                .withDescription("When the laboratory's sample was taken"));
  }

  private void declare(PlantTags tags, String name, String unit, Range range) {
    results.put(
        name,
        tags.instrument(
            "Lab" + name, "in.measured." + name, unit, range, name + " of the sinter, laboratory"));
  }

  void publish(StrandLaboratory.Report report, SimulationTime now) {
    Map<String, Double> found = report.results();
    results.forEach((name, tag) -> tag.publish(found.getOrDefault(name, 0.0)));
    double silica = found.getOrDefault("SiO2", 0.0);
    basicity.publish(silica > 0 ? found.getOrDefault("CaO", 0.0) / silica : 0);
    time.publish(new TagValue.Moment(now.clockAt(report.sampledAt())));
  }
}
