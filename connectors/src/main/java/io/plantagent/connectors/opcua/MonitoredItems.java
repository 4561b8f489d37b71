package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.jspecify.annotations.Nullable;

/** Puts tags into subscriptions and takes them out, and passes their notifications on. */
final class MonitoredItems {
  /** Keeps a short blip, such as a permit's, where the server publishes slower than it samples. */
  private static final UInteger QUEUE = uint(4);

  private static final int MOST_SUBSCRIPTIONS = 100;

  private final OpcUaClientSession session;
  private final TagInterpreter interpreter;
  private final Duration publishEvery;
  private final Subscriptions subscriptions;
  private final OperationsPerCallLimit limit = new OperationsPerCallLimit();
  private final Map<UInteger, MonitoredTag> byHandle = new ConcurrentHashMap<>();

  /** How many items each subscription holds. */
  private final Map<Subscriptions.Granted, Integer> sizes = new LinkedHashMap<>();

  private final AtomicLong notifications = new AtomicLong();
  private long handles;

  MonitoredItems(
      OpcUaClientSession session,
      TagInterpreter interpreter,
      Duration publishEvery,
      LinkTimeouts timeouts) {
    this.session = session;
    this.interpreter = interpreter;
    this.publishEvery = publishEvery;
    this.subscriptions = new Subscriptions(session, timeouts, this::receive);
  }

  OperationsPerCallLimit limit() {
    return limit;
  }

  void requireAlive() throws LinkException {
    subscriptions.requireAlive();
  }

  /** How many notifications have come, for any item. */
  long notifications() {
    return notifications.get();
  }

  private void receive(MonitoredItemNotification[] changes) {
    notifications.addAndGet(changes.length);
    for (MonitoredItemNotification change : changes) {
      MonitoredTag monitoredTag = byHandle.get(change.getClientHandle());
      if (monitoredTag != null) {
        TagReading reading = interpreter.reading(monitoredTag.node, change.getValue());
        // Under the watch's lock, so that no value can follow the news that the link is lost.
        synchronized (monitoredTag.watchedTag) {
          if (session.isOpen() && byHandle.containsKey(change.getClientHandle())) {
            monitoredTag.notifications.incrementAndGet();
            monitoredTag.watchedTag.tell(reading);
          }
        }
      }
    }
  }

  /**
   * Subscribes each item to its node. One that the server refuses reads bad, and costs no other.
   */
  void add(Map<MonitoredTag, NodeId> nodes) throws LinkException {
    List<MonitoredTag> rest = List.copyOf(nodes.keySet());
    for (Subscriptions.Granted subscription : List.copyOf(sizes.keySet())) {
      rest = addTo(subscription, rest, nodes);
    }
    Message why = Message.text("Bad_TooManyMonitoredItems");
    // An empty subscription that takes nothing shows that the cap is on the session.
    while (!rest.isEmpty() && !sizes.containsValue(0) && sizes.size() < MOST_SUBSCRIPTIONS) {
      Subscriptions.Granted another;
      try {
        another = subscriptions.create(publishEvery);
      } catch (LinkException e) {
        if (!e.answered()) {
          throw e;
        }
        why = e.reason();
        break;
      }
      sizes.put(another, 0);
      rest = addTo(another, rest, nodes);
    }
    TagReading full = TagReading.bad(Message.of("link.tooManyTags", why));
    rest.forEach(monitoredTag -> monitoredTag.watchedTag.tell(full));
  }

