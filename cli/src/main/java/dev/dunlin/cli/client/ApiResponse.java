package dev.dunlin.cli.client;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;

/** An answer of any status. */
public record ApiResponse(int status, HttpHeaders headers, String body) {
  public boolean succeeded() {
    return status / 100 == 2;
  }

  public JsonNode json() {
    return Json.MAPPER.readTree(body);
  }
}
