package io.plantagent.agent.runtime;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.ProductVersion;
import io.plantagent.agent.cli.admin.AdminRequestHandler;
import io.plantagent.agent.cli.admin.AdminServer;
import io.plantagent.agent.cli.admin.DataFolderLock;
import io.plantagent.agent.cli.admin.LoopModes;
import io.plantagent.agent.cli.admin.ReloadResult;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.loop.input.OutputChoice;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.connectors.LinkHealth;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A plant's loops, running. */
public final class RunningAgent implements LoopModes, AdminRequestHandler.Reloading, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunningAgent.class);

  /** What to close, last opened first. */
  private final Deque<Runnable> closers = new ArrayDeque<>();

  private @Nullable Journal journal;
  private volatile @Nullable LoopRegistry registry;
  private volatile @Nullable PlantFileReloader reloader;

  private RunningAgent() {}

  /**
   * Starts the loops, whether or not their servers are up.
   *
   * @param whenLocked runs once the data folder is known to be ours alone
   * @param listener hears each decision, and must not block
   * @throws BadInputException if another agent has the data folder, or it or its journal cannot be
   *     used
   */
  public static RunningAgent start(
      BoundPlantFile plant, Clocks clocks, Runnable whenLocked, Consumer<Decision> listener) {
    return start(
        plant,
        clocks,
        whenLocked,
        listener,
        afterLoss -> H2Journal.forWriting(plant.file(), clocks, afterLoss));
  }

  /** The same, on a journal that {@code opener} starts to open, as on a disk that can be filled. */
  public static RunningAgent start(
      BoundPlantFile plant,
      Clocks clocks,
      Runnable whenLocked,
      Consumer<Decision> listener,
      Function<Consumer<Message>, H2Journal> opener) {
    RunningAgent agent = new RunningAgent();
    boolean started = false;
    try {
      DataFolderLock claim = agent.claim(plant.file().data(), clocks);
      whenLocked.run();
      agent.open(claim, plant, clocks, listener, opener);
      started = true;
      return agent;
    } finally {
      if (!started) {
        agent.close();
      }
    }
  }

  private DataFolderLock claim(Path data, Clocks clocks) {
    DataFolderLock claim =
        DataFolderLock.awaitClaim(data, clocks)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Another agent is already running on the data folder "
                            + DataFolderLock.describeClaim(data)
                            + ". Stop it first, or give this plant file its own data folder."));
    closers.push(claim::close);
    return claim;
  }

  private void open(
      DataFolderLock claim,
      BoundPlantFile plant,
      Clocks clocks,
      Consumer<Decision> listener,
      Function<Consumer<Message>, H2Journal> opener) {
    PlantFile file = plant.file();
    AdminServer adminServer = new AdminServer(file.data());
    closers.push(adminServer::close);
    DataFolderLock journalLock = DataFolderLock.awaitJournal(file.data(), clocks);
    closers.push(journalLock::close);
    H2Journal journal = opener.apply(this::dropRunningLoops);
    closers.push(journal::close);
    this.journal = journal;
    LoopRegistry registry = new LoopRegistry(journal, clocks, listener);
    closers.push(registry::close);
    this.registry = registry;
    reloader = new PlantFileReloader(file, registry, journal, clocks, PlantFile.Secrets.NEEDED);
    reloader.start(plant, journal::awaitOpen);
    closers.push(reloader::close);
    // Now also ahead of the loops, so that no command waits for one that has stopped.
    closers.push(adminServer::close);
    adminServer.serve(new AdminRequestHandler(journal, journal::backUp, this, clocks, this));
    journal.askForFolder(
        () -> {
          boolean ours = claim.renew() && journalLock.renew();
          if (ours) {
            adminServer.renew();
          }
          return ours;
        });
    journal.startHousekeeping();
    LOG.info(
        "plant-agent {} is running {}, with its data in {}",
        ProductVersion.CURRENT,
        String.join(", ", loops()),
        file.data().toAbsolutePath().normalize());
  }

  /** From now on, takes up the plant file whenever it is saved, unless it says otherwise. */
  public void followSaves() {
    requireNonNull(reloader).follow();
  }

  /** Reads the plant file again, and tells only the log how that went. */
  public void reloadQuietly(String who) {
    requireNonNull(reloader).reloadQuietly(who);
  }

  @Override
  public ReloadResult reload(Path file, String who) {
    return requireNonNull(reloader).reload(file, who);
  }

  /**
   * For a demo: every loop goes on at the time scale that {@code save} writes into the plant file.
   */
  public void changeTimeScale(String who, Runnable save) {
    requireNonNull(reloader).changeTimeScale(who, save);
  }

  /** Why the plant file on disk is not the one in force, if that is known. */
  public Optional<Message> refusedEdit() {
    return requireNonNull(reloader).refusal();
  }

  @Override
  public Set<String> loops() {
    return runners().keySet();
  }

  @Override
  public LoopStatus status(String loop) {
    return runner(loop).status();
  }

  @Override
  public void set(String loop, Mode mode, String who) {
    runner(loop).setMode(any -> true, mode, who).run();
  }

  @Override
  public void forget(String loop, String who) {
    runner(loop).forget(who);
  }

  /** Takes every loop in auto to advisory. All are told before any is waited for. */
  public void leaveAuto(String who) {
    runners().values().stream()
        .map(runner -> runner.setMode(Mode.AUTO::equals, Mode.ADVISORY, who))
        .toList()
        .forEach(Runnable::run);
  }

  /** Empty if {@code id} is not the loop's open advice. */
  public Optional<Decision> accept(String loop, long id, String who) {
    return runner(loop).handle(running -> running.accept(id, who));
  }

  /** Empty if {@code id} is not the loop's open advice. */
  public Optional<Decision> reject(String loop, long id, String who, String why) {
    return runner(loop).handle(running -> running.reject(id, who, why));
  }

  /**
   * Approves a loop's waiting table, and returns what changed. Empty if {@code id} does not wait.
   */
  public List<Message> approveTable(String loop, String id, String who) {
    return requireNonNull(reloader).approveTable(loop, id, who);
  }

  /** Changes what the console has chosen for an output. No later write goes against it. */
  public void restrict(String loop, String output, UnaryOperator<OutputChoice> change, String who) {
    runner(loop)
        .operate(
            running -> {
              running.restrict(output, change, who);
              return true;
            });
  }

  /** Enters, corrects or withdraws a value of a manual input. No step is written while it waits. */
  public void enter(String loop, String input, EntryRequest request, String who) {
    runner(loop)
        .operate(
            running -> {
              running.enter(input, request, who);
              return true;
            });
  }

  /** Asks for a decision, and returns at once. */
  public void decide(String loop, String who) {
    runner(loop)
        .request(Cause.REQUESTED, Message.of("runtime.decisionRequested", Signers.nameOf(who)));
  }

  /** Never waits for the loop. */
  public LoopSnapshot snapshot(String loop) {
    return runner(loop).snapshot();
  }

  /** Every loop's, in the plant file's order. */
  public Map<String, LoopSnapshot> snapshots() {
    Map<String, LoopSnapshot> snapshots = new LinkedHashMap<>();
    runners().forEach((name, runner) -> snapshots.put(name, runner.snapshot()));
    return snapshots;
  }

  /** By server. */
  public Map<String, LinkHealth> links() {
    Map<String, LinkHealth> health = new LinkedHashMap<>();
    requireNonNull(registry).links().forEach((server, link) -> health.put(server, link.health()));
    return health;
  }

  public Journal journal() {
    return requireNonNull(journal);
  }

  /** A loop that has yet to start finds its drop in the journal. */
  private void dropRunningLoops(Message reason) {
    Optional.ofNullable(reloader).ifPresent(PlantFileReloader::recordsLost);
    runners().values().forEach(runner -> runner.drop(reason));
  }

  private LoopRunner runner(String loop) {
    LoopRunner runner = runners().get(loop);
    if (runner == null) {
      throw new BadInputException(List.of(Message.of("runtime.loopGone", loop)));
    }
    return runner;
  }

  private Map<String, LoopRunner> runners() {
    LoopRegistry now = registry;
    return now == null ? Map.of() : now.runners();
  }

  @Override
  public void close() {
    for (Runnable closer = closers.poll(); closer != null; closer = closers.poll()) {
      try {
        closer.run();
      } catch (RuntimeException e) {
        LOG.warn("Part of the agent did not stop cleanly", e);
      }
    }
  }
}
