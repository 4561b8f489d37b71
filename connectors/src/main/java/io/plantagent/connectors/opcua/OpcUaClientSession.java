package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Durations;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One OPC UA session on one socket. Once either is lost, every request fails at once. */
final class OpcUaClientSession implements AutoCloseable {
  private static final Duration LONGEST_GOODBYE = Duration.ofMillis(500);

  /** With the second between two probes, these are the 5 s from a silent link to bad tags. */
  private static final Duration LONGEST_SILENCE = LinkTimeouts.DEFAULT.request();

  private final SingleUseTransport transport;
  private final OpcUaClient client;
  private final Duration timeout;
  private final Duration connecting;
  private volatile boolean subscribed;
  private volatile boolean outOfService;
  private final AtomicReference<@Nullable Message> ending = new AtomicReference<>();

  private OpcUaClientSession(
      SingleUseTransport transport, OpcUaClientConfig config, LinkTimeouts timeouts) {
    this.transport = transport;
    this.client = new OpcUaClient(config, transport);
    this.timeout = timeouts.request();
    this.connecting = timeouts.connecting();
  }

  static OpcUaClientSession open(
      InetSocketAddress address, OpcUaClientConfig config, LinkTimeouts timeouts)
      throws LinkException {
    var session =
        new OpcUaClientSession(
            new SingleUseTransport(address, timeouts.connecting()), config, timeouts);
    try {
      // Connect, hello, secure channel, create, activate and one read each have their own limit.
      answer(session.client.connectAsync(), timeouts.connecting().multipliedBy(6));
      return session;
    } catch (LinkException | RuntimeException e) {
      session.close();
      throw e;
    }
  }

  static <T> T answer(CompletableFuture<T> future, Duration limit) throws LinkException {
    try {
      return future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw LinkException.of(e);
    } catch (TimeoutException e) {
      throw new LinkException(Message.text("Bad_Timeout"), StatusCodes.Bad_Timeout, false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LinkException(Message.of("link.interrupted"));
    }
  }

  /** Sends one request, with our time-out as its hint to the server, and waits for the answer. */
  <T> T call(Class<T> answerType, Function<RequestHeader, UaRequestMessageType> request)
      throws LinkException {
    if (!isOpen()) {
      throw new LinkException(
          Message.of("link.connectionClosed"), StatusCodes.Bad_ConnectionClosed, false);
    }
    // A server may read each device before it answers a request to subscribe.
    Duration limit = answerType == CreateMonitoredItemsResponse.class ? connecting : timeout;
    Object answer =
        await(transport.sendRequestMessage(request.apply(header(limit))), answerType, limit);
    if (!answerType.isInstance(answer)) {
      throw new LinkException(Message.of("link.wrongAnswerType"));
    }
    return answerType.cast(answer);
  }

  /** While tags are subscribed, a long limit holds only for as long as the server says anything. */
  private Object await(
      CompletableFuture<UaResponseMessageType> future, Class<?> answerType, Duration limit)
      throws LinkException {
    long sent = System.nanoTime();
    long quietFrom = sent;
    while (true) {
      long untilLimit = sent + limit.toNanos() - System.nanoTime();
      long untilSilent = quietFrom + LONGEST_SILENCE.toNanos() - System.nanoTime();
      try {
        return answer(future, Duration.ofNanos(Math.min(untilLimit, untilSilent)));
      } catch (LinkException e) {
        if (!e.is(StatusCodes.Bad_Timeout)) {
          throw e;
        }
        if (future.isDone() && !future.isCompletedExceptionally()) {
          return future.join();
        }
        if (future.isDone() || untilLimit <= untilSilent) {
          String service = answerType.getSimpleName().replace("Response", "");
          throw new LinkException(
              Message.of("timeout.request", service, Durations.format(limit)),
              StatusCodes.Bad_Timeout,
              e.answered());
        }
        if (outOfService) {
          throw new LinkException(
              Message.of("timeout.outOfService"), StatusCodes.Bad_Timeout, false);
        }
        long heard = subscribed ? transport.heardNanos() : System.nanoTime();
        if (heard - quietFrom <= 0) {
          throw new LinkException(
              Message.of("timeout.silence", Durations.format(LONGEST_SILENCE)),
              StatusCodes.Bad_Timeout,
              false);
        }
        quietFrom = heard;
      }
    }
  }

  /** Leaves a Publish with the server, which may keep it for as long as it has nothing to say. */
  CompletableFuture<UaResponseMessageType> publish(SubscriptionAcknowledgement[] received) {
    subscribed = true;
    return transport.sendRequestMessage(new PublishRequest(header(Duration.ZERO), received));
  }

  void onPublish(Consumer<PublishResponse> subscriber) {
    transport.onPublish(subscriber);
  }

  private RequestHeader header(Duration timeoutHint) {
    return client.newRequestHeader(transport.sessionToken(), uint(timeoutHint.toMillis()));
  }

  /** While it is, no call gets a long time-out, so that its caller can turn to another member. */
  void setOutOfService(boolean isOut) {
    outOfService = isOut;
  }

  EncodingContext encoding() {
    return client.getStaticEncodingContext();
  }

  Duration timeout() {
    return timeout;
  }

  boolean isOpen() {
    return ending.get() == null && transport.isOpen();
  }

  /** Waits for at most {@code time}, and says whether the session is still of use. */
  boolean outlasts(Duration time) throws InterruptedException {
    return !transport.awaitClosed(time) && isOpen();
  }

  /** Refuses every later request. It does not block, and the first reason stands. */
  void giveUp(Message why) {
    ending.compareAndSet(null, why);
  }

  /** Why the session is no longer open. */
  Message ending() {
    return requireNonNullElse(ending.get(), Message.of("link.closedByPeer"));
  }

  /** Frees the server's session if it still answers. Nothing is sent once this has returned. */
  @Override
  public synchronized void close() {
    giveUp(transport.isOpen() ? Message.of("link.closedByUs") : ending());
    boolean interrupted = Thread.interrupted();
    try {
      if (transport.isOpen() && transport.sessionToken().isNotNull()) {
        var goodbye = new CloseSessionRequest(header(timeout), true);
        answer(transport.sendRequestMessage(goodbye), LONGEST_GOODBYE);
        // The answer proves that the server has every byte before it.
        transport.hangUp();
      }
    } catch (LinkException e) {
      LoggerFactory.getLogger(OpcUaClientSession.class)
          .debug("The session will lapse: {}", e.getMessage());
    } finally {
      transport.reset();
      var unused = client.disconnectAsync();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
