package io.plantagent.agent.cli;

import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Words;
import java.util.stream.Stream;

/** One of a few words on the command line. */
final class Choice {
  private Choice() {}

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
                        + Words.oneLine(word)
                        + ". "
                        + Words.suggest(word, Stream.of(choices).map(Object::toString).toList())));
  }
}
