package dev.dunlin.processor.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.http.CallResult;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorUnavailable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatewayListsTest {
  private static final String ITEM =
      "{'id':'g1','key':'re_1','status':'succeeded','amount_atom':5,'currency':'usd','charge_key':'ch_1'}";

  @Test
  void aListOfRefundsLeavesOutThoseOfOtherCharges() {
    assertThat(
            read(
                200,
                "{'data':["
                    + ITEM.replace("ch_1", "ch_2").replace("re_1", "re_2")
                    + ","
                    + ITEM
                    + "]}"))
        .map(Gateway.Found::key)
        .containsExactly("re_1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'id'",
        "'key'",
        "'status'",
        "'amount_atom'",
        "'currency'",
        "'charge_key'",
        "'data'",
        "re_1",
        "]}"
      })
  void aListWithAnythingAmissTellsNothing(String spoiled) {
    assertThatThrownBy(
            () ->
                read(
                    200,
                    ("{'data':[" + ITEM + "]}")
                        .replace(spoiled, spoiled.startsWith("'") ? "'other'" : "../")))
        .isInstanceOf(ProcessorUnavailable.class);
  }

  @Test
  void aMissingRouteIsNoEmptyList() {
    assertThatThrownBy(() -> read(404, "{'data':[]}")).isInstanceOf(ProcessorUnavailable.class);
  }

  private static List<Gateway.Found> read(int status, String body) {
    return GatewayAnswers.found(
        new CallResult.Answered(status, body.replace('\'', '"'), Map.of()),
        "psp_1",
        "in_1-refund",
        "ch_1");
  }
}
