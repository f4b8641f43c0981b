package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.table;
import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.data.Shop;
import dev.dunlin.it.payment.AccountBackup;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StripeRestoreIT extends ProcessorFixture {
  private final StripeAccount stripe = new StripeAccount(shop);

  @AfterEach
  void stop() {
    stripe.fake.close();
  }

  @Test
  void aRenewalAndItsRefundAreAdoptedAndItsDisputeIsRecognised() throws SQLException {
    String customer = newCustomer();
    stripe.payWith(customer, "ok");
    String subscription = shop.subscribe(customer, shop.monthlyPrice(3000));
    new Shop(shop)
        .post(
            "subscriptions/" + subscription + "/schedule-cancellation",
            "{'cancel_at':'2027-06-11T00:00:00Z','refund_option':'prorated'}");
    AccountBackup backup = AccountBackup.of(shop);
    shop.advanceTo("2027-06-12");
    String intent = text(charges().get(1), "processor_charge_id");
    backup.restore();
    stripe.fake.expireKeys();

    shop.runJob("recover", Map.of());
    shop.advanceTo("2027-06-12");
    stripe.fake.book().dispute(intent);
    reconcile();

    assertThat(stripe.fake.book().taken()).containsExactly(3000L, 3000L, 3000L);
    assertThat(stripe.fake.book().refunded()).containsExactly(2000L);
    assertThat(table(charges(), "status", "refunded_amount_atom"))
        .containsExactly("succeeded 0", "succeeded 0", "succeeded 2000");
    assertThat(table(api.list("/v1/disputes"), "charge_id"))
        .containsExactly(text(charges().get(1), "id"));
  }
}
