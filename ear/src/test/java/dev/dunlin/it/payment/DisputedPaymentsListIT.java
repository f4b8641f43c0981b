package dev.dunlin.it.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.console.ConsoleClient;
import org.junit.jupiter.api.Test;

class DisputedPaymentsListIT extends MoneyFixture {
  @Test
  void theListOfPaymentsShowsADisputeThatIsOpenOrLost() {
    renewingWith("ok", 2000);
    String charge = gateway.lastCharge().key();
    ConsoleClient admin = ConsoleClient.admin(deployed()).in(shop);

    dispute(charge, 2000, "open");
    assertThat(admin.get("payments").texts("tbody .badge"))
        .containsExactly("Succeeded", "Disputed");

    dispute(charge, 2000, "lost");
    assertThat(admin.get("payments").texts("tbody .badge"))
        .containsExactly("Succeeded", "Dispute lost");
  }
}
