package io.plantagent.agent.runtime;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.base.FileChangeDetector;
import io.plantagent.agent.cli.admin.ReloadResult;
import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.JournalException;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistake;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes up edits of the plant file: whole and on record, or not at all. */
public final class PlantFileReloader {
  /** The running loops that follow the file. */
  public interface Loops {
    /**
     * Brings the loops to {@code plant}. All that can fail comes first, and then {@code commit}; if
     * either throws, nothing has changed. Loops that {@code fresh} does not name run on.
     *
     * @param cause of the first decision of each loop that starts
     * @param fresh each loop to start, or start again, with the reason for its first decision
     * @param beforeRecovery for the environment of each of those
     */
    void take(
        BoundPlantFile plant,
        Cause cause,
        Map<String, Message> fresh,
        Runnable commit,
        Runnable beforeRecovery);

    /** Calls {@code ControlLoop.approveTable} on the loop's own thread, and waits for it. */
    List<Message> approveTable(String loop, String id, Consumer<List<Message>> record);
  }

  private static final Logger LOG = LoggerFactory.getLogger(PlantFileReloader.class);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

  /** What a refused edit lacks may be in a file that is not watched, or the journal. */
  private static final Duration RETRY = Duration.ofSeconds(10);

  private static final Duration SLOWEST_RETRY = Duration.ofMinutes(5);

  private final Loops loops;
  private final Journal journal;
  private final PlantFile.Secrets secrets;
  private final Clocks clocks;
  private final FileChangeDetector saves;
  private final ActivePlantFileStore inForce;
  private PlantFile file;

  /** A line for each mistake; empty unless the last edit was refused. */
  private volatile List<Message> refusal = List.of();

  private long refusedNanos;
  private Duration retry = RETRY;
  private volatile boolean closed;

  public PlantFileReloader(
      PlantFile file, Loops loops, Journal journal, Clocks clocks, PlantFile.Secrets secrets) {
    this.file = file;
    this.loops = loops;
    this.secrets = secrets;
    this.inForce = new ActivePlantFileStore(file, journal, clocks);
    this.journal = journal;
    this.clocks = clocks;
    this.saves = new FileChangeDetector(clocks, Duration.ofSeconds(2));
    saves.watch(filesOf(file));
  }

  /**
   * Starts every loop of the first reading. {@code openJournal} may throw, and then none starts.
   */
  public void start(BoundPlantFile plant, Runnable openJournal) {
    if (!plant.brokenTables().isEmpty()) {
      openJournal.run();
      if (journal.trouble().isEmpty()) {
        plant.requireRightSettings(file.loops().keySet(), journal, false);
      }
    }
    Map<String, Message> all = new LinkedHashMap<>();
    file.loops().keySet().forEach(loop -> all.put(loop, Message.of("cause.agentStarted")));
    loops.take(plant, Cause.AGENT_STARTED, all, openJournal, inForce::settle);
  }

  /** Why the file on disk is not the one in force, if that is known: the first mistake. */
  public Optional<Message> refusal() {
    return refusal.stream().findFirst();
  }

  /** The journal was repaired. Never waits. */
  void recordsLost() {
    inForce.recordsLost();
  }

  /** From now on, looks for saved edits. */
  void follow() {
    DaemonThreads.start(
        "plant-file",
        () -> {
          while (!closed) {
            Clocks.SYSTEM.pause(POLL_INTERVAL);
            pollForSave();
          }
        });
  }

  /** As {@link #reload(String, boolean)}, if {@code named} is the file that the agent runs on. */
  synchronized ReloadResult reload(Path named, String who) {
    if (!isSameFile(named, file.path())) {
      throw new BadInputException(
          "The agent on this data folder runs "
              + file.path().toAbsolutePath().normalize()
              + ". Edit that file, or restart the agent on this one.");
    }
    return reload(who, false);
  }

  /**
   * Reads the file again, and returns what changed and any warnings.
   *
   * @param onSave whether only a save asks for it, and no person
   * @throws BadInputException if the file has mistakes, or the edit takes a restart
   * @throws JournalException if the edit cannot be recorded
   */
  private synchronized ReloadResult reload(String who, boolean onSave) {
    if (closed) {
      throw new BadInputException("The agent is stopping. It reads the file when it next starts.");
    }
    try {
      ReloadResult done = readAndTake(who, onSave);
      refusal = List.of();
      return done;
    } catch (BadInputException e) {
      refuse(e.lines());
      throw e;
    } catch (JournalException e) {
      refuse(List.of(Message.of("edit.journalDown", e.reason())));
      throw e;
    }
  }

  /** For a caller with nobody to tell but the log. */
  public void reloadQuietly(String who) {
    reloadQuietly(who, false);
  }

  private void reloadQuietly(String who, boolean onSave) {
    try {
      reload(who, onSave);
    } catch (BadInputException | JournalException e) {
      LOG.debug("The plant file was refused", e);
    } catch (RuntimeException e) {
      LOG.error("Reading the plant file again met an internal error", e);
    }
  }

