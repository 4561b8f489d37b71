package io.plantagent.config.yaml;

import java.util.List;
import java.util.Map;

/** A part of a YAML file, with its merge keys applied. An alias shares its anchor's node. */
sealed interface YamlNode {
  int line();

  /** How many values it would be with every alias written out. */
  long weight();

  /** How many groups and lists deep it goes. */
  default int depth() {
    return 0;
  }

  /** Nothing, or one of YAML's words for it. */
  record Blank(int line) implements YamlNode {
    @Override
    public long weight() {
      return 1;
    }
  }

  /** Any single value. Its reader decides whether it is a number, so YAML's guesses never apply. */
  record Text(int line, String text) implements YamlNode {
    @Override
    public long weight() {
      return 1L + text.length() / 100;
    }
  }

  record Items(int line, List<YamlNode> items, long weight, int depth) implements YamlNode {}

  record Group(int line, Map<String, Entry> entries, long weight, int depth) implements YamlNode {}

  /** {@code line} is the key's. */
  record Entry(int line, YamlNode value) {}
}
