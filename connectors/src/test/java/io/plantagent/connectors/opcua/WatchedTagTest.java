package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.connectors.PlantLink;
import io.plantagent.connectors.TagInfo;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagWrite;
import io.plantagent.connectors.WriteResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.junit.jupiter.api.Test;

class WatchedTagTest extends ScriptedTest {

  @Test
  void describesATagBeforeItsFirstReadingAndOutlivesAFailingListener() {
    TagAddress tag = server.add("FT", NodeIds.Float, 250f);
    var described = new CompletableFuture<Optional<TagInfo>>();
    link.watch(
        tag,
        PlantLink.Report.ON_CHANGE,
        (same, reading) -> {
          described.complete(link.describe(tag));
          throw new IllegalStateException("a listener's fault, as this test intends");
        });
    List<TagReading> heard = watch(tag);
    connect();
    awaitNumber(heard, 250);
    server.set("FT", 260f);

    awaitNumber(heard, 260);
    assertThat(described.join()).contains(new TagInfo(TagType.FLOAT, true, true));
  }

  @Test
  void leasesComeAndGoWithoutDisturbingOtherTags() {
    TagAddress shared = server.add("FT", NodeIds.Float, 1f);
    TagAddress own = server.add("TT", NodeIds.Float, 80f);
    List<TagReading> steady = watch(shared);
    connect();
    awaitNumber(steady, 1);

    PlantLink handle = link.share();
    List<TagReading> ofShared = new CopyOnWriteArrayList<>();
    List<TagReading> ofOwn = new CopyOnWriteArrayList<>();
    handle.watch(shared, PlantLink.Report.ON_CHANGE, (tag, reading) -> ofShared.add(reading));
    handle.watch(own, PlantLink.Report.ON_CHANGE, (tag, reading) -> ofOwn.add(reading));
    assertThat(ofShared).isEqualTo(steady);
    awaitNumber(ofOwn, 80);
    assertThat(handle.describe(own)).isPresent();
    assertThat(handle.write(List.of(TagWrite.number(own, 81))).get(0).delivery())
        .isEqualTo(WriteResult.Delivery.ACCEPTED);

    handle.close();
    assertThat(handle.write(List.of(TagWrite.number(own, 82))).get(0).delivery())
        .isEqualTo(WriteResult.Delivery.NOT_SENT);
    soon().until(() -> server.received(DeleteMonitoredItemsRequest.class).size() == 1);
    server.set("FT", 2f);
    awaitNumber(steady, 2);

    assertThat(steady).hasSize(2);
    assertThat(ofShared).hasSize(1);
    assertThat(link.read(List.of(own)).get(0).number()).hasValue(81);
    assertThat(server.received(CreateSessionRequest.class)).hasSize(1);
  }

  @Test
  void aLatecomerMayAskForNewTimestamps() {
    TagAddress tag = server.add("Lab", NodeIds.Double, 0.4);
    List<TagReading> changes = watch(tag);
    connect();
    awaitNumber(changes, 0.4);

    List<TagReading> samples = watch(tag, PlantLink.Report.ON_SAMPLE);
    soon().until(() -> server.received(CreateMonitoredItemsRequest.class).size() == 2);
    Instant taken = Instant.parse("2026-01-01T08:00:00Z");
    server
        .node("Lab")
        .setValue(new DataValue(new Variant(0.4), StatusCode.GOOD, new DateTime(taken)));

    soon().until(() -> taken.equals(samples.get(samples.size() - 1).sourceTime()));
    assertThat(changes).hasSize(1);
  }

  @Test
  void onlyThoseWhoAskHearANewTimestamp() {
    TagAddress tag = server.add("Lab", NodeIds.Double, 0.4);
    List<TagReading> changes = watch(tag);
    List<TagReading> samples = watch(tag, PlantLink.Report.ON_SAMPLE);
    connect();
    awaitNumber(samples, 0.4);

    Instant taken = Instant.parse("2026-01-01T08:00:00Z");
    server
        .node("Lab")
        .setValue(new DataValue(new Variant(0.4), StatusCode.GOOD, new DateTime(taken)));

    soon().until(() -> samples.size() == 2);
    assertThat(samples.get(1).sourceTime()).isEqualTo(taken);
    assertThat(changes).hasSize(1);
  }

