package dev.dunlin.processor.stripe.fake;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What the fake answers. */
record Answer(int status, String body, Map<String, String> headers) {
  static final JsonMapper JSON = new JsonMapper();

  /** Ends a request with an error. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int status;
    final transient ObjectNode error = JSON.createObjectNode();

    Refused(int status, String type, @Nullable String code) {
      this.status = status;
      error.put("type", type).put("code", code);
    }

    Refused with(String field, String value) {
      error.put(field, value);
      return this;
    }

    Answer answer() {
      return new Answer(status, JSON.createObjectNode().set("error", error).toString(), Map.of());
    }
  }

  static Answer ok(JsonNode body) {
    return new Answer(200, body.toString(), Map.of());
  }

  static Refused invalid(@Nullable String code, @Nullable String param) {
    Refused refused = new Refused(400, "invalid_request_error", code);
    return param == null ? refused : refused.with("param", param);
  }
}
