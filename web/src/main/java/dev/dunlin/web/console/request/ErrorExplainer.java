package dev.dunlin.web.console.request;

import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import dev.dunlin.web.pipeline.ErrorMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** Explains a failure as the API would, and logs one that is Dunlin's own. */
@ApplicationScoped
public class ErrorExplainer {
  /** {@code param} names the field at fault, where there is one. */
  public record Problem(int status, String message, @Nullable String param) {
    public String title() {
      return switch (status) {
        case 403 -> "Not allowed";
        case 404 -> "Not found";
        default -> status < 500 ? "That did not work" : "Something went wrong";
      };
    }
  }

  @Inject ErrorMapper errors;
  @Inject ApiCall call;

  public Problem of(RuntimeException failure) {
    try (Response answer = errors.toResponse(failure)) {
      ErrorBody.ErrorDetail error = ((ErrorBody) answer.getEntity()).error();
      String message =
          switch (error.code()) {
            case "internal_error" ->
                "Dunlin failed. Its log has the cause, under " + call.requestId() + ".";
            case "database_unavailable" -> "The database is not answering. Try again in a moment.";
            default -> error.message();
          };
      return new Problem(answer.getStatus(), message, error.param());
    }
  }
}
