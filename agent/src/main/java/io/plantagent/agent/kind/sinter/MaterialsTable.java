package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.Json;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The materials table.
 *
 * @param limits those of its columns min, max, groupMin and groupMax
 */
record MaterialsTable(List<Material> materials, List<String> assays, List<Limit> limits) {

  List<String> names() {
    return materials.stream().map(Material::name).toList();
  }

  /** The names of all but those with a max of 0. */
  List<String> inUse() {
    List<String> names = new ArrayList<>(names());
    limits.stream()
        .filter(limit -> limit.side() == Limit.Side.MAX && limit.value() == 0)
        .forEach(limit -> names.remove(limit.subject()));
    return names;
  }

  List<String> properties() {
    return materials.isEmpty() ? List.of() : List.copyOf(materials.get(0).properties().keySet());
  }

  /** The assays and the properties: all that a laboratory may report. */
  List<String> measurable() {
    return Stream.concat(assays.stream(), properties().stream()).toList();
  }

  /** False for a blend such as coal or cement raw mix, which has no front against iron. */
  boolean hasIron() {
    return materials.stream().anyMatch(material -> material.assay(Material.IRON) > 0);
  }

  List<String> groups() {
    return materials.stream()
        .map(Material::group)
        .filter(group -> !group.isEmpty())
        .distinct()
        .toList();
  }

  MaterialsTable keeping(Collection<String> names) {
    return new MaterialsTable(
        materials.stream().filter(material -> names.contains(material.name())).toList(),
        assays,
        limits.stream().filter(limit -> names.contains(limit.subject())).toList());
  }

  /** As the rows of a table that is written in the model. */
  List<Map<String, Object>> toFile() {
    Map<String, Map<String, Object>> rows = new LinkedHashMap<>();
    for (Material material : materials) {
      Map<String, Object> row =
          Json.object(
              "name", material.name(),
              "group", material.group(),
              "price", material.price(),
              "moisture", material.moisturePercent(),
              "LOI", material.loiPercent());
      row.putAll(material.assays());
      row.putAll(material.properties());
      rows.put(material.name(), row);
    }
    limits.forEach(
        limit ->
            Objects.requireNonNull(rows.get(limit.subject()))
                .put(column(limit.kind(), limit.side()), limit.value()));
    return List.copyOf(rows.values());
  }

  /** The column that holds such a limit. */
  static String column(Limit.Kind kind, Limit.Side side) {
    if (kind == Limit.Kind.SHARE) {
      return side == Limit.Side.MIN ? "min" : "max";
    }
    return side == Limit.Side.MIN ? "groupMin" : "groupMax";
  }
}
