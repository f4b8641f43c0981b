package dev.dunlin.cli.client;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A new account, and the key that is shown only once. */
public record Account(String id, String apiKey) {
  public static Account create(ApiClient operator, Map<String, ?> fields) {
    JsonNode account = operator.post("/v1/accounts", fields);
    return new Account(account.required("id").asString(), account.required("api_key").asString());
  }

  @Override
  public String toString() {
    return id;
  }
}
