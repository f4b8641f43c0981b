package dev.dunlin.it.data;

import static dev.dunlin.it.Fields.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.it.Database;
import dev.dunlin.it.DunlinIT;
import dev.dunlin.it.Sandbox;
import dev.dunlin.it.webhook.Receiver;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MasterKeysIT extends DunlinIT {
  private final ApiClient operator = deployed().operator();

  @Test
  void aRotationCoversEverySealedColumn() {
    JsonNode keys = operator.post("/v1/master-keys/reseal", "{}");

    assertThat(keys.required("left").propertyNames())
        .as("SealedColumn.ALL")
        .containsExactlyInAnyOrderElementsOf(new Columns(Database.of(deployed())).namedAsSealed());
    assertThat(text(keys, "status", "left_count")).isEqualTo("complete 0");
  }

  @Test
  void anEndpointWithNoSecretOfItsOwnHoldsUpNoRotation() throws IOException {
    Shop shop = new Shop(Sandbox.onWallClock(deployed()));
    try (Receiver receiver = Receiver.answering(204)) {
      shop.post(
          "payment-intents",
          "{'customer_id':'%s','amount_atom':900,'currency':'USD','webhook_url':'%s'}",
          shop.sandbox().customer("tok_ok"),
          receiver.url());
      shop.awaitQuiet();
    }

    assertThat(text(operator.get("/v1/master-keys"), "status", "left_count"))
        .isEqualTo("complete 0");
  }

  @Test
  void theKeyInUseCannotBeForgotten() {
    String id = text(operator.get("/v1/master-keys"), "sealing_key_id");

    assertThat(text(operator.send("DELETE", "/v1/master-keys/" + id, null).json(), "error.code"))
        .isEqualTo("key_in_use");
    assertThat(operator.send("DELETE", "/v1/master-keys/000000000000", null).status())
        .isEqualTo(404);
  }
}
