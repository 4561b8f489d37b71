package io.plantagent.agent.journal;

import io.plantagent.agent.record.JournalException;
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
final class Keeper {
  private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);
  private static final long LEAST_FREE_BYTES = 1 << 20;

  private final Site site;
  private final Witness witness;
  private final Consumer<String> afterLoss;

  private @Nullable Ledger ledger;

  /** A file that another program has replaced or overwritten. It stays open, for its rows. */
  private @Nullable Ledger displaced;

  private boolean writable;
  private boolean hasServed;
  private @Nullable String damage;
  private volatile @Nullable String trouble;
  private volatile BooleanSupplier ownsFolder = () -> true;

  /** {@code afterLoss} hears what was done about a damaged file. */
  Keeper(Site site, Witness witness, Consumer<String> afterLoss) {
    this.site = site;
    this.witness = witness;
    this.afterLoss = afterLoss;
  }

  void askForFolder(BooleanSupplier ownsFolder) {
    this.ownsFolder = ownsFolder;
  }

  Optional<String> trouble() {
    return Optional.ofNullable(trouble);
  }

  /** Opens the file for reading if it is closed, and throws if it cannot be trusted. */
  Ledger forReading() throws SQLException {
    if (damage != null) {
      throw new DamageException(damage);
    }
    if (ledger == null) {
      ledger = Inspection.of(site, witness).ledger();
    }
    return ledger;
  }

  Ledger forWriting() throws IOException {
    if (!writable || ledger == null) {
      throw new JournalException(trouble().orElse("it is not open for writing"));
    }
    requireInPlace();
    return ledger;
  }

  /** Throws unless the file that is open for writing is the one that a restart would open. */
  void requireInPlace() throws IOException {
    Optional<String> interference = interference();
    if (interference.isPresent()) {
      throw new DamageException(interference.get());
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
    H2File file = H2File.open(site.file(), site.disk());
    try {
      Ledger opened = new Ledger(file);
      // The file may have been replaced since it was inspected.
      Inspection.requireWitnessed(opened.tally(), witness);
      ledger = opened;
    } catch (SQLException | RuntimeException e) {
      file.abandon();
      throw e;
    }
    witness.tally().ifPresent(ledger::catchUpWith);
    // Later, the loops themselves still have what they could not store.
    Optional<String> loss = Optional.empty();
    if (!hasServed) {
      ModeRows.reconcile(ledger, witness);
      loss = OlderCopy.dropLoopsIfSo(site, ledger, witness);
    }
    ledger.commitWithBallast();
    witness.record(ledger.tally());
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
  String fail(Throwable failure) {
    keepIfDisplaced();
    release();
    if (damage == null && Failures.isDamage(failure)) {
      damage =
          failure instanceof DamageException
              ? Failures.words(failure)
              : "the database cannot read it";
    }
    String why =
        displaced != null && Files.notExists(site.folder())
            ? "the data folder " + site.folder() + " is missing; put it back, or make an empty one"
            : Failures.isDamage(failure)
                ? site.file() + " is damaged (" + damage + "); a running agent rebuilds it"
                : Failures.words(failure) + " (in " + site.folder() + ")";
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
    Ledger open = ledger;
    letGo();
    if (open != null) {
      open.tables.file().close();
    }
  }

  /** Leaves a sound file of this version in the journal's place, and says if records were lost. */
  private Optional<String> prepare() throws SQLException, IOException {
    if (!ownsFolder.getAsBoolean()) {
      throw new IOException(
          "the data folder was replaced, and this agent cannot lock the new one; stop any other"
              + " agent that uses it");
    }
    // What a crash or a failure left unfinished may be what fills the disk.
    Files.deleteIfExists(site.draft());
    Files.deleteIfExists(H2File.compactedCopyOf(site.file()));
    if (!H2Journal.existsIn(site.folder()) && !hasServed) {
      requireRoom();
      Draft.begin(site);
      damage = null;
      return Optional.empty();
    }
    if (trouble != null) {
      requireRoom();
    }
    release();
    try {
      if (damage != null) {
        throw new DamageException(damage);
      }
      int version;
      try (Inspection.Look look = Inspection.of(site, witness)) {
        version = look.version();
      }
      if (version < site.schema().version()) {
        Draft.upgrade(site);
      }
      return Optional.empty();
    } catch (DamageException e) {
      fail(e);
      String report = Repair.run(site, witness, displaced, Failures.words(e));
      releaseDisplaced();
      damage = null;
      return Optional.of(report);
    }
  }

  private void report(String loss) {
    LOG.error("No loop stays in auto, because {}", loss);
    afterLoss.accept(loss);
  }

  private Optional<String> interference() throws IOException {
    return ledger == null ? Optional.empty() : ledger.tables.file().interference();
  }

  private void keepIfDisplaced() {
    try {
      Optional<String> interference = interference();
      if (ledger != null && interference.isPresent()) {
        damage = interference.get();
        displaced = ledger;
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
    if (Disk.freeBytes(site.folder()) < LEAST_FREE_BYTES) {
      throw new JournalException("the disk is full");
    }
  }

  private void release() {
    if (ledger != null) {
      ledger.tables.file().abandon();
    }
    letGo();
  }

  private void letGo() {
    ledger = null;
    writable = false;
  }
}