  /**
   * For a demo, whose plant has just changed its pace. {@code save} writes the new time scale into
   * the file.
   */
  synchronized void changeTimeScale(String who, Runnable save) {
    save.run();
    BoundPlantFile plant =
        BoundPlantFile.readToRun(YamlFile.read(file.path(), new Mistakes()), clocks, secrets);
    PlantFileSummary summary = PlantFileSummary.of(plant.file());
    PlantFileChanges changes = inForce.changesTo(plant.file(), summary);
    plant
        .file()
        .loops()
        .keySet()
        .forEach(
            loop ->
                changes
                    .loops()
                    .putIfAbsent(
                        loop,
                        Message.of(
                            "edit.timeScaleIsNow", TextFormat.number(plant.file().timeScale()))));
    take(plant, summary, changes, who);
  }

  /** Waits for a reload under way. */
  synchronized void close() {
    closed = true;
  }

  /** Takes up a saved edit that has settled. Call it twice a second. */
  public synchronized void pollForSave() {
    if (file.reload() != PlantFile.Reload.ON_SAVE) {
      return;
    }
    if (saves.hasSettled()
        || (!refusal.isEmpty() && saves.isStill() && clocks.passed(refusedNanos, retry))) {
      reloadQuietly(Signers.SAVED_EDIT.toString(), true);
    }
  }

  private ReloadResult readAndTake(String who, boolean onSave) {
    Mistakes mistakes = new Mistakes();
    BoundPlantFile plant =
        BoundPlantFile.readToRun(YamlFile.read(file.path(), mistakes), clocks, secrets);
    if (onSave && !saves.isStill()) {
      // It was saved again during the reading, which may have met half a file.
      return new ReloadResult(List.of(), List.of());
    }
    PlantFileSummary summary = PlantFileSummary.of(plant.file());
    PlantFileChanges changes =
        inForce.changesTo(plant.file(), summary).whileRunning(file, plant.file());
    if (onSave && !changes.risks().isEmpty()) {
      throw new BadInputException(
          List.of(Message.of("edit.needsReload", changes.risks().get(0).clause())));
    }
    plant.requireRightSettings(changes.loops().keySet(), journal, true);
    List<String> warnings = mistakes.warnings().stream().map(Mistake::toString).toList();
    if (!changes.lines().isEmpty()) {
      take(plant, summary, changes, who);
      warnings.forEach(warning -> LOG.warn("{}", warning));
    }
    ReloadResult done =
        new ReloadResult(changes.lines().stream().map(Message::toString).toList(), warnings);
    return onSave ? done : approveTables(plant, who, done);
  }

  private void take(
      BoundPlantFile plant, PlantFileSummary summary, PlantFileChanges changes, String who) {
    PlantFileEdit edit = new PlantFileEdit(changes.lines(), new Signature(who, clocks.now()));
    loops.take(
        plant,
        Cause.LOOP_EDITED,
        changes.loops(),
        () -> inForce.takeUp(plant.file(), summary, edit),
        inForce::settle);
    file = plant.file();
    saves.watch(filesOf(file));
    LOG.info("The plant file was reloaded by {}. {}", who, Message.sentences(edit.summary()));
  }

  /** Approves each waiting table as this reading found it, and adds that to what was done. */
  private ReloadResult approveTables(BoundPlantFile plant, String who, ReloadResult done) {
    List<String> lines = new ArrayList<>(done.changes());
    List<String> warnings = new ArrayList<>(done.warnings());
    for (Map.Entry<String, String> table : plant.tableIds().entrySet()) {
      try {
        approveTable(table.getKey(), table.getValue(), who)
            .forEach(line -> lines.add(line.toString()));
      } catch (BadInputException busy) {
        warnings.add("No table of this loop was approved. " + busy.getMessage());
      }
    }
    return new ReloadResult(lines, warnings);
  }

  /** Returns what changed, or nothing if the loop has no table that waits under {@code id}. */
  public synchronized List<Message> approveTable(String loop, String id, String who) {
    PlantFile current = file;
    return loops.approveTable(
        loop,
        id,
        lines -> {
          PlantFileEdit edit = new PlantFileEdit(lines, new Signature(who, clocks.now()));
          journal.takeUp(current, edit);
          LOG.info("{} approved a table. {}", who, Message.sentences(edit.summary()));
        });
  }

  private void refuse(List<Message> why) {
    if (!why.equals(refusal)) {
      why.stream()
          .flatMap(mistake -> mistake.toString().lines())
          .forEach(line -> LOG.error("The plant file was not reloaded: {}", line));
    }
    retry =
        why.equals(refusal)
            ? Collections.min(List.of(retry.multipliedBy(2), SLOWEST_RETRY))
            : RETRY;
    refusal = why;
    refusedNanos = clocks.nanos();
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  private static Set<Path> filesOf(PlantFile plant) {
    Set<Path> files = new HashSet<>(Set.of(plant.path()));
    plant.loops().values().forEach(loop -> files.add(loop.model().file()));
    return files;
  }
}