  @Test
  void doesWithoutAFilterThatTheServerRefuses() {
    List<TagReading> heard =
        watch(server.add("Lab", NodeIds.Double, 0.4), PlantLink.Report.ON_SAMPLE);
    refuseItems(
        (request, item) -> !item.getRequestedParameters().getFilter().isNull(),
        StatusCodes.Bad_MonitoredItemFilterUnsupported);
    connect();

    awaitNumber(heard, 0.4);
    assertThat(heard).hasSize(1);
  }

  @Test
  void followsANodeThatIsDeletedAndComesBackWithAnotherType() {
    TagAddress tag = server.add("FT", NodeIds.Float, 1f);
    List<TagReading> heard = watch(tag);
    List<TagReading> neighbour = watch(server.add("TT", NodeIds.Float, 80f));
    connect();
    awaitNumber(heard, 1);

    server.forgetItems();
    server.node("FT").delete();
    awaitBad(heard, "Bad_NodeIdUnknown");
    assertThat(link.describe(tag)).isEmpty();
    server.add("FT", NodeIds.Int16, (short) 2);

    awaitNumber(heard, 2);
    assertThat(link.describe(tag).orElseThrow().type()).isEqualTo(TagType.INT16);
    assertThat(neighbour).hasSize(1);
    assertThat(server.received(CreateSessionRequest.class)).hasSize(1);
  }

  @Test
  void subscribesAgainToATagThatTheServerStoppedSampling() {
    List<TagReading> heard = watch(server.add("FT", NodeIds.Float, 1f));
    connect();
    awaitNumber(heard, 1);

    server.forgetItems();

    // The server may take one more sample before it forgets, so the value keeps moving.
    AtomicInteger moving = new AtomicInteger(10);
    soon()
        .until(
            () -> {
              server.set("FT", (float) moving.incrementAndGet());
              return server.received(CreateMonitoredItemsRequest.class).size() == 2;
            });
    server.set("FT", 3f);
    awaitNumber(heard, 3);
    assertThat(heard).allMatch(reading -> reading.number().isPresent());
    assertThat(server.received(DeleteMonitoredItemsRequest.class)).hasSize(1);
  }

  @Test
  void asksForKeepAlivesSoonerWhenTheServerSlowsThePublishing() {
    link =
        link(
            new LinkTimeouts(
                QUICK.request(), Duration.ofMillis(500), QUICK.silence(), QUICK.longestRetry()));
    List<TagReading> heard = watch(server.add("FT", NodeIds.Float, 1f));
    server.on(
        CreateSubscriptionRequest.class,
        (r, milo) ->
            milo.apply(
                new CreateSubscriptionRequest(
                    r.getRequestHeader(),
                    500.0,
                    r.getRequestedLifetimeCount(),
                    r.getRequestedMaxKeepAliveCount(),
                    uint(0),
                    true,
                    ubyte(0))));
    connect();

    awaitNumber(heard, 1);
    assertThat(server.milo().getSubscriptions().values())
        .singleElement()
        .satisfies(
            s ->
                assertThat(s.getPublishingInterval() * (double) s.getMaxKeepAliveCount())
                    .isEqualTo(500));
  }

  @Test
  void spreadsTagsOverSubscriptionsThatAreCapped() {
    List<List<TagReading>> heard = watchMany(7);
    refuseItems((request, item) -> itemsIn(request) >= 3, StatusCodes.Bad_TooManyMonitoredItems);
    connect();

    IntStream.range(0, 7).forEach(i -> awaitNumber(heard.get(i), i));
    assertThat(server.milo().getSubscriptions()).hasSize(3);
  }

  @Test
  void keepsWhatFitsUnderACapOnTheSessionAndTakesRoomThatComesFree() {
    List<List<TagReading>> heard = watchMany(4);
    var cap = new AtomicInteger(3);
    refuseItems(
        (request, item) -> server.milo().getMonitoredItemCount().get() >= cap.get(),
        StatusCodes.Bad_TooManyMonitoredItems);
    connect();
    awaitNumber(heard.get(2), 2);
    awaitBad(heard.get(3), "will watch no more tags");

    int calls = server.received(CreateMonitoredItemsRequest.class).size();
    soon().until(() -> server.received(CreateMonitoredItemsRequest.class).size() > calls + 6);
    assertThat(server.milo().getSubscriptions()).hasSize(2);
    cap.set(4);
    awaitNumber(heard.get(3), 3);
  }

