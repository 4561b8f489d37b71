package io.plantagent.agent.kind;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.FileChangeDetector;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows a loop's table. A saved file is read once it has stood still, and is judged against the
 * last good table, which the journal keeps. A table with a mistake is never used, and one with a
 * new warning or a doubtful change waits for a person. Meanwhile the last good one stands.
 *
 * <p>It is used on the loop's thread, except where a method says otherwise.
 */
public final class TableReloader<M> {
  private static final Logger LOG = LoggerFactory.getLogger(TableReloader.class);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
  private static final int MOST_SHOWN = 3;
  private static final int MOST_REASONS = 50;

  /** Why a table waits. It is kept, since a review may depend on the moment at which it is made. */
  private record ApprovalReasons(String id, List<Message> reasons) {}

  private record Candidate<M>(String id, TableReading reading, M model) {}

  private final String loop;
  private final ProcessKind kind;
  private final TableDefinition definition;
  private final String key;
  private final String name;
  private final Map<String, Object> settings;
  private final Clocks clocks;
  private final Function<Setting, Optional<M>> reader;
  private final BiFunction<M, M, List<Message>> review;
  private final FileChangeDetector saves;
  private final PersistentValue<AcceptedTable> accepted;
  private final PersistentValue<ApprovalReasons> storedReasons;
  private Duration summedOver = Duration.ZERO;
  private M model;

  /** The last good table's model, even if it no longer fits the loop's settings. */
  private @Nullable M lastGood;

  private boolean restored;
  private volatile boolean usable;
  private boolean mustRead = true;
  private long polledNanos;
  private volatile @Nullable Message alarm;
  private volatile @Nullable UnapprovedTable waiting;

  /**
   * @param key the table's, in the loop's model
   * @param first stands in until the first poll; it may be a placeholder, or unapproved
   * @param reader records its mistakes, as {@link ProcessKind#read} does
   * @param review given the model in force and an edited one, says why the edit must wait for a
   *     person; each reason is a sentence. It may be called before the first observation.
   */
  public TableReloader(
      LoopTracker.Context context,
      String key,
      M first,
      Function<Setting, Optional<M>> reader,
      BiFunction<M, M, List<Message>> review) {
    Setting written = context.loop().model();
    Set<Path> file =
        written.get(key).isList() ? Set.of() : Set.of(written.get(key).path().toAbsolutePath());
    this.loop = context.loop().name();
    this.kind = ProcessKinds.read(context.loop().source().get("kind")).orElseThrow();
    this.definition = kind.table().orElseThrow();
    this.key = key;
    this.name = file.stream().map(path -> "" + path.getFileName()).findAny().orElse("model." + key);
    this.settings = ModelJson.copy(written, key);
    this.clocks = context.clocks();
    this.reader = reader;
    this.review = review;
    this.saves = new FileChangeDetector(clocks, POLL_INTERVAL);
    this.accepted = AcceptedTable.note(context.memory(), key);
    this.storedReasons =
        new PersistentValue<>(context.memory(), "doubts." + key, ApprovalReasons.class);
    this.model = first;
    saves.watch(file);
  }

  /**
   * Also reviews each edit against the table from before all the edits of that much wall time, so
   * that small saves cannot add up to a slip.
   */
  public TableReloader<M> summingEditsOver(Duration time) {
    summedOver = time;
    return this;
  }

  /** The same instance for as long as the table says the same. */
  public M model() {
    return model;
  }

  /** What needs a person while the last good table stands. */
  public Optional<Message> alarm() {
    return Optional.ofNullable(alarm).filter(any -> usable);
  }

  /**
   * Why the loop has no table to work with. It must then neither observe nor decide. From any
   * thread.
   */
  public Optional<Message> lack() {
    return usable
        ? Optional.empty()
        : Optional.of(Objects.requireNonNullElse(alarm, Message.of("table.notReadYet")));
  }

  /** From any thread. */
  public Optional<UnapprovedTable> waiting() {
    return Optional.ofNullable(waiting);
  }

  /** Quick enough for every tick. Like the memory, it throws while the journal is down. */
  public void follow() {
    boolean starting = !restored;
    if (starting) {
      restore();
    } else if (!clocks.passed(polledNanos, POLL_INTERVAL)) {
      return;
    }
    polledNanos = clocks.nanos();
    mustRead |= saves.hasSettled();
    if (mustRead) {
      read(() -> starting || saves.isStill()).ifPresent(this::judge);
      mustRead = false;
    }
  }

  /**
   * Puts the table in force, if the file holds the content that {@code id} names and that waits.
   *
   * @param record journals the lines before anything changes, or throws
   * @return what was approved, a line each; empty if nothing was
   */
  public List<Message> approve(String id, Consumer<List<Message>> record) {
    follow();
    Optional<Candidate<M>> seen = read(() -> true).filter(found -> found.id.equals(id));
    seen.ifPresent(this::judge);
    UnapprovedTable table = waiting;
    if (seen.isEmpty() || table == null) {
      return List.of();
    }
    List<Message> lines = table.approval(loop);
    record.accept(lines);
    take(seen.get(), null, 0);
    return lines;
  }

  /** Stores the last good table again, because the journal may have lost it. */
  public void rewrite() {
    accepted.rewrite();
    storedReasons.rewrite();
  }

  /** The id that a unit's table would wait under; empty if its kind follows none. */
  public static Optional<String> idOf(Unit unit) {
    return ProcessKinds.named(unit.kind())
        .flatMap(ProcessKind::table)
        .map(definition -> TableContent.of(unit, definition.key()).id(definition));
  }

