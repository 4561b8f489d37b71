package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Setback;
import io.plantagent.solvers.caster.Shop;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The solver's sentences as messages. The solver has no bundles and gives only English, so each
 * message that the shop's names allow is tried against it. A sentence that matches none stays
 * English.
 */
final class SolverMessages {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

  private SolverMessages() {}

  /** A loop meets only this obstacle; the others are for a terminal. */
  static Message obstacle(String sentence) {
    return matching(sentence, Stream.of(Message.of("caster.noPlanFound")));
  }

  static Message setback(Shop shop, Setback setback) {
    return matching(
        setback.sentence(),
        switch (setback.kind()) {
          case BREAK -> breaks(shop, setback);
          case SET_ASIDE -> setAside(shop, setback);
          case OVERRUN -> overruns(shop, setback);
        });
  }

  private static Stream<Message> breaks(Shop shop, Setback setback) {
    return shop.machinesOf(shop.casterStage()).stream()
        .map(shop::nameOf)
        .flatMap(
            caster ->
                Stream.of(
                    Message.of(
                        "caster.breaksAtStoppedCaster", setback.cast(), setback.heat(), caster),
                    Message.of("timetable.breaksAtStop", setback.cast(), setback.heat(), caster),
                    Message.of("caster.breaksAtLateHeat", setback.cast(), setback.heat(), caster)));
  }

  /** A setback has no field for the minutes, so each number in its sentence is tried. */
  private static Stream<Message> overruns(Shop shop, Setback setback) {
    return WHOLE_NUMBER
        .matcher(setback.sentence())
        .results()
        .flatMap(
            minutes ->
                shop.stages().stream()
                    .map(
                        stage ->
                            Message.of(
                                "caster.heatWaitsTooLong",
                                setback.heat(),
                                minutes.group(),
                                stage.name())));
  }

  private static Stream<Message> setAside(Shop shop, Setback setback) {
    Message whole = Message.of("caster.castLeftOut", setback.cast());
    Message rest = Message.of("caster.castLeftOutFrom", setback.cast(), setback.heat());
    Message opening = setback.sentence().startsWith(whole.toString()) ? whole : rest;
    return causes(shop, setback.cast()).map(opening::then);
  }

  /** Why a cast may be left out. */
  private static Stream<Message> causes(Shop shop, String cast) {
    Stream<Message> general =
        Stream.of(
            Message.of("caster.noCasterAvailable", cast),
            Message.of("caster.casterNotFed"),
            Message.of("caster.noUnbrokenCastFound", cast));
    Stream<Message> slowStages =
        shop.stages().stream().map(stage -> Message.of("caster.stageTooSlow", cast, stage.name()));
    Stream<Message> stoppedStages =
        shop.casts().stream()
            .filter(own -> own.name().equals(cast))
            .flatMap(own -> own.heats().stream())
            .flatMap(
                heat ->
                    shop.stages().stream()
                        .map(
                            stage ->
                                Message.of(
                                    "caster.noMachineAvailable", stage.name(), heat.name(), cast)));
    return Stream.concat(Stream.concat(general, slowStages), stoppedStages);
  }

  private static Message matching(String sentence, Stream<Message> candidates) {
    return candidates
        .filter(message -> message.toString().equals(sentence))
        .findFirst()
        .orElseGet(() -> Message.text(sentence));
  }
}
