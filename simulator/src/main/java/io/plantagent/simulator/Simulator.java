package io.plantagent.simulator;

import io.plantagent.config.plant.TagAddress;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.Status;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.TagTable;
import io.plantagent.simulator.server.ServerLifecycle;
import io.plantagent.simulator.works.ClientWrite;
import io.plantagent.simulator.works.ReceivedWrite;
import io.plantagent.simulator.works.Works;
import java.io.IOException;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The simulated plants in real time, served over OPC UA on loopback. Every method may be called
 * from any thread, and has taken effect when it returns. An unknown tag, or a value that its type
 * cannot hold, is an {@link IllegalArgumentException}.
 */
public final class Simulator implements AutoCloseable {
  /** The namespace of the plants' tags, whose string ids are their names. */
  public static final String NAMESPACE = TagSpec.NAMESPACE;

  private static final Logger LOG = LoggerFactory.getLogger(Simulator.class);

  private final Scenario scenario;
  private final Works works;
  private final ServerLifecycle server;
  private final List<Consumer<ReceivedWrite>> listeners = new CopyOnWriteArrayList<>();
  private final PeriodicJobRunner jobs = new PeriodicJobRunner();

  private Simulator(Scenario scenario, int port) throws IOException {
    this.scenario = scenario;
    works = new Works(scenario, InstantSource.system(), jobs::elapsed);
    server = new ServerLifecycle(works, scenario.security(), port, this::receive);
  }

  /**
   * Starts the plants, and returns once the server listens.
   *
   * @param port 0 for any free one
   * @throws SimulatorException if the port is taken or the scenario cannot be played
   */
  public static Simulator start(Scenario scenario, int port) {
    if (port < 0 || port > 65_535) {
      throw new SimulatorException(
          port + " is not a port. Give one from 1 to 65535, or 0 for any that is free.", null);
    }
    Simulator simulator;
    try {
      scenario.faults().forEach(timed -> scenario.security().check(timed.fault()));
      simulator = new Simulator(scenario, port);
    } catch (IOException e) {
      throw SimulatorException.of(e, port);
    } catch (IllegalArgumentException e) {
      throw new SimulatorException(String.valueOf(e.getMessage()), e);
    }
    try {
      simulator.follow();
    } catch (RuntimeException e) {
      simulator.close();
      throw e;
    }
    // Only now, or an early fault could be over before any client was able to meet it.
    simulator.jobs.start(simulator.works::advance, simulator::follow);
    return simulator;
  }

  public URI endpoint() {
    return server.endpoint();
  }

  public int port() {
    return endpoint().getPort();
  }

  /** Every tag, the plants' first. */
  public List<TagSpec> tags() {
    return works.tags();
  }

  /** A tag's node id, by namespace URI. */
  public TagAddress address(String name) {
    return tags().stream()
        .filter(spec -> spec.name().equals(name))
        .findAny()
        .orElseThrow(() -> TagTable.unknown(name))
        .node();
  }

  /** The plant's own value, whatever a fault shows to clients. */
  public TagValue get(String name) {
    return works.get(name);
  }

  public double number(String name) {
    return works.number(name);
  }

  public boolean flag(String name) {
    return works.flag(name);
  }

  /**
   * Sets any tag, as the plant itself would: past the faults, and not among {@link #writes}. A tag
   * that the simulation drives stays pinned until {@link #release}.
   */
  public void set(String name, TagValue value) {
    works.set(name, value);
  }

  public void set(String name, double value) {
    set(name, new TagValue.Numeric(value));
  }

  public void set(String name, boolean value) {
    set(name, new TagValue.Flag(value));
  }

  /** Gives a pinned tag back to the simulation. */
  public void release(String name) {
    works.release(name);
  }

  /** Replaces the tag's quality. While it is Bad, clients see the last good value beside it. */
  public void setQuality(String name, Status status) {
    works.replace(
        fault -> fault instanceof Fault.Quality old && old.tag().equals(name),
        new Fault.Quality(name, status));
  }

  /** Begins a fault, which lasts until it is cleared. */
  public void inject(Fault fault) {
    scenario.security().check(fault);
    works.replace(fault::equals, fault);
    follow();
  }

  /** Ends the fault that equals this one. */
  public void clear(Fault fault) {
    works.clear(fault::equals);
    follow();
  }

  /** Ends every fault now in force, qualities included. */
  public void clearFaults() {
    works.clear(fault -> true);
    follow();
  }

  /** Drops every connection and session, and listens again on the same port. The plants run on. */
  public void restart() {
    inject(new Fault.Restart());
  }

  /** The latest 50,000 client writes, refused ones included, oldest first. */
  public List<ReceivedWrite> writes() {
    return works.writes();
  }

  /** Those of {@link #writes} that went to one tag. */
  public List<ReceivedWrite> writes(String name) {
    works.get(name);
    return writes().stream().filter(write -> write.tag().equals(name)).toList();
  }

  /**
   * Hears each client write after it has taken effect, and before the next of its call or the
   * answer. The listener may set tags and faults, except those that stop the server.
   */
  public void onWrite(Consumer<ReceivedWrite> listener) {
    listeners.add(listener);
  }

  public int sessions() {
    return server.sessions();
  }

  /** Open TCP connections. */
  public int connections() {
    return server.connections();
  }

  public int subscriptions() {
    return server.subscriptions();
  }

  /** The certificate that the server shows now; empty without security or logins. */
  public Optional<X509Certificate> certificate() {
    return server.certificate();
  }

  @Override
  public void close() {
    server.close();
    jobs.close();
  }

  private void follow() {
    try {
      server.follow();
    } catch (IOException e) {
      throw SimulatorException.of(e, port());
    }
  }

  private ReceivedWrite receive(ClientWrite write) {
    ReceivedWrite received = works.write(write);
    for (Consumer<ReceivedWrite> listener : listeners) {
      try {
        listener.accept(received);
      } catch (RuntimeException e) {
        LOG.error("A write listener failed on {}", received, e);
      }
    }
    return received;
  }
}
