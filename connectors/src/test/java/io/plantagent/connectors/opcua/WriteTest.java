package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import io.plantagent.connectors.WriteResult.Delivery;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WriteTest extends ScriptedTest {

  static Stream<Arguments> types() {
    return Stream.of(
        arguments(NodeIds.Boolean, false, 1.0, true),
        arguments(NodeIds.SByte, (byte) 0, -128.0, (byte) -128),
        arguments(NodeIds.Byte, ubyte(0), 255.0, ubyte(255)),
        arguments(NodeIds.Int16, (short) 0, -609.6, (short) -610),
        arguments(NodeIds.UInt16, ushort(0), 65_535.0, ushort(65_535)),
        arguments(NodeIds.Int32, 0, -7.2, -7),
        arguments(NodeIds.UInt32, uint(0), 4e9, uint(4_000_000_000L)),
        arguments(NodeIds.Int64, 0L, -1e15, -1_000_000_000_000_000L),
        arguments(NodeIds.UInt64, ulong(0), 1e15, ulong(1_000_000_000_000_000L)),
        arguments(NodeIds.Float, 0f, 0.1, 0.1f),
        arguments(NodeIds.Double, 0.0, 0.1, 0.1),
        arguments(NodeIds.Number, 0f, 0.1, 0.1f),
        arguments(NodeIds.BaseDataType, (short) 0, 3.0, (short) 3),
        arguments(NodeIds.Number, null, 0.1, 0.1),
        arguments(NodeIds.Duration, null, 0.1, 0.1),
        arguments(NodeIds.Counter, null, 3.0, uint(3)),
        arguments(NodeIds.ServerState, 0, 3.0, 3));
  }

  @ParameterizedTest
  @MethodSource("types")
  void writesABareValueInTheTagsOwnType(NodeId type, Object before, double number, Object after) {
    TagAddress tag = server.add("SP", type, before);
    connect();

    assertThat(deliveries(TagWrite.number(tag, number))).containsExactly(Delivery.ACCEPTED);

    assertThat(server.get("SP")).isEqualTo(after);
    assertThat(server.received(WriteRequest.class))
        .singleElement()
        .satisfies(
            request -> {
              DataValue sent = request.getNodesToWrite()[0].getValue();
              // Milo decodes an absent timestamp as the earliest one.
              assertThat(sent)
                  .isEqualTo(
                      new DataValue(new Variant(after), StatusCode.GOOD, DateTime.MIN_VALUE));
              assertThat(request.getRequestHeader().getTimeoutHint()).isEqualTo(uint(4_000));
            });
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void sendsNothingOfAGroupWithAValueThatCannotBeWritten() {
    TagWrite fine = TagWrite.number(server.add("A", NodeIds.Float, 0f), 1);
    Map<TagWrite, String> flawed =
        Map.of(
            TagWrite.number(server.add("B", NodeIds.Int16, (short) 0), 32_768), "Int16 cannot hold",
            TagWrite.number(server.add("C", NodeIds.Double, 0.0), Double.NaN), "cannot hold NaN",
            TagWrite.number(server.add("D", NodeIds.Boolean, false), 0.6), "cannot hold 0.6",
            TagWrite.number(server.add("E", NodeIds.String, ""), 1), "String cannot hold",
            TagWrite.number(server.add("F", NodeIds.Double, new Double[] {1.0}), 1), "other",
            TagWrite.number(ScriptedServer.address("absent"), 1), "Bad_NodeIdUnknown",
            TagWrite.number(TagAddress.parse("i=85"), 1), "not a variable",
            TagWrite.number(TagAddress.named("urn:absent", "A"), 1), "no namespace urn:absent");
    connect();

    flawed.forEach(
        (write, why) -> {
          List<WriteResult> results = link.write(List.of(fine, write));
          assertThat(results).extracting(WriteResult::delivery).containsOnly(Delivery.NOT_SENT);
          assertThat(results.get(1).status()).contains(why);
        });

    assertThat(server.received(WriteRequest.class)).isEmpty();
  }

  @Test
  void tellsEachAnswerApart() {
    TagWrite write = TagWrite.number(server.add("SP", NodeIds.Float, 0f), 1);
    connect();
    Map<Long, Delivery> deliveries =
        Map.of(
            StatusCodes.Good_Clamped, Delivery.ACCEPTED,
            StatusCodes.Good_CompletesAsynchronously, Delivery.IN_DOUBT,
            StatusCodes.Uncertain_SubNormal, Delivery.IN_DOUBT,
            StatusCodes.Bad_Timeout, Delivery.IN_DOUBT,
            StatusCodes.Bad_OutOfRange, Delivery.REFUSED);

    deliveries.forEach(
        (status, delivery) -> {
          StatusCode[] results = {new StatusCode(status)};
          server.on(
              WriteRequest.class,
              (request, milo) ->
                  CompletableFuture.completedFuture(
                      new WriteResponse(ScriptedServer.header(request), results, null)));
          assertThat(deliveries(write)).containsExactly(delivery);
        });
    server.on(
        WriteRequest.class, (r, milo) -> ScriptedServer.fault(StatusCodes.Bad_UserAccessDenied));
    assertThat(deliveries(write)).containsExactly(Delivery.REFUSED);
    server.on(WriteRequest.class, (r, milo) -> ScriptedServer.fault(StatusCodes.Bad_InternalError));
    assertThat(deliveries(write)).containsExactly(Delivery.IN_DOUBT);

    assertThat(server.received(WriteRequest.class)).hasSize(deliveries.size() + 2);
  }

  @Test
  void anUnansweredWriteEndsItsSessionAndIsNeverSentAgain() {
    link =
        link(
            new LinkTimeouts(
                Duration.ofSeconds(1), QUICK.probeEvery(), QUICK.silence(), QUICK.longestRetry()));
    TagAddress tag = server.add("SP", NodeIds.Float, 0f);
    List<TagReading> heard = watch(tag);
    server.on(WriteRequest.class, (request, milo) -> new CompletableFuture<>());
    connect();
    awaitNumber(heard, 0);

    assertThat(deliveries(TagWrite.number(tag, 1))).containsExactly(Delivery.IN_DOUBT);

    soon().until(() -> heard.size() >= 3 && heard.get(heard.size() - 1).number().isPresent());
    assertThat(heard.get(1).status()).isEqualTo("no link to server plc");
    assertThat(server.received(WriteRequest.class)).hasSize(1);
    assertThat(server.received(CloseSessionRequest.class)).isNotEmpty();
    assertThat(server.milo().getSessionManager().getAllSessions()).hasSize(1);
  }

  @Test
  void splitsAGroupThatIsTurnedAwayWholeAndStopsAtTheFirstFailedCall() {
    TagWrite[] writes =
        IntStream.range(0, 8)
            .mapToObj(i -> TagWrite.number(server.add("SP" + i, NodeIds.Int32, 0), 1))
            .toArray(TagWrite[]::new);
    server.node("SP2").setUserAccessLevel(AccessLevel.toValue(AccessLevel.READ_ONLY));
    server.on(
        WriteRequest.class,
        (request, milo) ->
            request.getNodesToWrite().length > 2
                ? ScriptedServer.fault(StatusCodes.Bad_TooManyOperations)
                : milo.apply(request));
    connect();

    assertThat(deliveries(writes))
        .startsWith(Delivery.ACCEPTED, Delivery.ACCEPTED, Delivery.REFUSED, Delivery.ACCEPTED)
        .endsWith(Delivery.NOT_SENT, Delivery.NOT_SENT, Delivery.NOT_SENT, Delivery.NOT_SENT);
    assertThat(IntStream.range(0, 8).mapToObj(i -> server.get("SP" + i)))
        .containsExactly(1, 1, 0, 1, 0, 0, 0, 0);
  }

  @Test
  void learnsANewTypeFromARefusalWithoutSendingAgain() {
    TagWrite write = TagWrite.number(server.add("SP", NodeIds.Float, 0f), 5);
    connect();
    assertThat(deliveries(write)).containsExactly(Delivery.ACCEPTED);
    server.node("SP").delete();
    server.add("SP", NodeIds.Int16, (short) 0);

    assertThat(link.write(List.of(write)))
        .containsExactly(new WriteResult(Delivery.REFUSED, "Bad_TypeMismatch"));
    assertThat(server.get("SP")).isEqualTo((short) 0);
    assertThat(deliveries(write)).containsExactly(Delivery.ACCEPTED);
    assertThat(server.get("SP")).isEqualTo((short) 5);
  }

  @Test
  void sendsNothingBeforeTheStartAfterTheCloseOrFromAnInterruptedThread() {
    TagAddress tag = server.add("SP", NodeIds.Float, 0f);
    watch(tag);
    assertThat(deliveries(TagWrite.number(tag, 1))).containsExactly(Delivery.NOT_SENT);
    connect();

    Thread.currentThread().interrupt();
    List<Delivery> interrupted = deliveries(TagWrite.number(tag, 1));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted).containsExactly(Delivery.NOT_SENT);
    link.close();

    assertThat(deliveries(TagWrite.number(tag, 1))).containsExactly(Delivery.NOT_SENT);
    assertThat(server.received(WriteRequest.class)).isEmpty();
    assertThat(server.milo().getSessionManager().getAllSessions()).isEmpty();
  }

  private List<Delivery> deliveries(TagWrite... writes) {
    return link.write(List.of(writes)).stream().map(WriteResult::delivery).toList();
  }
}
