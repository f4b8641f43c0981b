package dev.dunlin.processor.sandbox;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The test tokens. Any of them followed by {@code :anything} is another card that acts the same.
 */
enum SandboxToken {
  OK,
  INSUFFICIENT_FUNDS,
  STOLEN_CARD,
  REQUIRES_ACTION,
  PENDING,
  LOST_ANSWER;

  static SandboxToken of(String token) {
    String name = token.split(":", 2)[0];
    return Arrays.stream(values())
        .filter(known -> known.text().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "token",
                    "must be a sandbox token: "
                        + Arrays.stream(values())
                            .map(SandboxToken::text)
                            .collect(Collectors.joining(", "))));
  }

  String text() {
    return "tok_" + Json.name(this);
  }
}
