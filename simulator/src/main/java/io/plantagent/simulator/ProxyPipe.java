package io.plantagent.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One direction of a relayed connection. It reads ahead, so what it holds outlives the sender. */
final class ProxyPipe {
  private static final Logger LOG = LoggerFactory.getLogger(ProxyPipe.class);
  private static final int MOST_HELD_BYTES = 1 << 20;

  record Shape(boolean stalled, Duration delay) {
    static final Shape CLEAR = new Shape(false, Duration.ZERO);

    Shape stall() {
      return new Shape(true, delay);
    }
  }

  /** With no bytes, the sender's close. */
  private record Chunk(ByteBuffer bytes, long cameAtNanos) {}

  private final Socket from;
  private final Socket to;
  private final Consumer<byte[]> tap;
  private final Deque<Chunk> held = new ArrayDeque<>();
  private long heldBytes;
  private Shape shape;
  private boolean abandoned;

  /** {@code tap} sees each piece as it comes, in time to change its fate. */
  ProxyPipe(Socket from, Socket to, Shape shape, Consumer<byte[]> tap) {
    this.tap = tap;
    this.from = from;
    this.to = to;
    this.shape = shape;
  }

  static void spawn(Runnable job) {
    Thread thread = new Thread(job, "simulator-proxy");
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs {@code ended} once the sender's close has been passed on, or the receiver is gone. */
  void start(Runnable ended) {
    spawn(this::receive);
    spawn(
        () -> {
          deliver();
          abandon();
          ended.run();
        });
  }

  synchronized void shape(UnaryOperator<Shape> change) {
    shape = change.apply(shape);
    notifyAll();
  }

  synchronized long heldBytes() {
    return heldBytes;
  }

  synchronized void abandon() {
    abandoned = true;
    held.clear();
    heldBytes = 0;
    notifyAll();
  }

  private void receive() {
    byte[] buffer = new byte[8192];
    try {
      try {
        InputStream in = from.getInputStream();
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
          byte[] bytes = Arrays.copyOf(buffer, count);
          tap.accept(bytes);
          hold(bytes);
        }
      } catch (IOException e) {
        LOG.debug("The sender is gone", e);
      }
      hold(new byte[0]);
    } catch (InterruptedException e) {
      abandon();
    }
  }

  private void deliver() {
    try {
      for (byte[] bytes = nextDue(); bytes.length > 0; bytes = nextDue()) {
        to.getOutputStream().write(bytes);
      }
      to.shutdownOutput();
    } catch (IOException | InterruptedException e) {
      LOG.debug("The receiver is gone", e);
    }
  }

  private synchronized void hold(byte[] bytes) throws InterruptedException {
    while (!abandoned && heldBytes >= MOST_HELD_BYTES) {
      wait();
    }
    if (!abandoned) {
      held.addLast(new Chunk(ByteBuffer.wrap(bytes), System.nanoTime()));
      heldBytes += bytes.length;
      notifyAll();
    }
  }

  private synchronized byte[] nextDue() throws InterruptedException {
    while (!abandoned) {
      Chunk first = held.peekFirst();
      if (first == null || shape.stalled()) {
        wait();
        continue;
      }
      long earlyNanos = shape.delay().toNanos() - (System.nanoTime() - first.cameAtNanos());
      if (earlyNanos <= 0) {
        held.removeFirst();
        heldBytes -= first.bytes().capacity();
        notifyAll();
        return first.bytes().array();
      }
      TimeUnit.NANOSECONDS.timedWait(this, earlyNanos);
    }
    return new byte[0];
  }
}
