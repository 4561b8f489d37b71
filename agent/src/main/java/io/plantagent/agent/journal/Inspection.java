package io.plantagent.agent.journal;

import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Files;
import java.sql.SQLException;

/** Finds out whether the file can be trusted, before anything is written to it. */
final class Inspection {
  private Inspection() {}

  /**
   * The journal as it would be after crash recovery and any upgrade, which happen in memory only.
   *
   * @param version the schema of the file itself
   */
  record Look(Ledger ledger, int version) implements AutoCloseable {
    @Override
    public void close() {
      ledger.tables.file().abandon();
    }
  }

  /**
   * Opens the file for a look.
   *
   * @throws DamageException if it is missing, unreadable, or behind its witness
   * @throws BadInputException if it is another version's, and so not ours to touch
   */
  static Look of(Site site, Witness witness) throws SQLException {
    if (Files.notExists(site.file())) {
      throw new DamageException("the file is missing");
    }
    H2File file = null;
    try {
      file = H2File.look(site.file());
      int version = upgradeInMemory(site, file);
      Ledger ledger = new Ledger(file);
      requireWitnessed(ledger.tally(), witness);
      return new Look(ledger, version);
    } catch (SQLException | RuntimeException e) {
      if (file != null) {
        file.abandon();
      }
      if (Failures.isOtherFormat(e)) {
        throw refusal(site, "is in the file format of another version of plant-agent");
      }
      if (e instanceof BadInputException
          || e instanceof DamageException
          || Failures.isUnavailable(e)) {
        throw e;
      }
      throw new DamageException("the database cannot read it", e);
    }
  }

  /** Throws {@link DamageException} unless this is the journal that the witness last saw. */
  static void requireWitnessed(Tally tally, Witness witness) {
    Tally seen = witness.tally().orElse(tally);
    if (!seen.name().equals(tally.name())) {
      throw new DamageException("it is not the journal that was last used in this folder");
    }
    long lost = seen.commits() - tally.commits();
    if (lost > 0) {
      throw new DamageException("it has lost its latest " + lost + " changes");
    }
  }

  /** Returns the version that the file had. */
  static int upgradeInMemory(Site site, H2File look) throws SQLException {
    int version = Schema.versionOf(look);
    int ours = site.schema().version();
    if (version > ours) {
      throw refusal(
          site,
          "was written by a newer plant-agent (schema " + version + "; this one has " + ours + ")");
    }
    if (version < ours) {
      site.schema().migrate(look, ours);
    }
    return version;
  }

  private static BadInputException refusal(Site site, String what) {
    return new BadInputException(
        "The journal "
            + site.file()
            + " "
            + what
            + ", and is left as it is. Run the version that wrote it, or go back to a backup with"
            + " `plant-agent restore`.");
  }
}