  @Test
  void keepsToTheNumberOfPublishRequestsThatTheServerTakes() {
    List<TagReading> heard = watch(server.add("FT", NodeIds.Float, 1f));
    var held = new AtomicInteger();
    var refused = new AtomicInteger();
    server.on(
        PublishRequest.class,
        (request, milo) -> {
          if (held.compareAndSet(0, 1)) {
            return milo.apply(request).whenComplete((answer, failure) -> held.set(0));
          }
          refused.incrementAndGet();
          return ScriptedServer.fault(StatusCodes.Bad_TooManyPublishRequests);
        });
    connect();

    for (int value = 2; value < 5; value++) {
      server.set("FT", (float) value);
      awaitNumber(heard, value);
    }
    assertThat(refused).hasValueBetween(1, 4);
    assertThat(server.received(CreateSessionRequest.class)).hasSize(1);
  }

  @Test
  void startsAfreshWhenTheServerClosesTheSession() {
    List<TagReading> heard = watch(server.add("FT", NodeIds.Float, 1f));
    connect();
    awaitNumber(heard, 1);

    var sessions = server.milo().getSessionManager();
    sessions.killSession(sessions.getAllSessions().get(0).getSessionId(), true);

    soon().until(() -> heard.size() == 3);
    assertThat(heard)
        .extracting(TagReading::status)
        .containsExactly("Good", "no link to server plc", "Good");
    assertThat(sessions.getAllSessions()).hasSize(1);
  }

  @Test
  void takesANewNamespaceInItsStrideButStartsAfreshIfTheyAreRenumbered() {
    List<TagReading> heard = watch(server.add("FT", NodeIds.Float, 1f));
    List<TagReading> late = watch(TagAddress.named("urn:late", "FT"));
    connect();
    awaitBad(late, "no namespace urn:late");

    UShort index = server.milo().getNamespaceTable().add("urn:late");
    awaitBad(late, "Bad_NodeIdUnknown");
    assertThat(server.received(CreateSessionRequest.class)).hasSize(1);
    server.milo().getNamespaceTable().set(index, "urn:other");

    soon().until(() -> server.received(CreateSessionRequest.class).size() == 2);
    awaitBad(late, "no namespace urn:late");
    awaitNumber(heard, 1);
  }

  private List<List<TagReading>> watchMany(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> watch(server.add("T" + i, NodeIds.Int32, i)))
        .toList();
  }

  private static int itemsIn(CreateMonitoredItemsRequest request) {
    return server
        .milo()
        .getSubscriptions()
        .get(request.getSubscriptionId())
        .getMonitoredItems()
        .size();
  }

  /** Has Milo create the items one by one, but for those that the test refuses. */
  private static void refuseItems(
      java.util.function.BiPredicate<CreateMonitoredItemsRequest, MonitoredItemCreateRequest>
          refused,
      long status) {
    var refusal =
        new MonitoredItemCreateResult(new StatusCode(status), uint(0), 0.0, uint(0), null);
    server.on(
        CreateMonitoredItemsRequest.class,
        (request, milo) ->
            CompletableFuture.supplyAsync(
                () -> {
                  List<MonitoredItemCreateResult> results = new ArrayList<>();
                  for (MonitoredItemCreateRequest item : request.getItemsToCreate()) {
                    var one =
                        new CreateMonitoredItemsRequest(
                            request.getRequestHeader(),
                            request.getSubscriptionId(),
                            request.getTimestampsToReturn(),
                            new MonitoredItemCreateRequest[] {item});
                    results.add(
                        refused.test(request, item)
                            ? refusal
                            : ((CreateMonitoredItemsResponse) milo.apply(one).join())
                                .getResults()[0]);
                  }
                  return new CreateMonitoredItemsResponse(
                      ScriptedServer.header(request),
                      results.toArray(MonitoredItemCreateResult[]::new),
                      null);
                }));
  }
}
