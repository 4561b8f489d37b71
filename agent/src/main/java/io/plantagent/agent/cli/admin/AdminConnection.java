package io.plantagent.agent.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.plantagent.agent.base.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import jdk.net.ExtendedSocketOptions;

/** One call on the control socket: a JSON message each way, each within a time limit. */
final class AdminConnection implements AutoCloseable {
  private final SocketChannel channel;

  AdminConnection(SocketChannel channel) {
    this.channel = channel;
  }

  void send(Object message, Duration limit) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Json.write(message).getBytes(UTF_8));
    within(
        limit,
        () -> {
          while (bytes.hasRemaining()) {
            channel.write(bytes);
          }
          return channel.shutdownOutput();
        });
  }

  /** Throws {@link UncheckedIOException} for text that is no such message. */
  <T> T receive(Class<T> type, int mostBytes, Duration limit) throws IOException {
    byte[] bytes = within(limit, () -> Channels.newInputStream(channel).readNBytes(mostBytes));
    return Optional.ofNullable(Json.read(new String(bytes, UTF_8), type))
        .orElseThrow(() -> new UncheckedIOException(new IOException("The message is empty")));
  }

  /** By the system's word, not the caller's. */
  String peer() throws IOException {
    return channel.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)
        ? channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName()
        : System.getProperty("user.name");
  }

  private interface Transfer<T> {
    T run() throws IOException;
  }

  /** A Unix domain socket has no time-out of its own, so a timer hangs up. */
  private <T> T within(Duration limit, Transfer<T> transfer) throws IOException {
    CompletableFuture<Boolean> inTime = new CompletableFuture<>();
    CompletableFuture<?> unused =
        inTime
            .completeOnTimeout(false, limit.toNanos(), NANOSECONDS)
            .thenAccept(
                done -> {
                  if (!done) {
                    close();
                  }
                });
    try {
      return transfer.run();
    } catch (IOException e) {
      throw inTime.isDone() ? new SocketTimeoutException("No answer in time") : e;
    } finally {
      inTime.complete(true);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // The other end has gone already.
    }
  }
}
