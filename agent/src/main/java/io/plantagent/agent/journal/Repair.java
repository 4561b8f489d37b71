package io.plantagent.agent.journal;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a damaged file aside, and builds a journal from the latest backup and what still reads. */
final class Repair {
  private static final Logger LOG = LoggerFactory.getLogger(Repair.class);

  private final Site site;
  private final Witness witness;
  private final Optional<Tables> wreck;
  private final Optional<Tally> wreckTally;
  private final @Nullable Ledger displaced;
  private final String damage;

  private Repair(
      Site site,
      Witness witness,
      Optional<Tables> wreck,
      @Nullable Ledger displaced,
      String damage) {
    this.displaced = displaced;
    this.site = site;
    this.witness = witness;
    this.wreck = wreck;
    this.wreckTally = wreck.flatMap(Repair::tallyOf);
    this.damage = damage;
  }

  /**
   * Returns what was done, as a sentence that starts in lower case.
   *
   * @param displaced the journal that was open when another program replaced or overwrote its file
   */
  static String run(Site site, Witness witness, @Nullable Ledger displaced, String damage)
      throws SQLException, IOException {
    Optional<Tables> wreck = open(site);
    try {
      return new Repair(site, witness, wreck, displaced, damage).fromLatestBackup();
    } finally {
      wreck.ifPresent(tables -> tables.file().abandon());
    }
  }

  private String fromLatestBackup() throws SQLException, IOException {
    Optional<Tally> known = witness.tally().or(() -> wreckTally);
    Backups backups = new Backups(site);
    for (Path backup : backups.latestFirst(known.map(Tally::name))) {
      try (Draft draft = new Draft(site)) {
        Optional<Tally> loaded = load(draft, backup);
        if (loaded.isPresent()) {
          return finish(draft, loaded.get(), "the backup " + backup.getFileName() + " and ");
        }
      }
    }
    try (Draft draft = new Draft(site)) {
      draft.migrate();
      Tally source = known.orElseGet(() -> Tally.begin(site.clocks().now()));
      return finish(draft, source.plus(-source.commits(), 0, 0), "");
    }
  }

  private static Optional<Tally> load(Draft draft, Path backup) throws SQLException, IOException {
    try {
      return Optional.of(draft.load(backup));
    } catch (BadInputException e) {
      LOG.warn("{}", e.getMessage());
      return Optional.empty();
    }
  }

  private String finish(Draft draft, Tally source, String backup) throws SQLException, IOException {
    // Another journal's rows would overwrite ours, so they are taken only if there are no others.
    boolean foreign = wreckTally.filter(tally -> !tally.name().equals(source.name())).isPresent();
    Tally reached = source;
    if (wreck.isPresent() && (!foreign || (backup.isEmpty() && displaced == null))) {
      salvage(
          wreck.get(),
          draft,
          wreckTally.map(tally -> tally.commits() >= source.commits()).orElse(true));
      reached = wreckTally.map(source::notBehind).orElse(source);
    }
    wreck.ifPresent(tables -> tables.file().abandon());
    if (displaced != null) {
      salvage(displaced.tables, draft, true);
      for (Row row : displaced.recent.all()) {
        draft.tables.put(row);
      }
      reached = reached.notBehind(displaced.tally());
    }
    Path aside = site.aside("damaged");
    String report =
        "the journal was damaged ("
            + damage
            + ")"
            + (Files.exists(site.file()) ? " and is set aside as " + aside.getFileName() : "")
            + ". It was rebuilt from "
            + backup
            + "what could be read, so records may be missing. Check the disk and the plant, then"
            + " set the mode again.";
    draft.replaceJournal(reached, witness, aside, report);
    return report;
  }

  private static void salvage(Tables from, Draft draft, boolean later) throws SQLException {
    for (Table table : Table.CONTENT) {
      new Salvage(from, draft.tables, later).copy(table);
    }
  }

  private static Optional<Tables> open(Site site) {
    H2File file = null;
    try {
      file = H2File.look(site.file());
      Inspection.upgradeInMemory(site, file);
    } catch (SQLException | RuntimeException e) {
      LOG.debug("The damaged journal does not open as it should", e);
    }
    return Optional.ofNullable(file).map(Tables::new);
  }

  private static Optional<Tally> tallyOf(Tables wreck) {
    try {
      return Optional.of(wreck.tally());
    } catch (SQLException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
