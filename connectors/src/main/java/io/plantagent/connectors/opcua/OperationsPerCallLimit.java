package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** How many operations a server takes in one call of a service: as advertised, or as found. */
final class OperationsPerCallLimit {
  /** Keeps a message small, whatever the server claims. */
  private static final int LARGEST = 1_000;

  /** One call. The answers are in the order of the questions. */
  @FunctionalInterface
  interface Call<Q, A> {
    A @Nullable [] send(List<Q> questions) throws LinkException;
  }

  private final AtomicInteger size = new AtomicInteger(LARGEST);

  int size() {
    return size.get();
  }

  /** Zero means no limit. */
  void advertise(long most) {
    if (most > 0) {
      size.accumulateAndGet((int) Math.min(most, LARGEST), Math::min);
    }
  }

  /** Makes as many calls as it takes, one at a time. */
  <Q, A> List<A> all(List<Q> questions, Function<A, StatusCode> status, Call<Q, A> call)
      throws LinkException {
    List<A> answers = new ArrayList<>(questions.size());
    while (answers.size() < questions.size()) {
      answers.addAll(first(questions.subList(answers.size(), questions.size()), status, call));
    }
    return answers;
  }

  /**
   * Answers as many of the first questions as fit one call. A call that the server turns away whole
   * as too large has done nothing, so it is asked again at half the size.
   */
  <Q, A> List<A> first(List<Q> questions, Function<A, StatusCode> status, Call<Q, A> call)
      throws LinkException {
    while (true) {
      int count = Math.min(size(), questions.size());
      try {
        A[] answers = call.send(questions.subList(0, count));
        if (answers == null || answers.length != count) {
          throw new LinkException(Message.of("link.answerMismatch"));
        }
        Predicate<A> tooMany =
            a -> StatusCodeClassifier.is(status.apply(a), StatusCodes.Bad_TooManyOperations);
        if (count == 1 || !Stream.of(answers).allMatch(tooMany)) {
          if (Stream.of(answers).anyMatch(tooMany)) {
            advertise(count / 2);
          }
          return List.of(answers);
        }
      } catch (LinkException e) {
        if (count == 1 || !isTooLarge(e)) {
          throw e;
        }
      }
      advertise(count / 2);
    }
  }

  private static boolean isTooLarge(LinkException failure) {
    return failure.is(StatusCodes.Bad_TooManyOperations, StatusCodes.Bad_RequestTooLarge);
  }
}
