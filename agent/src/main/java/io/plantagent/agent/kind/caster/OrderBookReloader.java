package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.TableReloader;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a loop's order book as it is edited, and holds back an edit that harms a begun cast. */
final class OrderBookReloader {
  private record EarlyReview(ShopModel edited, List<Message> reasons) {}

  private final TableReloader<ShopModel> table;
  private final boolean needsNumbers;
  private final Supplier<ShopProgressReader> progressReader;
  private CasterUnit unit;
  private String fingerprint;

  /** Whether the ledger has caught up with the shop. */
  private boolean seesShop;

  /** An edit that was told to wait while it had not. */
  private @Nullable EarlyReview earlyReview;

  /** {@code progressReader} is asked only when an edit is reviewed, since it uses the memory. */
  OrderBookReloader(
      CasterUnit unit, LoopTracker.Context context, Supplier<ShopProgressReader> progressReader) {
    this.unit = unit;
    this.progressReader = progressReader;
    needsNumbers = CasterSettingsRules.followsProgress(context.loop());
    table =
        new TableReloader<>(
            context, ShopModel.HEATS, unit.shopModel(), this::readEdit, this::review);
    fingerprint = fingerprintOf(unit);
  }

  TableReloader<ShopModel> table() {
    return table;
  }

  ShopModel model() {
    return table.model();
  }

  /** The unit as of the last {@link #updateUnit}. */
  CasterUnit unit() {
    return unit;
  }

  /** Stands for that unit's order book. */
  String fingerprint() {
    return fingerprint;
  }

  /** It does not use the memory, so it may be called while the journal is down. */
  void updateUnit() {
    if (!table.model().equals(unit.shopModel())) {
      unit = new CasterUnit(table.model(), true);
      fingerprint = fingerprintOf(unit);
    }
  }

  /** The ledger may fall behind the shop. */
  void interrupt() {
    seesShop = false;
  }

  /** The heats that an edit removed during a restart or a hold may have been poured meanwhile. */
  void reviewAgain(boolean ledgerIsCurrent) {
    seesShop = ledgerIsCurrent;
    EarlyReview early = earlyReview;
    if (seesShop && early != null && review(table.model(), early.edited).isEmpty()) {
      table
          .waiting()
          .filter(waiting -> waiting.reasons().equals(early.reasons))
          .ifPresent(waiting -> table.approve(waiting.id(), lines -> {}));
    }
  }

  private Optional<ShopModel> readEdit(Setting model) {
    Optional<ShopModel> edited = ShopModel.read(model, true);
    if (needsNumbers && edited.filter(ShopModel::lacksNumbers).isPresent()) {
      model.get(ShopModel.HEATS).complain(OrderBook.NEEDS_NUMBERS);
    }
    return edited;
  }

  private List<Message> review(ShopModel inForce, ShopModel edited) {
    ShopProgressReader shop = progressReader.get();
    List<Message> reasons =
        OrderBookEditCheck.of(shop.positions(inForce), edited, shop.unobserved.inQuestion());
    earlyReview = seesShop || reasons.isEmpty() ? null : new EarlyReview(edited, reasons);
    return reasons;
  }

  private static String fingerprintOf(CasterUnit unit) {
    return UUID.nameUUIDFromBytes(Json.write(unit.model()).getBytes(StandardCharsets.UTF_8))
        .toString();
  }
}
