package io.plantagent.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.plant.TagAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueSelectorTest {
  private static final TagValue BLOCK =
      new TagValue.Structure(
          Map.of(
              "Mode", new TagValue.Enumerated(32, Map.of(1L, "OOS", 8L, "On", 32L, "RCAS")),
              "Word", new TagValue.Numeric(-2),
              "Wide", new TagValue.Text("9223372036854775809"),
              "Gain", new TagValue.Numeric(0.1f),
              "Lost", new TagValue.Numeric(Double.NaN),
              "Ready", new TagValue.Flag(true),
              "State", new TagValue.Text("AUTO  \0"),
              "Count", new TagValue.Text("3.0"),
              "Grid", new TagValue.Opaque("(matrix)"),
              "Zones",
                  new TagValue.Array(
                      List.of(new TagValue.Structure(Map.of("Sp", new TagValue.Numeric(7)))))));

  @ParameterizedTest
  @CsvSource({
    "index=0;member=zones.SP;, 7",
    "member=mode;, 32",
    "member=mode;is=rcas;, 1",
    "member=mode;is=On|1;, 0",
    "member=mode;is=OOS|32;, 1",
    "member=word;bit=0;, 0",
    "member=word;bit=15;, 1",
    "member=word;bit=0;is=false;, 1",
    "member=wide;bit=0;, 1",
    "member=wide;bit=62;, 0",
    "member=wide;is=9223372036854775808;, 0",
    "member=wide;is=9223372036854775809;, 1",
    "member=gain;is=0.1;, 1",
    "member=ready;is=false;, 0",
    "member=state;is=AUTO;, 1",
    "member=state;is=MAN;, 0",
    "member=count;is=3;, 1",
    "member=count;, 3"
  })
  void aSelectionGivesItsNumber(String selection, double number) {
    assertThat(select(selection, TagReading.good(BLOCK)).number()).hasValue(number);
  }

  @ParameterizedTest
  @CsvSource({
    "member=mode;is=RCAS|CAS;, has no value CAS",
    "member=word;is=On;, write a number in place of On",
    "member=ready;is=2;, can never be 2",
    "member=lost;is=1;, not a finite number",
    "member=grid;is=1;, cannot compare",
    "member=zones;is=1;, cannot compare",
    "is=AUTO;, cannot compare",
    "member=gain;bit=0;, not an integer",
    "member=ready;bit=0;, not an integer",
    "index=1;member=zones.sp;, past the end",
    "member=zones.sp;, needs an index",
    "index=0;member=word;, not an array",
    "member=word.low;, not a structure",
    "member=mod;, has no member mod"
  })
  void aSelectionThatDoesNotFitIsBadAndNeverFalse(String selection, String why) {
    TagReading reading = select(selection, TagReading.good(BLOCK));

    assertThat(reading.quality()).isEqualTo(TagReading.Quality.BAD);
    assertThat(reading.status()).contains(why);
  }

  @Test
  void aPartHasTheQualityOfTheWhole() {
    TagReading reading =
        select(
            "member=ready;is=true;",
            new TagReading(BLOCK, TagReading.Quality.UNCERTAIN, "Uncertain", null));

    assertThat(reading.number()).isEmpty();
    assertThat(reading.status()).isEqualTo("Uncertain");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1,5", "<0.1", "12 mg/L", "NaN", "Infinity", "1e999", "0x10", "1d", "true"})
  void anyOtherTextIsNoNumber(String text) {
    assertThat(TagReading.good(new TagValue.Text(text)).number()).isEmpty();
  }

  private static TagReading select(String selection, TagReading whole) {
    return ValueSelector.select(TagAddress.parse(selection + "i=1").selection(), whole);
  }
}
