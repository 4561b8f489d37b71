package io.plantagent.agent.score;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.stream.Stream;

/** A tag, or the sum of several, less another such sum. */
public record TagQuantity(String label, String unit, List<String> plus, List<String> minus) {

  public static TagQuantity of(TagSpec tag) {
    return new TagQuantity(tag.name(), tag.unit(), List.of(tag.name()), List.of());
  }

  /** Reads the tags under {@code key}, and {@code minus} beside it. */
  static TagQuantity read(Setting item, String key, ScenarioNames scenarioNames) {
    TagQuantity sum = sum(item.get(key), scenarioNames);
    if (!item.get("minus").isPresent()) {
      return sum;
    }
    TagQuantity less = sum(item.get("minus"), scenarioNames);
    return new TagQuantity(sum.label + " − " + less.label, sum.unit, sum.plus, less.plus);
  }

  static TagQuantity sum(Setting setting, ScenarioNames scenarioNames) {
    List<TagSpec> tags =
        scenarioNames.tagsOf(setting).stream()
            .map(name -> requireNonNull(scenarioNames.tags().get(name)))
            .toList();
    tags.stream()
        .filter(tag -> !tag.type().isNumeric() && tag.type() != DataType.BOOLEAN)
        .findFirst()
        .ifPresent(
            tag ->
                setting.complain(
                    tag.name() + " is of type " + tag.type() + ". Name a number or a Boolean."));
    List<String> names = tags.stream().map(TagSpec::name).toList();
    if (tags.size() < 2) {
      return tags.isEmpty() ? new TagQuantity("", "", names, names) : of(tags.get(0));
    }
    String label = setting.isList() ? String.join(" + ", names) : "the sum of " + setting.text();
    return new TagQuantity(label, tags.get(0).unit(), names, List.of());
  }

  public double in(TrialState state) {
    double sum = 0;
    for (String tag : plus) {
      sum += state.number(tag);
    }
    for (String tag : minus) {
      sum -= state.number(tag);
    }
    return sum;
  }

  Stream<String> tags() {
    return Stream.concat(plus.stream(), minus.stream());
  }
}
