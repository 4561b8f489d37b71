package io.plantagent.agent.kind;

import io.plantagent.agent.base.Json;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Models as plain JSON values, and back. */
public final class ModelJson {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{[A-Za-z_]\\w*(?::-[^}]*)?}");

  private ModelJson() {}

  /** A model as it was written, but for its table's path, which is made absolute. */
  public static Map<String, Object> copy(Setting model, String tableKey) {
    Map<String, Object> copy = entries(model);
    Setting table = model.get(tableKey);
    if (table.isPresent() && !table.isList()) {
      copy.put(tableKey, table.path().toAbsolutePath().toString());
    }
    return copy;
  }

  /** Variables were filled in when the file was read, so what looks like one now is text. */
  public static Setting parse(Object model, Path origin, Mistakes mistakes) {
    String text = VARIABLE.matcher(Json.write(model)).replaceAll("\\$$0");
    return YamlFile.parse(text, origin, Map.of(), mistakes);
  }

  private static Map<String, Object> entries(Setting group) {
    Map<String, Object> entries = new LinkedHashMap<>();
    group
        .entries()
        .forEach(
            (key, value) -> {
              if (value.isPresent()) {
                entries.put(key, plain(value));
              }
            });
    return entries;
  }

  private static Object plain(Setting setting) {
    if (setting.isMap()) {
      return entries(setting);
    }
    return setting.isList()
        ? setting.items().stream().map(ModelJson::plain).toList()
        : setting.text("");
  }
}
