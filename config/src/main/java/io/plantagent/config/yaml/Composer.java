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
final class Composer {
  private static final int DEEPEST = 50;
  private static final int LONGEST_KEY = 1000;
  private static final Set<String> BLANKS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern STANDARD_TAG = Pattern.compile("tag:yaml\\.org,2002:[a-z]+");

  private final Events events;
  private final Path file;
  private final Mistakes mistakes;
  private final Map<String, Node> anchors = new HashMap<>();
  private long work;

  private Composer(String text, Path file, Mistakes mistakes) {
    this.events = new Events(text, file);
    this.file = file;
    this.mistakes = mistakes;
  }

  static Node compose(String text, Path file, Mistakes mistakes) {
    return new Composer(text, file, mistakes).onlyDocument();
  }

  private Node onlyDocument() {
    Node root = null;
    events.next();
    while (events.next().is(Event.ID.DocumentStart)) {
      Node node = node(() -> "", 0);
      events.next();
      if (!(node instanceof Node.Blank)) {
        if (root != null) {
          throw events.refusal(node.line(), "A second document starts here. Remove the --- above.");
        }
        root = node;
      }
    }
    if (root == null) {
      throw events.refusal(0, "The file is empty. `plant-agent init` writes a starter.");
    }
    return root;
  }

  /** The path is worked out only for a mistake. */
  private Node node(Supplier<String> path, int depth) {
    NodeEvent event = (NodeEvent) events.next();
    int line = Events.lineOf(event);
    count(1, line);
    if (event instanceof AliasEvent) {
      Node known = anchors.get(event.getAnchor());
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
    Node node =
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

  private Node single(ScalarEvent scalar, int line) {
    events.checkLength(line, scalar.getValue().length());
    return scalar.isPlain() && scalar.getTag() == null && BLANKS.contains(scalar.getValue())
        ? new Node.Blank(line)
        : new Node.Text(line, scalar.getValue());
  }

  private Node items(Supplier<String> path, int depth, int line, boolean inBrackets) {
    List<Node> items = new ArrayList<>();
    Commas commas = new Commas();
    while (!events.peek().is(Event.ID.SequenceEnd)) {
      if (inBrackets) {
        commas.note(events.peek());
      }
      int number = items.size() + 1;
      items.add(node(() -> Setting.join(path.get(), String.valueOf(number)), depth + 1));
    }
    events.next();
    commas
        .decimal()
        .ifPresent(split -> complain(line, path.get(), Commas.remedy(split, path.get())));
    return new Node.Items(
        line,
        List.copyOf(items),
        1 + items.stream().mapToLong(Node::weight).sum(),
        1 + items.stream().mapToInt(Node::depth).max().orElse(0));
  }

  private Node group(Supplier<String> path, int depth, int line) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    while (!events.peek().is(Event.ID.MappingEnd)) {
      Event first = events.peek();
      int at = Events.lineOf(first);
      Node keyNode = node(path, depth + 1);
      String key =
          first instanceof ScalarEvent scalar
              ? scalar.getValue()
              : keyNode instanceof Node.Text text ? text.text() : "";
      if (key.length() > LONGEST_KEY) {
        throw events.refusal(at, "A key is over the limit of " + LONGEST_KEY + " characters.");
      }
      Node value = value(() -> Setting.join(path.get(), key), depth + 1);
      if (key.equals("<<") && first instanceof ScalarEvent scalar && scalar.isPlain()) {
        List<Node> sources = value instanceof Node.Items list ? list.items() : List.of(value);
        count(sources.size(), at);
        merged.addAll(sources);
      } else if (keyNode.depth() > 0) {
        complain(at, path.get(), "A key must be a plain name.");
      } else {
        // A thousand loops have the same few keys.
        Node.Entry earlier = entries.putIfAbsent(key.intern(), new Node.Entry(at, value));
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
    events.next();
    merged.forEach(source -> merge(source, entries, path, line));
    return new Node.Group(
        line,
        entries,
        1 + entries.values().stream().mapToLong(entry -> entry.value().weight()).sum(),
        1 + entries.values().stream().mapToInt(entry -> entry.value().depth()).max().orElse(0));
  }

  /** In {@code {flow: 250,5}}, YAML sees a second key. */
  private Node value(Supplier<String> path, int depth) {
    Event first = events.peek();
    Node value = node(path, depth);
    Event after = events.peek();
    if (!Commas.splitsANumber(first, after)) {
      return value;
    }
    String split = Commas.joined(first, after);
    complain(value.line(), path.get(), Commas.remedy(split, path.get()));
    node(path, depth);
    node(path, depth);
    return new Node.Text(value.line(), split.replace(',', '.'));
  }

  private void merge(Node source, Map<String, Node.Entry> into, Supplier<String> path, int line) {
    if (source instanceof Node.Group group) {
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
    if (work > 2L * Document.MOST_VALUES) {
      throw Document.tooManyValues(file, line);
    }
    Headroom.require(file, 0);
  }

  private Node within(Node node, int depth, int line) {
    if (node.weight() > Document.MOST_VALUES) {
      throw Document.tooManyValues(file, line);
    }
    if (depth + node.depth() > DEEPEST) {
      throw tooDeep(line);
    }
    return node;
  }

  private BadInputException tooDeep(int line) {
    return events.refusal(
        line, "This is over the limit of " + DEEPEST + " levels deep. Check the brackets.");
  }

  private BadInputException misreadValue(Supplier<String> path, int line, String remedy) {
    return events.refusal(line, Setting.isSecret(path.get()) ? Slips.secret() : remedy);
  }

  private void complain(int line, String path, String remedy) {
    mistakes.add(new Mistake(file.toString(), line, path, null, remedy));
  }
}
