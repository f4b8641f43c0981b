package dev.dunlin.it.processor;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.it.payment.FakeGateway;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import tools.jackson.databind.JsonNode;

class HttpContractIT extends ProcessorContract {
  private final FakeGateway gateway = new FakeGateway();

  HttpContractIT() {
    gateway.connect(shop, Map.of());
  }

  @AfterEach
  void stop() {
    gateway.close();
  }

  @Override
  String payWith(String customer, Card card) {
    return gateway.payWith(
        shop,
        customer,
        switch (card) {
          case OK -> "ok";
          case SOFT_DECLINE -> "soft";
          case HARD_DECLINE -> "hard";
          case LOST_ANSWER -> "lost";
          case PENDING -> "pending";
          case REQUIRES_ACTION -> "action";
        });
  }

  @Override
  List<Long> taken() {
    return gateway.taken();
  }

  @Override
  List<Long> held() {
    return amounts(gateway.charges(), "authorized");
  }

  @Override
  List<Long> refunded() {
    return amounts(gateway.refunds(), "succeeded");
  }

  @Override
  void settle(JsonNode charge) {
    gateway.set(text(charge, "id"), "succeeded", gateway.lastCharge().amountAtom());
  }

  @Override
  void completeAction(JsonNode charge) {
    assertThat(text(charge, "action_url")).startsWith("https://gateway.example.com/");
    settle(charge);
  }

  private static List<Long> amounts(List<FakeGateway.Entry> book, String status) {
    return book.stream()
        .filter(entry -> entry.status().equals(status))
        .map(FakeGateway.Entry::amountAtom)
        .toList();
  }
}
