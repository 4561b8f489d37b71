package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a sinter unit's inputs and outputs. */
final class SinterSignalNames {
  static final String FEED_RATE = "feedRate";
  static final String TFE_TARGET = "tfeTarget";
  static final String BIN = "bin.";
  static final String MOISTURE = "moisture.";
  static final String PRICE = "price.";
  static final String AVAILABLE = "available.";
  static final String FEED = "feed.";

  private SinterSignalNames() {}

  /** The materials that a loop maps any signal of. */
  static List<String> materialsOf(LoopSettings loop) {
    return Stream.of(loop.outputs().keySet(), loop.reports().keySet(), loop.inputs().keySet())
        .flatMap(Set::stream)
        .filter(name -> Stream.of(FEED, BIN, MOISTURE, PRICE, AVAILABLE).anyMatch(name::startsWith))
        .map(SinterSignalNames::materialOf)
        .distinct()
        .toList();
  }

  /** A signal of the whole strand gives its own name. */
  static String materialOf(String signal) {
    return signal.substring(signal.indexOf('.') + 1);
  }

  /** A {@code live} load cell may read a little under zero. */
  static List<InputDefinition> inputs(List<String> materials, boolean live) {
    List<InputDefinition> inputs = new ArrayList<>();
    inputs.add(
        InputDefinition.needed(
            FEED_RATE, "t/h", v -> v >= 1e-3 && v <= 1e6, Message.of("sinter.feedRateRange")));
    inputs.add(
        InputDefinition.ifGiven(
            TFE_TARGET, "%", MaterialsTableReader::isPercent, Message.of("sinter.targetRange")));
    materials.forEach(
        name ->
            inputs.add(
                InputDefinition.ifGiven(
                    BIN + name, "t", v -> live || v >= 0, Message.of("sinter.binRange"))));
    materials.forEach(
        name ->
            inputs.add(
                new InputDefinition(
                    MOISTURE + name,
                    "%",
                    MaterialsTableReader::isMoisture,
                    Message.of("sinter.moistureRange"),
                    Message.of("sinter.tableMoisture"))));
    materials.forEach(
        name ->
            inputs.add(
                new InputDefinition(
                    PRICE + name,
                    "",
                    v -> Math.abs(v) <= MaterialsTableReader.HIGHEST_PRICE,
                    Message.of("sinter.priceTooLarge"),
                    Message.of("sinter.tablePrice"))));
    materials.forEach(
        name ->
            inputs.add(
                InputDefinition.ifGiven(
                    AVAILABLE + name,
                    "",
                    v -> v == 0 || v == 1,
                    Message.of("sinter.availableRange"))));
    return inputs;
  }

  /** The laboratory's inputs. No real assay is 0, but a restarting controller's tags are. */
  static Stream<InputDefinition> results(MaterialsTable table) {
    Message lastOffset = Message.of("feedback.lastOffset");
    return Stream.of(
            table.assays().stream()
                .map(
                    assay ->
                        new InputDefinition(
                            MeasurementFeedback.PREFIX + assay,
                            "%",
                            v -> v > 0 && v <= 100,
                            Message.of("assay.resultRange"),
                            lastOffset)),
            table.properties().stream()
                .map(
                    property ->
                        InputDefinition.optional(
                            MeasurementFeedback.PREFIX + property, "", lastOffset)),
            Stream.of(
                InputDefinition.optional(
                    MeasurementFeedback.SAMPLING_TIME,
                    InputDefinition.EPOCH_SECONDS,
                    Message.text("labDelay"))))
        .flatMap(inputs -> inputs);
  }

  static @Nullable SignalMeaning meaningOf(String signal) {
    int dot = signal.indexOf('.');
    String material = signal.substring(dot + 1);
    return switch (dot < 0 ? signal : signal.substring(0, dot + 1)) {
      case FEED_RATE -> SignalMeaning.number(Message.of("signal.feedRate"));
      case TFE_TARGET -> SignalMeaning.number(Message.of("signal.tfeTarget"));
      case "cost" -> SignalMeaning.number(Message.of("signal.cost"));
      case MeasurementFeedback.PREFIX ->
          SignalMeaning.number(Message.of("assay.measured", material));
      case MeasurementFeedback.SAMPLING_TIME ->
          SignalMeaning.of(Message.of("assay.samplingTime"), SignalMeaning.Form.MOMENT);
      case BIN -> SignalMeaning.number(Message.of("signal.bin", material));
      case MOISTURE -> SignalMeaning.number(Message.of("signal.moisture", material));
      case PRICE -> SignalMeaning.number(Message.of("signal.price", material));
      case FEED -> SignalMeaning.number(Message.of("signal.feed", material));
      case AVAILABLE ->
          SignalMeaning.flag(
              Message.of("signal.feeder", material),
              Message.of("signal.available"),
              Message.of("signal.unavailable"));
      default -> null;
    };
  }
}
