package dev.dunlin.web.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.account.IdempotencyRecords;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** Ends a request with the answer that is stored under its Idempotency-Key. */
final class IdempotentReplay extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient IdempotencyRecords.Answer answer;

  IdempotentReplay(IdempotencyRecords.Answer answer) {
    super(null, null, false, false);
    this.answer = answer;
  }

  Response response() {
    return Response.status(answer.status())
        .type(MediaType.APPLICATION_JSON)
        .header("Idempotent-Replayed", "true")
        .entity(answer.body().getBytes(UTF_8))
        .build();
  }
}
