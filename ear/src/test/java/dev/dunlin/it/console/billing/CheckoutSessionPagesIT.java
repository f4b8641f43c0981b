package dev.dunlin.it.console.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.console.ConsoleAnswer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckoutSessionPagesIT extends DunlinIT {
  private final ConsoleFixture fixture = ConsoleFixture.on(deployed(), "2027-04-01");

  @Test
  void aSessionIsFoundByItsIdAndItsPageDoesNotShowItsLink() {
    String customer = fixture.customer("Example Ltd", "pay@example.com");
    List<Map<String, String>> items =
        List.of(Map.of("price_id", fixture.shop().monthlyPrice(2500)));
    String id =
        fixture
            .shop()
            .api()
            .create("/v1/checkout/sessions", Map.of("customer_id", customer, "line_items", items));

    ConsoleAnswer page = fixture.console().get("search?q=" + id);

    assertThat(ConsoleFixture.idOf(page)).isEqualTo(id);
    assertThat(page.text()).contains("Open", "$25.00 USD", "Example Ltd");
    assertThat(page.body()).doesNotContain("token=");
    ConsoleFixture.on(deployed(), "2027-04-01")
        .console()
        .get("checkout-sessions/" + id)
        .expect(404);
  }
}
