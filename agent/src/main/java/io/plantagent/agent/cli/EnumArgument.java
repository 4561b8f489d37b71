package io.plantagent.agent.cli;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import java.util.stream.Stream;

/** One of a few words on the command line. */
final class EnumArgument {
  private EnumArgument() {}

  static <T> T of(String what, String word, T[] choices) {
    return Stream.of(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no "
                        + what
                        + " named "
                        + TextFormat.oneLine(word)
                        + ". "
                        + TextFormat.suggest(
                            word, Stream.of(choices).map(Object::toString).toList())));
  }
}