  private void restore() {
    Mistakes mistakes = new Mistakes();
    lastGood = accepted.get().flatMap(last -> parse(last.content(), mistakes)).orElse(null);
    if (lastGood != null && mistakes.count() == 0) {
      use(lastGood);
    }
    restored = true;
  }

  private Optional<M> parse(TableContent content, Mistakes mistakes) {
    try {
      return reader.apply(content.writtenIn(settings, key, mistakes));
    } catch (BadInputException overALimit) {
      return Optional.empty();
    }
  }

  /** Empty after a mistake, or if the file may have been met half written. */
  private Optional<Candidate<M>> read(BooleanSupplier wasWhole) {
    try {
      TableReading reading = TableReading.of(kind, settings, key);
      Mistakes mistakes = new Mistakes();
      Optional<M> edited = reader.apply(reading.content().writtenIn(settings, key, mistakes));
      TableReading.throwIfAny(mistakes);
      return edited
          .map(found -> new Candidate<>(reading.content().id(definition), reading, found))
          .filter(any -> wasWhole.getAsBoolean());
    } catch (BadInputException e) {
      if (wasWhole.getAsBoolean()) {
        waiting = null;
        raise(
            (usable
                    ? Message.of("table.editUnusable", name)
                    : Message.of("table.onlyTableUnusable", name))
                .then(firstFew(e.lines())));
      }
      return Optional.empty();
    }
  }

  private void judge(Candidate<M> edit) {
    AcceptedTable last = accepted.get().orElse(null);
    if (last == null) {
      take(edit, null, 0);
      return;
    }
    if (last.id().equals(edit.id)) {
      take(edit, last.earlier(), last.earlierUntil());
      return;
    }
    Optional<String> earlier = last.earlierAt(clocks.now());
    List<Message> reasons =
        storedReasons
            .get()
            .filter(known -> known.id.equals(edit.id))
            .map(ApprovalReasons::reasons)
            .orElseGet(() -> reasonsToWait(edit, last, earlier.map(TableContent::unpack)));
    if (!reasons.isEmpty()) {
      keepWaiting(edit, last, reasons);
    } else if (earlier.isPresent()) {
      take(edit, earlier.get(), last.earlierUntil());
    } else {
      take(
          edit,
          summedOver.isZero() ? null : last.cells(),
          clocks.now().plus(summedOver).getEpochSecond());
    }
  }

  private List<Message> reasonsToWait(
      Candidate<M> edit, AcceptedTable last, Optional<TableContent> earlier) {
    if (lastGood == null) {
      return List.of(Message.of("table.noneToCompare"));
    }
    // Taking the edits back is no slip, unless it loses rows as a cut file does.
    if (earlier.filter(before -> before.id(definition).equals(edit.id)).isPresent()
        && edit.reading.content().lines().size() >= last.content().lines().size()) {
      return List.of();
    }
    List<Message> reasons = new ArrayList<>(review.apply(lastGood, edit.model));
    if (reasons.isEmpty()) {
      earlier
          .flatMap(before -> parse(before, new Mistakes()))
          .map(before -> review.apply(before, edit.model))
          .orElse(List.of())
          .forEach(reason -> reasons.add(Message.of("table.overSeveralSaves", reason)));
    }
    Map<String, Message> warnings = new LinkedHashMap<>(edit.reading.warnings());
    warnings.keySet().removeAll(last.warnings());
    warnings.values().removeIf(definition::isHarmless);
    // The first few reasons are all that an alarm shows, and a warning gives the row's number.
    reasons.addAll(Math.min(1, reasons.size()), warnings.values());
    return reasons.stream().limit(MOST_REASONS).map(Message::oneLine).toList();
  }

  private void keepWaiting(Candidate<M> edit, AcceptedTable last, List<Message> reasons) {
    waiting =
        new UnapprovedTable(
            edit.id,
            name,
            reasons,
            UnapprovedTable.changes(last.content(), edit.reading.content(), definition.rowName()));
    raise(
        (usable ? Message.of("table.editWaits", name) : Message.of("table.onlyTableWaits", name))
            .then(firstFew(reasons))
            .then(Message.of("table.correctOrApprove")));
    storedReasons.set(new ApprovalReasons(edit.id, reasons));
  }

  private void take(Candidate<M> edit, @Nullable String earlier, long earlierUntil) {
    Optional<AcceptedTable> last = accepted.get();
    Optional<AcceptedTable> same = last.filter(table -> table.id().equals(edit.id));
    accepted.set(
        new AcceptedTable(
            edit.id,
            same.map(AcceptedTable::cells).orElseGet(edit.reading.content()::pack),
            Set.copyOf(edit.reading.warnings().keySet()),
            earlier,
            earlierUntil));
    if (same.isEmpty() || !usable) {
      use(edit.model);
    }
    if (same.isEmpty() && last.isPresent()) {
      LOG.info("Loop {} has read the edited table {}", loop, name);
      edit.reading.warnings().values().forEach(warning -> LOG.warn("{}", warning));
    }
    waiting = null;
    alarm = null;
    storedReasons.set(null);
  }

  private void use(M good) {
    if (!good.equals(model)) {
      model = good;
    }
    lastGood = model;
    usable = true;
  }

  private static Message firstFew(List<Message> reasons) {
    return reasons.size() <= MOST_SHOWN
        ? Message.sentences(reasons)
        : Message.sentences(reasons.subList(0, MOST_SHOWN))
            .then(Message.of("table.moreReasons", reasons.size() - MOST_SHOWN));
  }

  private void raise(Message message) {
    Message words = message.oneLine();
    if (!words.equals(alarm)) {
      LOG.warn("Loop {}: {}", loop, words);
    }
    alarm = words;
  }
}
