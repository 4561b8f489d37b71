package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.h2.engine.Constants;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One open H2 file, and all that is peculiar to H2. For one thread, which nothing interrupts. */
final class H2File implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(H2File.class);

  /**
   * We close the file ourselves, after the last decision, and without a hurried compaction.
   * WRITE_DELAY and RETENTION_TIME keep their defaults, on which compaction and recovery rest, and
   * AUTO_SERVER stays off.
   */
  private static final String SETTINGS =
      ";DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0;CACHE_SIZE=4096"
          + ";QUERY_CACHE_SIZE=32;ANALYZE_AUTO=0";

  /**
   * What H2 itself chooses on a heap of 48 MB. On a large one it takes 19 MB, several times over.
   */
  static final int BUFFER_BYTES = 3 << 20;

  private final long mount;
  private final JdbcDataSource source = new JdbcDataSource();
  private final Connection connection;
  private final MVStore store;
  private final boolean writable;
  private final boolean durable;
  private @Nullable ReplacementDetectingChannel channel;

  private H2File(Path file, DiskAccess disk, boolean writable) throws SQLException {
    this.writable = writable;
    this.durable = disk != DiskAccess.UNORDERED;
    mount =
        H2VirtualPath.add(
            file,
            path -> writable && durable && path.equals(file) ? watch(path, disk) : disk.open(path),
            writable);
    // A look needs no background compaction, which would only fill the memory.
    source.setURL(H2VirtualPath.url(mount) + SETTINGS + (writable ? "" : ";WRITE_DELAY=0"));
    try {
      connection = source.getConnection();
      connection.setAutoCommit(false);
    } catch (SQLException | RuntimeException e) {
      H2VirtualPath.remove(mount);
      throw e;
    }
    store =
        ((SessionLocal) ((JdbcConnection) connection).getSession())
            .getDatabase()
            .getStore()
            .getMvStore();
    limitBuffer();
  }

  private FileChannel watch(Path file, DiskAccess disk) throws IOException {
    channel = new ReplacementDetectingChannel(file, disk);
    return channel;
  }

  /** It bounds each step of background compaction, and H2 has no setting for it. */
  private void limitBuffer() {
    try {
      Field buffer = MVStore.class.getDeclaredField("autoCommitMemory");
      buffer.setAccessible(true);
      buffer.setInt(store, Math.min(BUFFER_BYTES, store.getAutoCommitMemory()));
    } catch (ReflectiveOperationException e) {
      LOG.warn("The journal may take more memory than it needs: {}", e.toString());
    }
  }

  /** Opens the file for writing, making it if need be. */
  static H2File open(Path file, DiskAccess disk) throws SQLException {
    return new H2File(file, disk, true);
  }

  /** Opens the file in such a way that nothing can change it. */
  static H2File look(Path file) throws SQLException {
    return new H2File(file, CopyOnWriteChannel::new, false);
  }

  /** Where a compaction builds the new file. */
  static Path compactedCopyOf(Path file) {
    return file.resolveSibling(file.getFileName() + Constants.SUFFIX_MV_STORE_TEMP_FILE);
  }

  DataSource source() {
    return source;
  }

  /** False for a file that will be thrown away, and so is never synced. */
  boolean isDurable() {
    return durable;
  }

  MVStore store() {
    return store;
  }

  int execute(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    }
  }

  /** Each row by its columns' names in lower case, without the nulls. */
  List<Map<String, Object>> query(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet found = statement.executeQuery()) {
      ResultSetMetaData columns = found.getMetaData();
      List<Map<String, Object>> rows = new ArrayList<>();
      while (found.next()) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          Object cell = found.getObject(i);
          if (cell != null) {
            row.put(columns.getColumnLabel(i).toLowerCase(Locale.ROOT), cell);
          }
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** The whole numbers that a query of one column finds, without the nulls. */
  List<Long> numbers(String sql, Object... values) throws SQLException {
    return query(sql, values).stream()
        .flatMap(row -> row.values().stream())
        .map(cell -> ((Number) cell).longValue())
        .toList();
  }

  /** Ends the transaction, which is not yet on disk. */
  void commit() throws SQLException {
    connection.commit();
  }

  /**
   * Returns once every commit is on disk. CHECKPOINT SYNC alone is not enough: if the background
   * writer has just taken the commit, it finds nothing to write, and does not wait for that writer.
   */
  void sync() throws SQLException {
    if (!durable) {
      return;
    }
    execute("CHECKPOINT");
    store.executeFilestoreOperation(() -> {});
    execute("CHECKPOINT SYNC");
  }

  /** Why a restart would not find what is written here, as a clause; empty if it would. */
  Optional<Message> interference() throws IOException {
    return channel == null ? Optional.empty() : channel.interference();
  }

  /** Ends all writing, in the background too. What was committed can still be read. */
  void freeze() throws SQLException {
    store.setAutoCommitDelay(0);
    connection.rollback();
  }

  /** Closes the file, and swaps it in one step for a copy with no dead space. */
  void compactAndClose() throws SQLException {
    try {
      execute("SHUTDOWN COMPACT");
    } finally {
      abandon();
    }
  }

  /** Lets go of the file without another write, as a crash would. */
  void abandon() {
    try (connection) {
      if (!connection.isClosed()) {
        execute("SHUTDOWN IMMEDIATELY");
      }
    } catch (SQLException | RuntimeException e) {
      LOG.debug("The database had failed already", e);
    } finally {
      store.closeImmediately();
      H2VirtualPath.remove(mount);
    }
  }

  @Override
  public void close() throws SQLException {
    try {
      if (writable) {
        connection.close();
      }
    } finally {
      abandon();
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
