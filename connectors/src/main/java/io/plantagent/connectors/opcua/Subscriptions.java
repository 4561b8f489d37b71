package io.plantagent.connectors.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.StatusChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A session's subscriptions, and the Publish requests that feed them. They are never transferred or
 * repaired: a fault ends the connection, and the next one starts clean.
 */
final class Subscriptions {
  private static final int MOST_WAITING = 3;
  private static final Duration LIFETIME = Duration.ofSeconds(30);

  /** One subscription on the server. */
  private static final class ServerSubscription {
    final long silenceNanos;
    volatile long heardNanos = System.nanoTime();

    ServerSubscription(long silenceNanos) {
      this.silenceNanos = silenceNanos;
    }
  }

  /** A new subscription, with the publishing interval that the server granted. */
  record Granted(UInteger id, Duration interval) {}

  private final OpcUaClientSession session;
  private final LinkTimeouts timeouts;
  private final Consumer<MonitoredItemNotification[]> intake;
  private final Map<UInteger, ServerSubscription> subscriptions = new ConcurrentHashMap<>();
  private int waiting;
  private int mostWaiting = MOST_WAITING;

  Subscriptions(
      OpcUaClientSession session,
      LinkTimeouts timeouts,
      Consumer<MonitoredItemNotification[]> intake) {
    this.session = session;
    this.timeouts = timeouts;
    this.intake = intake;
  }

  Granted create(Duration publishEvery) throws LinkException {
    session.onPublish(this::receive);
    double wanted = publishEvery.toNanos() / 1e6;
    CreateSubscriptionResponse made =
        session.call(
            CreateSubscriptionResponse.class,
            h ->
                new CreateSubscriptionRequest(
                    h, wanted, lifetime(wanted), keepAlive(wanted), uint(0), true, ubyte(0)));
    UInteger id = made.getSubscriptionId();
    double millis = Math.max(1, made.getRevisedPublishingInterval());
    long count = made.getRevisedMaxKeepAliveCount().longValue();
    if (count > keepAlive(millis).longValue()) {
      count = hasten(id, millis).orElse(count);
    }
    long promised = (long) (1e6 * millis * (double) Math.max(1, count));
    long silence = timeouts.silence().toNanos();
    subscriptions.put(id, new ServerSubscription(Math.max(silence, promised + silence / 2)));
    ask();
    return new Granted(id, Duration.ofMillis((long) millis));
  }

  /** A keep-alive is counted in intervals, so a server that slows the one has slowed the other. */
  private OptionalLong hasten(UInteger id, double millis) throws LinkException {
    try {
      ModifySubscriptionResponse changed =
          session.call(
              ModifySubscriptionResponse.class,
              h ->
                  new ModifySubscriptionRequest(
                      h, id, millis, lifetime(millis), keepAlive(millis), uint(0), ubyte(0)));
      return OptionalLong.of(changed.getRevisedMaxKeepAliveCount().longValue());
    } catch (LinkException e) {
      if (e.answered()) {
        return OptionalLong.empty();
      }
      throw e;
    }
  }

  private UInteger keepAlive(double intervalMillis) {
    return uint(Math.max(1, (long) ((double) timeouts.probeEvery().toMillis() / intervalMillis)));
  }

  private UInteger lifetime(double intervalMillis) {
    long intervals = (long) ((double) LIFETIME.toMillis() / intervalMillis);
    return uint(Math.max(intervals, 3 * keepAlive(intervalMillis).longValue()));
  }

  /** Fails if a subscription has sent neither data nor a keep-alive for too long. */
  void requireAlive() throws LinkException {
    for (ServerSubscription serverSubscription : subscriptions.values()) {
      if (System.nanoTime() - serverSubscription.heardNanos > serverSubscription.silenceNanos) {
        throw new LinkException(Message.of("link.subscriptionSilent"));
      }
    }
    ask();
  }

  private synchronized void ask(SubscriptionAcknowledgement... received) {
    SubscriptionAcknowledgement[] unsent = received;
    for (int n = mostWaiting - waiting;
        n > 0 && !subscriptions.isEmpty() && session.isOpen();
        n--) {
      waiting++;
      var unused = session.publish(unsent).exceptionally(this::failed);
      unsent = new SubscriptionAcknowledgement[0];
    }
  }

  /** The next probe asks again, so that a server that refuses at once cannot make us spin. */
  private synchronized @Nullable UaResponseMessageType failed(Throwable thrown) {
    waiting--;
    LinkException failure = LinkException.of(thrown);
    if (failure.is(StatusCodes.Bad_TooManyPublishRequests)) {
      mostWaiting = Math.max(1, mostWaiting - 1);
    } else if (failure.answered() && !failure.is(StatusCodes.Bad_Timeout)) {
      session.giveUp(Message.of("link.subscriptionEnded", failure.reason()));
    }
    return null;
  }

  private void receive(PublishResponse response) {
    ServerSubscription serverSubscription = subscriptions.get(response.getSubscriptionId());
    if (serverSubscription != null) {
      serverSubscription.heardNanos = System.nanoTime();
    }
    NotificationMessage message = response.getNotificationMessage();
    List<ExtensionObject> parts = Lists.ofNullable(message.getNotificationData());
    try {
      for (ExtensionObject part : parts) {
        Object news = part.decode(session.encoding());
        if (news instanceof DataChangeNotification changes && changes.getMonitoredItems() != null) {
          intake.accept(changes.getMonitoredItems());
        } else if (news instanceof StatusChangeNotification change) {
          session.giveUp(
              Message.of("link.subscriptionEnded", StatusCodeClassifier.name(change.getStatus())));
        }
      }
    } catch (RuntimeException e) {
      session.giveUp(Message.of("link.notificationUnreadable"));
    }
    synchronized (this) {
      waiting--;
      if (parts.isEmpty()) {
        ask();
      } else {
        ask(
            new SubscriptionAcknowledgement(
                response.getSubscriptionId(), message.getSequenceNumber()));
      }
    }
  }
}
