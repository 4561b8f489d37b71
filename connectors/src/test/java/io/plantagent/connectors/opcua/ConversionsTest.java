package io.plantagent.connectors.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagType;
import io.plantagent.connectors.TagValue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.junit.jupiter.api.Test;

class ConversionsTest {

  @Property(seed = "1")
  void whatIsWrittenReadsBackAsTheTypeRoundsIt(@ForAll TagType type, @ForAll double number) {
    OptionalDouble back =
        VariantConverter.variant(new TagValue.Numeric(number), type)
            .map(variant -> VariantConverter.reading(new DataValue(variant)).number())
            .orElse(OptionalDouble.empty());

    boolean noFlag = type == TagType.BOOLEAN && number != 0 && number != 1;
    assertThat(back).isEqualTo(noFlag ? OptionalDouble.empty() : type.round(number));
  }

  @Property(seed = "2")
  void onlyTheSeverityDecidesWhetherANumberCounts(@ForAll int status) {
    TagReading reading =
        VariantConverter.reading(
            new DataValue(new Variant(1.5f), new StatusCode(status & 0xFFFF_FFFFL)));

    assertThat(reading.number().isPresent()).isEqualTo(status >>> 30 == 0);
    assertThat(reading.value()).isEqualTo(new TagValue.Numeric(1.5));
  }

  @Test
  void aWholeNumberThatADoubleWouldRoundIsNoNumber() {
    assertThat(VariantConverter.reading(new DataValue(new Variant((1L << 53) + 1))).value())
        .isEqualTo(new TagValue.Text("9007199254740993"));
    assertThat(VariantConverter.reading(new DataValue(new Variant(ULong.MAX))).number()).isEmpty();
  }

  @Test
  void aMatrixIsShownAndIsNoText() {
    assertThat(VariantConverter.value(Matrix.ofInt32(new int[][] {{1, 2}, {3, 4}})))
        .isEqualTo(new TagValue.Opaque("[1, 2, 3, 4]"));
  }

  @Test
  void aNamespaceThatItsUriDoesNotSingleOutKeepsItsIndex() {
    var namespaces =
        new NamespaceUriTable(List.of("http://opcfoundation.org/UA/", "urn:a", "urn:a", ""));

    assertThat(
            IntStream.range(0, 5).mapToObj(ns -> namespaces.address(new NodeId(ns, 7)).toString()))
        .containsExactly("i=7", "nsu=urn:a;i=7", "ns=2;i=7", "ns=3;i=7", "ns=4;i=7");
  }

  @Property(seed = "3", tries = 200)
  void everyQuestionIsServedOnceAndInOrderWhateverTheHiddenLimit(
      @ForAll @IntRange(max = 2_500) int count,
      @ForAll @IntRange(min = 1, max = 1_200) int hidden,
      @ForAll @IntRange(max = 1_500) int advertised)
      throws LinkException {
    List<Integer> questions = IntStream.range(0, count).boxed().toList();
    List<Integer> served = new ArrayList<>();
    var limit = new OperationsPerCallLimit();
    limit.advertise(advertised);

    List<Integer> answers =
        limit.<Integer, Integer>all(
            questions,
            answer -> StatusCode.GOOD,
            batch -> {
              assertThat(advertised == 0 || batch.size() <= advertised).isTrue();
              if (batch.size() > hidden) {
                throw new LinkException(
                    Message.text("too many"), StatusCodes.Bad_TooManyOperations, true);
              }
              served.addAll(batch);
              return batch.toArray(Integer[]::new);
            });

    assertThat(answers).isEqualTo(questions).isEqualTo(served);
  }
}
