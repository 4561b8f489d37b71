package io.plantagent.config.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Builds a file's nodes within the limits. SnakeYAML's own tree takes several times the memory, and
 * cannot tell how large its aliases would make it.
 */
final class YamlNodeBuilder {
  private static final int DEEPEST = 50;
  private static final int LONGEST_KEY = 1000;
  private static final Set<String> BLANKS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern STANDARD_TAG = Pattern.compile("tag:yaml\\.org,2002:[a-z]+");

  private final YamlEventReader reader;
  private final Path file;
  private final Mistakes mistakes;
  private final Map<String, YamlNode> anchors = new HashMap<>();
  private long work;

  private YamlNodeBuilder(String text, Path file, Mistakes mistakes) {
    this.reader = new YamlEventReader(text, file);
    this.file = file;
    this.mistakes = mistakes;
  }

  static YamlNode compose(String text, Path file, Mistakes mistakes) {
    return new YamlNodeBuilder(text, file, mistakes).onlyDocument();
  }

  private YamlNode onlyDocument() {
    YamlNode root = null;
    reader.next();
    while (reader.next().is(Event.ID.DocumentStart)) {
      YamlNode node = node(() -> "", 0);
      reader.next();
      if (!(node instanceof YamlNode.Blank)) {
        if (root != null) {
          throw reader.refusal(node.line(), "A second document starts here. Remove the --- above.");
        }
        root = node;
      }
    }
    if (root == null) {
      throw reader.refusal(0, "The file is empty. `plant-agent init` writes a starter.");
    }
    return root;
  }

