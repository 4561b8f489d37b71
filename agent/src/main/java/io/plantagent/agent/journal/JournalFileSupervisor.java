package io.plantagent.agent.journal;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.record.JournalException;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the file open, and gets it back after a failure. While the journal is down for want of
 * room, it can still be read. Only the database's thread calls it, {@link #trouble} and {@link
 * #askForFolder} aside.
 */
final class JournalFileSupervisor {
  private static final Logger LOG = LoggerFactory.getLogger(JournalFileSupervisor.class);
  private static final long LEAST_FREE_BYTES = 1 << 20;

  private final JournalFiles files;
  private final JournalStateFile stateFile;
  private final Consumer<Message> afterLoss;

  private @Nullable OpenJournal journal;

  /** A file that another program has replaced or overwritten. It stays open, for its rows. */
  private @Nullable OpenJournal displaced;

  private boolean writable;
  private boolean hasServed;
  private @Nullable Message damage;
  private volatile @Nullable Message trouble;
  private volatile BooleanSupplier ownsFolder = () -> true;

  /** {@code afterLoss} hears what was done about a damaged file. */
  JournalFileSupervisor(
      JournalFiles files, JournalStateFile stateFile, Consumer<Message> afterLoss) {
    this.files = files;
    this.stateFile = stateFile;
    this.afterLoss = afterLoss;
  }

  void askForFolder(BooleanSupplier ownsFolder) {
    this.ownsFolder = ownsFolder;
  }

  Optional<Message> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Opens the file for reading if it is closed, and throws if it cannot be trusted. */
  OpenJournal forReading() throws SQLException {
    if (damage != null) {
      throw new JournalDamageException(damage);
    }
    if (journal == null) {
      journal = IntegrityCheck.of(files, stateFile).journal();
    }
    return journal;
  }

  OpenJournal forWriting() throws IOException {
    if (!writable || journal == null) {
      throw new JournalException(trouble().orElse(Message.of("journal.readOnly")));
    }
    requireInPlace();
    return journal;
  }

  /** Throws unless the file that is open for writing is the one that a restart would open. */
  void requireInPlace() throws IOException {
    Optional<Message> interference = interference();
    if (interference.isPresent()) {
      throw new JournalDamageException(interference.get());
    }
  }

  /** Opens the file for writing unless it is so, making, upgrading or repairing it first. */
  void open() throws SQLException, IOException {
    if (writable) {
      requireInPlace();
      // The open file is ours whatever the answer, but asking takes back what was deleted.
      boolean unused = ownsFolder.getAsBoolean();
      return;
    }
    prepare().ifPresent(this::report);
    H2File file = H2File.open(files.file(), files.disk());
    try {
      OpenJournal opened = new OpenJournal(file);
      // The file may have been replaced since it was inspected.
      IntegrityCheck.requireWitnessed(opened.counters(), stateFile);
      journal = opened;
    } catch (SQLException | RuntimeException e) {
      file.abandon();
      throw e;
    }
    stateFile.counters().ifPresent(journal::catchUpWith);
    // Later, the loops themselves still have what they could not store.
    Optional<Message> loss = Optional.empty();
    if (!hasServed) {
      ModeChangeRows.reconcile(journal, stateFile);
      loss = OlderCopyCheck.dropLoopsIfSo(files, journal, stateFile);
    }
    journal.commitWithBallast();
    stateFile.record(journal.counters());
    loss.ifPresent(this::report);
    writable = true;
    hasServed = true;
    if (trouble != null) {
      LOG.info("The journal is back");
    }
    trouble = null;
  }

  void compact() throws SQLException, IOException {
    H2File file = forWriting().tables.file();
    letGo();
    file.compactAndClose();
    open();
  }

