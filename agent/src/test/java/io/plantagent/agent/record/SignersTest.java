package io.plantagent.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignersTest {
  @ParameterizedTest
  @CsvSource({
    "a start of the agent, 代理程序启动",
    "ana (as root), ana（以 root 身份）",
    "ana, ana",
    "ana (night shift), ana (night shift)"
  })
  void aStoredNameKeepsItsEnglishAndHasItsChinese(String stored, String chinese) {
    assertThat(Signers.nameOf(stored)).hasToString(stored);
    assertThat(Signers.nameOf(stored).in(Locale.CHINESE)).isEqualTo(chinese);
  }
}
