package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.processor.stripe.fake.FakeStripe;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

class StripeContractIT extends ProcessorContract {
  private final StripeAccount stripe = new StripeAccount(shop);

  @AfterEach
  void stop() {
    stripe.fake.close();
  }

  @Override
  String payWith(String customer, Card card) {
    if (card == Card.LOST_ANSWER) {
      stripe.fake.nextPost(FakeStripe.Fault.LOST_ANSWER);
    }
    return stripe.payWith(
        customer,
        switch (card) {
          case OK, LOST_ANSWER -> "ok";
          case SOFT_DECLINE -> "insufficient_funds";
          case HARD_DECLINE -> "stolen_card";
          case PENDING -> "pending";
          case REQUIRES_ACTION -> "authentication_required";
        });
  }

  @Override
  List<Long> taken() {
    return stripe.fake.book().taken();
  }

  @Override
  List<Long> held() {
    return stripe.fake.book().held();
  }

  @Override
  List<Long> refunded() {
    return stripe.fake.book().refunded();
  }

  @Override
  void settle(JsonNode charge) {
    stripe.fake.book().approve(text(charge, "processor_charge_id"));
  }

  @Override
  void completeAction(JsonNode charge) {
    JsonNode page =
        api.post(
            stripe.path() + "/authenticate",
            Map.of("charge_id", text(charge, "id"), "return_url", "https://example.com/back"));
    assertThat(text(page, "url")).startsWith("https://bank.example.com/");
    settle(charge);
  }
}
