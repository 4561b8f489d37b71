package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.BrowsedNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.junit.jupiter.api.Test;

class BrowseTest extends ScriptedTest {
  private final List<BrowsedNode> listed = new ArrayList<>();

  @Test
  void listsEachNodeOnceThoughFoldersFormACycle() {
    NodeId area = server.folder(NodeIds.ObjectsFolder, "Area");
    NodeId unit = server.folder(area, "Unit");
    server.organize(unit, area);
    server.add(unit, "Drive", NodeIds.Int16, (short) 1);
    server.add(server.id("Drive"), "Speed", NodeIds.Float, 2f);
    server.organize(unit, server.id("Speed"));
    connect();

    assertThat(link.browse(null, 99, listed::add)).isEmpty();

    assertThat(paths()).containsExactly("Area", "Area/Unit", "Area/Unit/Drive", "Area/Unit/Speed");
    assertThat(listed.get(0).kind()).isEqualTo(BrowsedNode.Kind.OBJECT);
    assertThat(listed.get(0).info()).isNull();
    assertThat(listed.get(3).address()).hasToString("nsu=urn:test;s=Speed");
    assertThat(listed.get(3).reading().number()).hasValue(2);
  }

  @Test
  void startsFromAFolderOrATagAndKeepsToTheDepth() {
    NodeId area = server.folder(NodeIds.ObjectsFolder, "Area");
    server.add(area, "Drive", NodeIds.Int16, (short) 1);
    server.add(server.id("Drive"), "Speed", NodeIds.Float, 2f);
    connect();

    assertThat(link.browse(ScriptedServer.address("Area"), 1, listed::add)).isEmpty();
    assertThat(link.browse(ScriptedServer.address("Drive"), 9, listed::add)).isEmpty();

    assertThat(paths()).containsExactly("Drive", "Drive", "Drive/Speed");
  }

  @Test
  void followsContinuationPointsThoughTheServerHasFew() {
    for (int f = 0; f < 30; f++) {
      NodeId folder = server.folder(NodeIds.ObjectsFolder, "F" + f);
      for (int t = 0; t < 5; t++) {
        server.add(folder, "F" + f + "T" + t, NodeIds.Int32, t);
      }
    }
    server.on(
        BrowseRequest.class,
        (r, milo) ->
            milo.apply(
                new BrowseRequest(
                    r.getRequestHeader(), r.getView(), uint(2), r.getNodesToBrowse())));
    connect();

    assertThat(link.browse(null, 9, listed::add)).isEmpty();

    assertThat(paths()).hasSize(180).doesNotHaveDuplicates();
    assertThat(server.received(BrowseNextRequest.class)).hasSizeGreaterThan(60);
  }

  @Test
  void stopsAskingWhenTheVisitorHasHadEnough() {
    IntStream.range(0, 300).forEach(i -> server.add("T" + i, NodeIds.Int32, i));
    connect();

    assertThat(link.browse(null, 9, node -> listed.add(node) && listed.size() < 3)).isEmpty();

    assertThat(listed).hasSize(3);
    assertThat(server.received(BrowseRequest.class)).hasSize(2);
  }

  @Test
  void saysWhyItCannotList() {
    assertThat(link.browse(null, 9, listed::add)).contains("no link to server plc");
    connect();

    assertThat(link.browse(ScriptedServer.address("Absent"), 9, listed::add))
        .contains("cannot list nsu=urn:test;s=Absent: Bad_NodeIdUnknown");
    assertThat(link.browse(TagAddress.named("urn:absent", "A"), 9, listed::add).orElseThrow())
        .endsWith("the server has no namespace urn:absent");
    assertThat(listed).isEmpty();
  }

  private List<String> paths() {
    return listed.stream().map(node -> String.join("/", node.path())).toList();
  }
}
