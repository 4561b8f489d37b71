package io.plantagent.agent.cli;

import io.plantagent.agent.base.Json;
import io.plantagent.connectors.BrowsedNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One page of a server's nodes. */
final class NodeListing {
  private final String filter;
  private final boolean withFolders;
  private final int size;
  private final List<BrowsedNode> nodes = new ArrayList<>();
  private long toSkip;
  private boolean more;

  NodeListing(String filter, boolean withFolders, long skip, int size) {
    this.filter = filter.toLowerCase(Locale.ROOT);
    this.withFolders = withFolders;
    this.toSkip = skip;
    this.size = size;
  }

  /** Takes a node, and says whether to go on. */
  boolean take(BrowsedNode node) {
    boolean listed =
        node.kind() == BrowsedNode.Kind.VARIABLE
            || (withFolders && node.kind() == BrowsedNode.Kind.OBJECT);
    // The namespace's URI is left out: it would match every tag or none.
    boolean matches =
        (path(node) + "\n" + node.address().identifier()).toLowerCase(Locale.ROOT).contains(filter);
    if (listed && matches && toSkip-- <= 0) {
      more = nodes.size() == size;
      if (!more) {
        nodes.add(node);
      }
    }
    return !more;
  }

  boolean hasMore() {
    return more;
  }

  boolean isEmpty() {
    return nodes.isEmpty();
  }

  void print(PrintWriter out, boolean json) {
    if (json) {
      nodes.forEach(node -> out.println(Json.write(fields(node))));
    } else if (!nodes.isEmpty()) {
      TerminalTable table = new TerminalTable();
      table.add("NODE", "TYPE", "ACCESS", "VALUE", "UNIT", "QUALITY", "PATH");
      nodes.forEach(
          node ->
              table.add(
                  TagFormatter.pasteable(node.address()),
                  type(node),
                  TagFormatter.access(node.info()),
                  TagFormatter.value(node.reading()),
                  Objects.requireNonNullElse(node.unit(), ""),
                  node.reading() == null ? "" : node.reading().status(),
                  path(node)));
      table.print(out);
    }
  }

  private static Map<String, @Nullable Object> fields(BrowsedNode node) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("node", node.address().toString());
    fields.put("path", node.path());
    fields.put("type", type(node));
    fields.put("access", node.info() == null ? null : TagFormatter.access(node.info()));
    fields.put("unit", node.unit());
    fields.put("value", TagFormatter.plain(node.reading()));
    fields.put("quality", node.reading() == null ? null : node.reading().status());
    return fields;
  }

  private static String type(BrowsedNode node) {
    return node.kind() == BrowsedNode.Kind.OBJECT ? "folder" : TagFormatter.type(node.info());
  }

  private static String path(BrowsedNode node) {
    return String.join("/", node.path());
  }
}
