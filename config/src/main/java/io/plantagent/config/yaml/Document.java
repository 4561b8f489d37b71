package io.plantagent.config.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** What the settings of one file share. Aliases are never expanded, so they cannot multiply. */
final class Document {
  private static final int MOST_MERGED_KEYS = 1_000_000;

  final Path file;
  final Map<String, String> environment;
  final Mistakes mistakes;

  /** Settings that a misspelt key was meant for: one slip is one mistake, not two. */
  final Set<String> misspelt = new HashSet<>();

  private final IdentityHashMap<MappingNode, Map<String, NodeTuple>> flattened =
      new IdentityHashMap<>();
  private int mergedKeys;

  Document(Path file, Map<String, String> environment, Mistakes mistakes) {
    this.file = file;
    this.environment = environment;
    this.mistakes = mistakes;
  }

  static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  void letGo() {
    flattened.clear();
    mergedKeys = 0;
  }

  /** A mapping's entries with its merge keys applied. */
  Map<String, NodeTuple> entries(MappingNode mapping, String path) {
    return flatten(mapping, path, 0);
  }

  private Map<String, NodeTuple> flatten(MappingNode mapping, String path, int depth) {
    Map<String, NodeTuple> known = flattened.get(mapping);
    if (known != null) {
      return known;
    }
    if (depth > YamlFile.DEEPEST || mergedKeys > MOST_MERGED_KEYS) {
      throw new BadInputException(
          Mistake.inFile(
              file,
              lineOf(mapping),
              "The merge keys (<<) go in a circle, or merge too much. Write these settings out."));
    }
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Node key = tuple.getKeyNode();
      if (key.getTag().equals(Tag.MERGE)) {
        Node value = tuple.getValueNode();
        merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
      } else if (key instanceof ScalarNode name) {
        NodeTuple first = entries.putIfAbsent(name.getValue(), tuple);
        if (first != null) {
          complain(
              key,
              Setting.join(path, name.getValue()),
              "This duplicate key is also set on line "
                  + lineOf(first.getKeyNode())
                  + ". Keep one of the two.");
        }
      } else {
        complain(key, path, "A key must be a plain name.");
      }
    }
    for (Node source : merged) {
      if (source instanceof MappingNode other) {
        Map<String, NodeTuple> inherited = flatten(other, path, depth + 1);
        mergedKeys += inherited.size();
        inherited.forEach(entries::putIfAbsent);
      } else {
        complain(
            source,
            Setting.join(path, "<<"),
            "Only settings can be merged. Write <<: *name, where &name marks a group of them.");
      }
    }
    flattened.put(mapping, entries);
    return entries;
  }

  private void complain(Node node, String path, String remedy) {
    mistakes.add(new Mistake(file.toString(), lineOf(node), path, null, remedy));
  }
}
