package io.plantagent.agent.cli;

import io.plantagent.agent.base.Json;
import io.plantagent.config.plant.TagSelection;
import io.plantagent.connectors.BrowsedNode;
import io.plantagent.connectors.TagBrowser;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One page of a server's nodes. */
final class NodeListing implements TagBrowser.Visitor {
  private final String filter;
  private final boolean withFolders;
  private final int size;
  private final List<BrowsedNode> nodes = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();
  private long toSkip;
  private boolean more;

  NodeListing(String filter, boolean withFolders, long skip, int size) {
    this.filter = filter.toLowerCase(Locale.ROOT);
    this.withFolders = withFolders;
    this.toSkip = skip;
    this.size = size;
  }

  @Override
  public boolean visit(BrowsedNode node) {
    boolean listed =
        node.kind() == BrowsedNode.Kind.VARIABLE
            || (withFolders && node.kind() == BrowsedNode.Kind.OBJECT);
    // The namespace's URI is left out: it would match every tag or none.
    boolean matches =
        (path(node) + "\n" + node.address().identifier()).toLowerCase(Locale.ROOT).contains(filter)
            || node.parts().stream()
                .anyMatch(
                    part ->
                        Objects.toString(part.selection().member(), "")
                            .toLowerCase(Locale.ROOT)
                            .contains(filter));
    if (listed && matches && toSkip-- <= 0) {
      more = nodes.size() == size;
      if (!more) {
        nodes.add(node);
      }
    }
    return !more;
  }

  @Override
  public void passOver(List<String> path) {
    passedOver.add(String.join("/", path));
  }

  /** The paths of the nodes whose ids are not UTF-8. */
  List<String> passedOver() {
    return passedOver;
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
      nodes.forEach(node -> addRows(table, node));
      table.print(out);
    }
  }

  private static void addRows(TerminalTable table, BrowsedNode node) {
    table.add(
        TagFormatter.pasteable(node.address()),
        typeInWords(node),
        TagFormatter.access(node.info()),
        TagFormatter.value(node.reading()),
        Objects.requireNonNullElse(node.unit(), ""),
        node.reading() == null ? "" : node.reading().status(),
        path(node));
    for (BrowsedNode.Part part : node.parts()) {
      table.add(
          TagFormatter.pasteable(node.address().with(part.selection())),
          TagFormatter.typeInWords(part.info()),
          TagFormatter.access(part.info()),
          TagFormatter.value(part.reading()),
          part.selection().isWritable() ? Objects.requireNonNullElse(node.unit(), "") : "",
          part.reading().status(),
          path(node));
    }
  }

  private static String typeInWords(BrowsedNode node) {
    if (node.length() > 0) {
      return "array of " + node.length();
    }
    if (node.parts().stream().anyMatch(part -> part.selection().member() != null)) {
      return "structure";
    }
    return node.info() == null ? type(node) : TagFormatter.typeInWords(node.info());
  }

  private static Map<String, @Nullable Object> fields(BrowsedNode node, BrowsedNode.Part part) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    TagSelection selection = part.selection();
    fields.put("tag", TagFormatter.pasteable(node.address().with(selection)));
    fields.put("index", selection.index());
    fields.put("member", selection.member());
    fields.put("is", selection.is().isEmpty() ? null : selection.is().get(0));
    fields.put("type", TagFormatter.type(part.info()));
    fields.put("value", TagFormatter.plain(part.reading()));
    return fields;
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
    if (node.length() > 0) {
      fields.put("length", node.length());
    }
    if (!node.parts().isEmpty()) {
      fields.put("parts", node.parts().stream().map(part -> fields(node, part)).toList());
    }
    return fields;
  }

  private static String type(BrowsedNode node) {
    return node.kind() == BrowsedNode.Kind.OBJECT ? "folder" : TagFormatter.type(node.info());
  }

  private static String path(BrowsedNode node) {
    return String.join("/", node.path());
  }
}
