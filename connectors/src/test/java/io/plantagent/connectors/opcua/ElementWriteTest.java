package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.ElementAccess;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult.Delivery;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writes to an element of an array whose value comes late. */
class ElementWriteTest extends ScriptedTest {
  private static final TagAddress ELEMENT = TagAddress.parse("index=1;nsu=urn:test;s=Array");
  private static final DataValue WAITING = new DataValue(StatusCodes.Bad_WaitingForInitialData);
  private static final DataValue WHOLE = new DataValue(new Variant(new Double[] {1.0, 2.0, 3.0}));

  @BeforeEach
  void addArray() {
    server.add("Array", NodeIds.Double, new Double[] {1.0, 2.0, 3.0});
    server.node("Array").setValueRank(1);
  }

  /** Only for this array: the server's own NamespaceArray follows IndexRange. */
  private static void answerElementReads(Supplier<DataValue> answer) {
    server.on(
        ReadRequest.class,
        (request, milo) -> {
          ReadValueId first = request.getNodesToRead()[0];
          return first.getNodeId().equals(server.id("Array")) && first.getIndexRange() != null
              ? CompletableFuture.completedFuture(
                  new ReadResponse(
                      ScriptedServer.header(request), new DataValue[] {answer.get()}, null))
              : milo.apply(request);
        });
  }

  private Delivery write() {
    return link.write(List.of(TagWrite.number(ELEMENT, 50))).get(0).delivery();
  }

  @Test
  void nothingIsSentUntilAValueShowsThatTheServerFollowsIndexRange() {
    connect();
    for (DataValue answer :
        List.of(
            WAITING,
            new DataValue(Variant.NULL_VALUE),
            new DataValue(new Variant(new Double[0])),
            new DataValue(new Variant(0.0), new StatusCode(StatusCodes.Bad_NoCommunication)))) {
      answerElementReads(() -> answer);
      assertThat(write()).as("%s", answer).isEqualTo(Delivery.NOT_SENT);
      assertThat(link.elementAccess(ELEMENT)).isEqualTo(ElementAccess.NO_VALUE);
    }
    answerElementReads(() -> WHOLE);
    assertThat(write()).isEqualTo(Delivery.NOT_SENT);
    assertThat(link.elementAccess(ELEMENT)).isEqualTo(ElementAccess.IGNORED);
    assertThat(server.received(WriteRequest.class)).isEmpty();
  }

  @Test
  void aWriteOnlyArrayGoesByTheNamespaceArray() {
    answerElementReads(() -> new DataValue(StatusCodes.Bad_NotReadable));
    connect();
    assertThat(write()).isEqualTo(Delivery.ACCEPTED);
    assertThat(server.get("Array")).isEqualTo(new Double[] {1.0, 50.0, 3.0});
  }

  @Test
  void aGatewayThatScansOnlyWhatIsSubscribedIsWrittenOnceItDoes() {
    answerElementReads(
        () ->
            server.received(CreateMonitoredItemsRequest.class).stream()
                    .flatMap(request -> Stream.of(request.getItemsToCreate()))
                    .noneMatch(
                        item -> item.getItemToMonitor().getNodeId().equals(server.id("Array")))
                ? WAITING
                : new DataValue(new Variant(new Double[] {2.0})));
    connect();
    assertThat(write()).isEqualTo(Delivery.NOT_SENT);

    link.keepScanned(ELEMENT);
    soon().until(() -> write() == Delivery.ACCEPTED);
    assertThat(server.get("Array")).isEqualTo(new Double[] {1.0, 50.0, 3.0});
  }
}
