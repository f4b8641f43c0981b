package dev.dunlin.cli.listen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.EventCatalogue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class EventFilterTest {
  private static final EventCatalogue CATALOGUE =
      new EventCatalogue(
          Map.of(
              "invoice.paid",
              "invoice.paid",
              "invoice.payment_succeeded",
              "invoice.paid",
              "bill.settled",
              "invoice.paid",
              "subscription.trial_started",
              "subscription.created"));

  private final ObjectNode data = JsonNodeFactory.instance.objectNode();

  @ParameterizedTest
  @CsvSource({
    "*, invoice.paid",
    "invoice.*, invoice.paid",
    "bill.*, invoice.paid",
    "* invoice.payment_succeeded, invoice.payment_succeeded",
    "invoice.payment_succeeded invoice.paid, invoice.paid",
    "invoice invoice_item.* invoice.created, ''"
  })
  void choosesAndNamesAsAnEndpointWould(String patterns, String name) {
    EventFilter filter = new EventFilter(List.of(patterns.split(" ")), CATALOGUE);
    assertThat(filter.nameFor("invoice.paid", data).orElse("")).isEqualTo(name);
  }

  @Test
  void aTrialsNameNeedsATrial() {
    EventFilter filter = new EventFilter(List.of("subscription.trial_started"), CATALOGUE);
    assertThat(filter.nameFor("subscription.created", data)).isEmpty();
    assertThat(
            filter.nameFor("subscription.created", data.put("trial_end", "2027-01-01T00:00:00Z")))
        .contains("subscription.trial_started");
  }

  @Test
  void pointsOutWhatMayBeMistyped() {
    List<String> patterns = List.of("*", "invoice.*", "inbound.a.*", "invoice.payd", "invoices.*");
    assertThat(new EventFilter(patterns, CATALOGUE).unknown())
        .containsExactly("invoice.payd", "invoices.*");
  }
}
