package io.plantagent.agent.score;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.stream.Stream;

/** A tag, or the sum of several, less another such sum. */
public record Quantity(String label, String unit, List<String> plus, List<String> minus) {

  public static Quantity of(TagSpec tag) {
    return new Quantity(tag.name(), tag.unit(), List.of(tag.name()), List.of());
  }

  /** Reads the tags under {@code key}, and {@code minus} beside it. */
  static Quantity read(Setting item, String key, Terms terms) {
    Quantity sum = sum(item.get(key), terms);
    if (!item.get("minus").isPresent()) {
      return sum;
    }
    Quantity less = sum(item.get("minus"), terms);
    return new Quantity(sum.label + " − " + less.label, sum.unit, sum.plus, less.plus);
  }

  static Quantity sum(Setting setting, Terms terms) {
    List<TagSpec> tags =
        terms.tagsOf(setting).stream().map(name -> requireNonNull(terms.tags().get(name))).toList();
    tags.stream()
        .filter(tag -> !tag.type().isNumeric() && tag.type() != DataType.BOOLEAN)
        .findFirst()
        .ifPresent(
            tag ->
                setting.complain(
                    tag.name() + " is of type " + tag.type() + ". Name a number or a Boolean."));
    List<String> names = tags.stream().map(TagSpec::name).toList();
    if (tags.size() < 2) {
      return tags.isEmpty() ? new Quantity("", "", names, names) : of(tags.get(0));
    }
    String label = setting.isList() ? String.join(" + ", names) : "the sum of " + setting.text();
    return new Quantity(label, tags.get(0).unit(), names, List.of());
  }

  public double in(Scene scene) {
    double sum = 0;
    for (String tag : plus) {
      sum += scene.number(tag);
    }
    for (String tag : minus) {
      sum -= scene.number(tag);
    }
    return sum;
  }

  Stream<String> tags() {
    return Stream.concat(plus.stream(), minus.stream());
  }
}
