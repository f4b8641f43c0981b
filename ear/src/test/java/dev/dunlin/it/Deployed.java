package dev.dunlin.it;

import dev.dunlin.cli.client.ApiClient;
import java.net.URI;

/** The Dunlin under test. The JDBC URL has the user and the password in it. */
public record Deployed(URI baseUrl, String operatorKey, String jdbcUrl) {
  public ApiClient operator() {
    return new ApiClient(baseUrl, operatorKey);
  }

  public ApiClient anonymous() {
    return ApiClient.anonymous(baseUrl);
  }
}
