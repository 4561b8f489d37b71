package io.plantagent.connectors.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSecureChannelRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.util.Unit;
import org.eclipse.milo.opcua.stack.transport.client.AbstractUascClientTransport;
import org.eclipse.milo.opcua.stack.transport.client.ClientApplicationContext;
import org.eclipse.milo.opcua.stack.transport.client.OpcClientTransportConfig;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;
import org.eclipse.milo.opcua.stack.transport.client.uasc.ClientSecureChannel;
import org.eclipse.milo.opcua.stack.transport.client.uasc.InboundUascResponseHandler.DelegatingUascResponseHandler;
import org.eclipse.milo.opcua.stack.transport.client.uasc.UascClientAcknowledgeHandler;
import org.jspecify.annotations.Nullable;

/**
 * Milo's secure channel on one socket that is never opened again. Milo's own transport reconnects
 * and holds requests until it has, so a setpoint could land long after an outage.
 */
final class SingleUseTransport extends AbstractUascClientTransport {
  private static final long CLOSE_WAIT_MILLIS = 1_000;

  private final OpcTcpClientTransportConfig settings;
  private final InetSocketAddress address;
  private final int timeoutMillis;
  private final CompletableFuture<ClientSecureChannel> handshake = new CompletableFuture<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Channel socket;
  private volatile long heardNanos = System.nanoTime();
  private volatile NodeId sessionToken = NodeId.NULL_VALUE;
  private volatile Consumer<PublishResponse> subscriber = response -> {};

  SingleUseTransport(InetSocketAddress address, Duration timeout) {
    this(
        OpcTcpClientTransportConfig.newBuilder()
            .setAcknowledgeTimeout(uint(timeout.toMillis()))
            .build(),
        address,
        timeout);
  }

  private SingleUseTransport(
      OpcTcpClientTransportConfig settings, InetSocketAddress address, Duration timeout) {
    super(settings);
    this.settings = settings;
    this.address = address;
    this.timeoutMillis = Math.toIntExact(timeout.toMillis());
  }

  @Override
  public OpcClientTransportConfig getConfig() {
    return settings;
  }

  @Override
  public CompletableFuture<Unit> connect(ClientApplicationContext application) {
    ChannelFuture connecting =
        new Bootstrap()
            .group(settings.getEventLoop())
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, timeoutMillis)
            .option(ChannelOption.TCP_NODELAY, true)
            // After a plain close, or our death, the kernel would go on sending a write that a
            // pulled cable held up. Without lingering it drops the bytes.
            .option(ChannelOption.SO_LINGER, 0)
            .handler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new DelegatingUascResponseHandler(SingleUseTransport.this),
                            new UascClientAcknowledgeHandler(
                                settings, application, requestId::getAndIncrement, handshake));
                  }
                })
            .connect(address);
    socket = connecting.channel();
    var unused =
        connecting.addListener(
            attempt -> {
              if (!attempt.isSuccess()) {
                handshake.completeExceptionally(
                    new UaException(StatusCodes.Bad_ConnectionRejected, attempt.cause()));
              }
            });
    int largestChunk = application.getEncodingContext().getEncodingLimits().getMaxChunkSize();
    return handshake.thenApply(
        secured -> {
          PreviousTokenHandler.addIfNeeded(secured, largestChunk);
          return Unit.VALUE;
        });
  }

  @Override
  protected CompletableFuture<Channel> getChannel() {
    if (closed.getCount() == 0 && !handshake.isCompletedExceptionally()) {
      return CompletableFuture.failedFuture(new UaException(StatusCodes.Bad_ConnectionClosed));
    }
    return handshake.thenApply(ClientSecureChannel::getChannel);
  }

  @Override
  public void handleResponse(long id, UaResponseMessageType response) {
    heardNanos = System.nanoTime();
    if (response instanceof CreateSessionResponse session) {
      // Milo forgets a session whose login fails, and the server would keep it open.
      sessionToken = session.getAuthenticationToken();
    } else if (response instanceof PublishResponse published) {
      publishResponseQueue.submit(() -> subscriber.accept(published));
    }
    super.handleResponse(id, response);
  }

  @Override
  public void handleChannelInactive() {
    handshake.completeExceptionally(new UaException(StatusCodes.Bad_ConnectionClosed));
    closed.countDown();
    super.handleChannelInactive();
  }

  /** Hands over each answer to a Publish in the order of arrival, which futures do not keep. */
  void onPublish(Consumer<PublishResponse> subscriber) {
    this.subscriber = subscriber;
  }

  /** The token of the session that the server made on this socket, or the null id. */
  NodeId sessionToken() {
    return sessionToken;
  }

  /** Whether an OPC UA server has opened a secure channel on this socket. */
  boolean hasShakenHands() {
    return handshake.isDone() && !handshake.isCompletedExceptionally();
  }

  /** When the server last answered anything. */
  long heardNanos() {
    return heardNanos;
  }

  boolean isOpen() {
    Channel channel = socket;
    return closed.getCount() > 0 && channel != null && channel.isActive();
  }

  /** Waits for at most {@code time}, and says whether the socket has closed. */
  boolean awaitClosed(Duration time) throws InterruptedException {
    return closed.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Says goodbye and closes. Only for when the server has answered every write. */
  void hangUp() {
    Channel channel = socket;
    if (channel != null && isOpen() && handshake.isDone()) {
      try {
        channel.config().setOption(ChannelOption.SO_LINGER, -1);
        var header =
            new RequestHeader(
                NodeId.NULL_VALUE, DateTime.now(), uint(0), uint(0), null, uint(0), null);
        channel.pipeline().fireUserEventTriggered(new CloseSecureChannelRequest(header));
      } catch (ChannelException e) {
        logger.debug("The server closed the socket first.", e);
      }
    }
    reset();
  }

  /** Closes the socket. Nothing leaves this machine once it has returned. */
  void reset() {
    closed.countDown();
    Channel channel = socket;
    if (channel != null) {
      channel.close().awaitUninterruptibly(CLOSE_WAIT_MILLIS);
    }
  }

  /** Milo calls this on its own threads, after {@link #reset} has done the work. */
  @Override
  public CompletableFuture<Unit> disconnect() {
    return CompletableFuture.completedFuture(Unit.VALUE);
  }
}