  /** Takes the journal down, and returns why. */
  Message fail(Throwable failure) {
    keepIfDisplaced();
    release();
    if (damage == null && FailureClassifier.isDamage(failure)) {
      damage =
          failure instanceof JournalDamageException
              ? FailureClassifier.words(failure)
              : Message.of("journal.unreadable");
    }
    Message why =
        displaced != null && Files.notExists(files.folder())
            ? Message.of("journal.folderMissing", files.folder())
            : FailureClassifier.isDamage(failure)
                ? Message.of("journal.damaged", files.file(), requireNonNull(damage))
                : Message.of("journal.failedIn", FailureClassifier.words(failure), files.folder());
    if (!why.equals(trouble)) {
      LOG.error("The journal is down, so every loop holds: {}", why);
      LOG.debug("The journal's failure", failure);
    }
    trouble = why;
    return why;
  }

  void close() throws SQLException, IOException {
    keepIfDisplaced();
    if (displaced != null) {
      // Its rows would go with this process.
      try {
        prepare().ifPresent(this::report);
      } finally {
        releaseDisplaced();
      }
    }
    OpenJournal open = journal;
    letGo();
    if (open != null) {
      open.tables.file().close();
    }
  }

  /** Leaves a sound file of this version in the journal's place, and says if records were lost. */
  private Optional<Message> prepare() throws SQLException, IOException {
    if (!ownsFolder.getAsBoolean()) {
      // As a failure of the disk, so that it replaces an earlier reason why the journal is down.
      throw new IOException(new JournalException(Message.of("journal.folderTaken")));
    }
    // What a crash or a failure left unfinished may be what fills the disk.
    Files.deleteIfExists(files.draft());
    Files.deleteIfExists(H2File.compactedCopyOf(files.file()));
    if (!H2Journal.existsIn(files.folder()) && !hasServed) {
      requireRoom();
      TemporaryJournal.begin(files);
      damage = null;
      return Optional.empty();
    }
    if (trouble != null) {
      requireRoom();
    }
    release();
    try {
      if (damage != null) {
        throw new JournalDamageException(damage);
      }
      int version;
      try (IntegrityCheck.CheckedJournal checked = IntegrityCheck.of(files, stateFile)) {
        version = checked.version();
      }
      if (version < files.schema().version()) {
        requireRoomForCopy();
        LOG.info("Converting the journal for this version. The loops wait until that is done.");
        TemporaryJournal.upgrade(files);
      }
      return Optional.empty();
    } catch (JournalDamageException e) {
      fail(e);
      Message report = JournalRepair.run(files, stateFile, displaced, FailureClassifier.words(e));
      releaseDisplaced();
      damage = null;
      return Optional.of(report);
    }
  }

  private void report(Message loss) {
    LOG.error("No loop stays in auto, because {}", loss);
    afterLoss.accept(loss);
  }

  private Optional<Message> interference() throws IOException {
    return journal == null ? Optional.empty() : journal.tables.file().interference();
  }

  private void keepIfDisplaced() {
    try {
      Optional<Message> interference = interference();
      if (journal != null && interference.isPresent()) {
        damage = interference.get();
        displaced = journal;
        letGo();
        displaced.tables.file().freeze();
      }
    } catch (IOException | SQLException | RuntimeException e) {
      LOG.debug("The open journal has failed too", e);
    }
  }

  private void releaseDisplaced() {
    if (displaced != null) {
      displaced.tables.file().abandon();
    }
    displaced = null;
  }

  private void requireRoom() {
    if (!files.disk().hasRoom(files.folder(), LEAST_FREE_BYTES)) {
      throw new JournalException(Message.of("journal.diskFull"));
    }
  }

  /** A copy that cannot fit would fill the disk at every try, for other programs too. */
  private void requireRoomForCopy() throws IOException {
    long bytes = Files.size(files.file()) + LEAST_FREE_BYTES;
    if (!files.disk().hasRoom(files.folder(), bytes)) {
      // As a failure of the disk, so that it replaces an earlier reason why the journal is down.
      throw new IOException(
          new JournalException(Message.of("journal.noRoomToUpgrade", (bytes >> 20) + 1)));
    }
  }

  private void release() {
    if (journal != null) {
      journal.tables.file().abandon();
    }
    letGo();
  }

  private void letGo() {
    journal = null;
    writable = false;
  }
}