  /** The path is worked out only for a mistake. */
  private YamlNode node(Supplier<String> path, int depth) {
    NodeEvent event = (NodeEvent) reader.next();
    int line = YamlEventReader.lineOf(event);
    count(1, line);
    if (event instanceof AliasEvent) {
      YamlNode known = anchors.get(event.getAnchor());
      if (known == null) {
        throw misreadValue(
            path,
            line,
            "No finished anchor above has this name, or the aliases go in a circle. Define &name"
                + " first, or put a value that starts with * in quotes.");
      }
      return within(known, depth, line);
    }
    String tag =
        event instanceof ScalarEvent s ? s.getTag() : ((CollectionStartEvent) event).getTag();
    if (tag != null && !STANDARD_TAG.matcher(tag).matches()) {
      throw misreadValue(
          path, line, "YAML drops a word that starts with !. Put the value in quotes.");
    }
    if (depth > DEEPEST) {
      throw tooDeep(line);
    }
    YamlNode node =
        event instanceof ScalarEvent scalar
            ? single(scalar, line)
            : event.is(Event.ID.SequenceStart)
                ? items(path, depth, line, ((CollectionStartEvent) event).isFlow())
                : group(path, depth, line);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), node);
    }
    return within(node, depth, line);
  }

  private YamlNode single(ScalarEvent scalar, int line) {
    reader.checkLength(line, scalar.getValue().length());
    return scalar.isPlain() && scalar.getTag() == null && BLANKS.contains(scalar.getValue())
        ? new YamlNode.Blank(line)
        : new YamlNode.Text(line, scalar.getValue());
  }

  private YamlNode items(Supplier<String> path, int depth, int line, boolean inBrackets) {
    List<YamlNode> items = new ArrayList<>();
    DecimalCommaCheck commas = new DecimalCommaCheck();
    while (!reader.peek().is(Event.ID.SequenceEnd)) {
      if (inBrackets) {
        commas.note(reader.peek());
      }
      int number = items.size() + 1;
      items.add(node(() -> Setting.join(path.get(), String.valueOf(number)), depth + 1));
    }
    reader.next();
    commas
        .decimal()
        .ifPresent(
            split -> complain(line, path.get(), DecimalCommaCheck.remedy(split, path.get())));
    return new YamlNode.Items(
        line,
        List.copyOf(items),
        1 + items.stream().mapToLong(YamlNode::weight).sum(),
        1 + items.stream().mapToInt(YamlNode::depth).max().orElse(0));
  }

  private YamlNode group(Supplier<String> path, int depth, int line) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    while (!reader.peek().is(Event.ID.MappingEnd)) {
      Event first = reader.peek();
      int at = YamlEventReader.lineOf(first);
      YamlNode keyNode = node(path, depth + 1);
      String key =
          first instanceof ScalarEvent scalar
              ? scalar.getValue()
              : keyNode instanceof YamlNode.Text text ? text.text() : "";
      if (key.length() > LONGEST_KEY) {
        throw reader.refusal(at, "A key is over the limit of " + LONGEST_KEY + " characters.");
      }
      YamlNode value = value(() -> Setting.join(path.get(), key), depth + 1);
      if (key.equals("<<") && first instanceof ScalarEvent scalar && scalar.isPlain()) {
        List<YamlNode> sources =
            value instanceof YamlNode.Items list ? list.items() : List.of(value);
        count(sources.size(), at);
        merged.addAll(sources);
      } else if (keyNode.depth() > 0) {
        complain(at, path.get(), "A key must be a plain name.");
      } else {
        // A thousand loops have the same few keys.
        YamlNode.Entry earlier = entries.putIfAbsent(key.intern(), new YamlNode.Entry(at, value));
        if (earlier != null) {
          complain(
              at,
              Setting.join(path.get(), key),
              "This duplicate key is also set on line "
                  + earlier.line()
                  + ". Keep one of the two.");
        }
      }
    }
    reader.next();
    merged.forEach(source -> merge(source, entries, path, line));
    return new YamlNode.Group(
        line,
        entries,
        1 + entries.values().stream().mapToLong(entry -> entry.value().weight()).sum(),
        1 + entries.values().stream().mapToInt(entry -> entry.value().depth()).max().orElse(0));
  }

  /** In {@code {flow: 250,5}}, YAML sees a second key. */
  private YamlNode value(Supplier<String> path, int depth) {
    Event first = reader.peek();
    YamlNode value = node(path, depth);
    Event after = reader.peek();
    if (!DecimalCommaCheck.splitsANumber(first, after)) {
      return value;
    }
    String split = DecimalCommaCheck.joined(first, after);
    complain(value.line(), path.get(), DecimalCommaCheck.remedy(split, path.get()));
    node(path, depth);
    node(path, depth);
    return new YamlNode.Text(value.line(), split.replace(',', '.'));
  }

  private void merge(
      YamlNode source, Map<String, YamlNode.Entry> into, Supplier<String> path, int line) {
    if (source instanceof YamlNode.Group group) {
      count(group.entries().size(), line);
      group.entries().forEach(into::putIfAbsent);
    } else {
      complain(
          line,
          Setting.join(path.get(), "<<"),
          "Only settings can be merged. Write <<: *name, where &name marks a group of them.");
    }
  }

  private void count(int nodes, int line) {
    work += nodes;
    // Keys are nodes too.
    if (work > 2L * YamlDocument.MOST_VALUES) {
      throw YamlDocument.tooManyValues(file, line);
    }
    HeapLimitCheck.require(file, 0);
  }

  private YamlNode within(YamlNode node, int depth, int line) {
    if (node.weight() > YamlDocument.MOST_VALUES) {
      throw YamlDocument.tooManyValues(file, line);
    }
    if (depth + node.depth() > DEEPEST) {
      throw tooDeep(line);
    }
    return node;
  }

  private BadInputException tooDeep(int line) {
    return reader.refusal(
        line, "This is over the limit of " + DEEPEST + " levels deep. Check the brackets.");
  }

  private BadInputException misreadValue(Supplier<String> path, int line, String remedy) {
    return reader.refusal(line, Setting.isSecret(path.get()) ? TypoHints.secret() : remedy);
  }

  private void complain(int line, String path, String remedy) {
    mistakes.add(new Mistake(file.toString(), line, path, null, remedy));
  }
}