  /** Returns the items that the subscription has no room for. */
  private List<MonitoredTag> addTo(
      Subscriptions.Granted subscription, List<MonitoredTag> items, Map<MonitoredTag, NodeId> nodes)
      throws LinkException {
    List<MonitoredTag> todo = new ArrayList<>(items);
    List<MonitoredTag> crowded = new ArrayList<>();
    while (!todo.isEmpty() && crowded.isEmpty()) {
      List<MonitoredTag> batch = List.copyOf(todo.subList(0, Math.min(todo.size(), limit.size())));
      todo.subList(0, batch.size()).clear();
      List<MonitoredItemCreateRequest> requests =
          batch.stream()
              .map(monitoredTag -> request(monitoredTag, requireNonNull(nodes.get(monitoredTag))))
              .toList();
      List<MonitoredItemCreateResult> results =
          limit.all(
              requests, MonitoredItemCreateResult::getStatusCode, r -> create(subscription, r));
      for (int i = 0; i < batch.size(); i++) {
        MonitoredTag monitoredTag = batch.get(i);
        MonitoredItemCreateResult result = results.get(i);
        UInteger handle = requests.get(i).getRequestedParameters().getClientHandle();
        StatusCode status = result.getStatusCode();
        if (status.isGood()) {
          Duration lag =
              subscription.interval().plusMillis(result.getRevisedSamplingInterval().longValue());
          monitoredTag.place =
              new MonitoredTag.Place(
                  subscription.id(),
                  result.getMonitoredItemId(),
                  handle,
                  lag,
                  System.nanoTime(),
                  notifications());
          sizes.merge(subscription, 1, Integer::sum);
          continue;
        }
        byHandle.remove(handle);
        if (StatusCodeClassifier.is(status, StatusCodes.Bad_TooManyMonitoredItems)) {
          crowded.add(monitoredTag);
        } else if (monitoredTag.filtered && StatusCodeClassifier.name(status).contains("Filter")) {
          monitoredTag.filtered = false;
          todo.add(monitoredTag);
        } else {
          monitoredTag.watchedTag.tell(TagReading.bad(StatusCodeClassifier.message(status)));
        }
      }
    }
    crowded.addAll(todo);
    return crowded;
  }

  private MonitoredItemCreateRequest request(MonitoredTag monitoredTag, NodeId node) {
    // The first notification can overtake the answer, so the handle is known from now on.
    UInteger handle = uint(++handles & 0xFFFF_FFFFL);
    monitoredTag.notifications.set(0);
    monitoredTag.node = node;
    byHandle.put(handle, monitoredTag);
    var onTimestamps = new DataChangeFilter(DataChangeTrigger.StatusValueTimestamp, uint(0), 0.0);
    ExtensionObject filter =
        monitoredTag.filtered ? ExtensionObject.encode(session.encoding(), onTimestamps) : null;
    return new MonitoredItemCreateRequest(
        AttributeReader.of(node, AttributeId.Value),
        MonitoringMode.Reporting,
        new MonitoringParameters(handle, publishEvery.toNanos() / 1e6, filter, QUEUE, true));
  }

  private MonitoredItemCreateResult @Nullable [] create(
      Subscriptions.Granted subscription, List<MonitoredItemCreateRequest> requests)
      throws LinkException {
    MonitoredItemCreateRequest[] array = requests.toArray(MonitoredItemCreateRequest[]::new);
    try {
      return session
          .call(
              CreateMonitoredItemsResponse.class,
              h ->
                  new CreateMonitoredItemsRequest(
                      h, subscription.id(), TimestampsToReturn.Source, array))
          .getResults();
    } catch (LinkException e) {
      if (!e.is(StatusCodes.Bad_TooManyMonitoredItems)) {
        throw e;
      }
      // Some servers refuse the whole call where part of it would fit.
      long status =
          array.length > 1
              ? StatusCodes.Bad_TooManyOperations
              : StatusCodes.Bad_TooManyMonitoredItems;
      var refusal =
          new MonitoredItemCreateResult(new StatusCode(status), uint(0), 0.0, uint(0), null);
      return Collections.nCopies(array.length, refusal).toArray(MonitoredItemCreateResult[]::new);
    }
  }

  /** Frees the items on the server. {@code lastWord} runs once an item can be notified no more. */
  void remove(Collection<MonitoredTag> items, Consumer<MonitoredTag> lastWord)
      throws LinkException {
    Map<UInteger, List<UInteger>> ids = new HashMap<>();
    for (MonitoredTag monitoredTag : items) {
      MonitoredTag.Place place = monitoredTag.place;
      if (place != null) {
        byHandle.remove(place.handle());
        ids.computeIfAbsent(place.subscription(), id -> new ArrayList<>()).add(place.id());
      }
      monitoredTag.place = null;
      monitoredTag.doubt = null;
      lastWord.accept(monitoredTag);
    }
    for (Subscriptions.Granted subscription : List.copyOf(sizes.keySet())) {
      List<UInteger> gone = ids.getOrDefault(subscription.id(), List.of());
      sizes.merge(subscription, -gone.size(), Integer::sum);
      limit.<UInteger, StatusCode>all(gone, status -> status, b -> delete(subscription.id(), b));
    }
  }

  private StatusCode @Nullable [] delete(UInteger subscription, List<UInteger> ids)
      throws LinkException {
    UInteger[] array = ids.toArray(UInteger[]::new);
    return session
        .call(
            DeleteMonitoredItemsResponse.class,
            h -> new DeleteMonitoredItemsRequest(h, subscription, array))
        .getResults();
  }
}
