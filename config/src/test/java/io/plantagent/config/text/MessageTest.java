package io.plantagent.config.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Locale CHINESE = Locale.SIMPLIFIED_CHINESE;
  private static final Message BOTH =
      Message.list(List.of("a", "", "b")).asSentence().then(Message.text("c").asSentence());

  @Test
  void eachLanguageJoinsInItsOwnWay() {
    assertThat(BOTH).hasToString("a, b. c.");
    assertThat(BOTH.in(Locale.ENGLISH)).isEqualTo("a, b. c.");
    assertThat(BOTH.in(CHINESE)).isEqualTo("a，b。c。");
    assertThat(Message.sentences(List.of(Message.EMPTY, Message.EMPTY)).isEmpty()).isTrue();
  }

  @Test
  void aUsersTextStaysAsItIs() {
    Message typed = Message.text("it's {0} $1 \\ '{'\nnext").asSentence();

    assertThat(typed.in(CHINESE)).isEqualTo("it's {0} $1 \\ '{'\nnext。");
    assertThat(typed.oneLine()).hasToString("it's {0} $1 \\ '{' next.");
    assertThat(typed.oneLine().in(CHINESE)).doesNotContain("\n");
  }

  @Test
  void aStoredMessageKeepsItsEnglishAndIsWordedInChinese() {
    Message stored = Message.stored("as it was worded then", BOTH.structure());

    assertThat(stored).hasToString("as it was worded then");
    assertThat(stored.in(CHINESE)).isEqualTo("a，b。c。");
    assertThat(stored.structure()).isEqualTo(BOTH.structure());
  }

  @Test
  void aStoredMessageThatTheBundlesNoLongerFitIsInEnglish() {
    assertThat(Message.stored("Then.", null).in(CHINESE)).isEqualTo("Then.");
    for (Object structure :
        List.of(
            List.of(),
            7,
            List.of("common.gone", "a"),
            List.of("gone.too"),
            List.of("nodot"),
            List.of("common.sentence", "a", "b"),
            List.of("common.sentence", List.of("common.gone")))) {
      assertThat(Message.stored("Then.", structure).in(CHINESE))
          .as("%s", structure)
          .isEqualTo("Then.");
    }
  }

  @Test
  void aMissingKeyStillSaysSomething() {
    assertThat(Message.of("gone.key", "orp.1")).hasToString("gone.key[orp.1]");
  }
}
