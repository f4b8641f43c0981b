package dev.dunlin.web.pipeline;

import dev.dunlin.money.AmountTooLarge;
import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Turns whatever a request throws into the API's error body. */
@Provider
@ApplicationScoped
public class ErrorMapper implements ExceptionMapper<Throwable> {
  private static final Logger LOG = Logger.getLogger(ErrorMapper.class.getName());

  @Inject ApiCall call;

  @Override
  public Response toResponse(Throwable failure) {
    if (failure instanceof IdempotentReplay replay) {
      return replay.response();
    }
    Optional<Refusal> refusal = refusalIn(failure);
    if (refusal.isPresent()) {
      return refuse(refusal.get());
    }
    if (failure instanceof WebApplicationException http && http.getResponse().getStatus() < 500) {
      int status = http.getResponse().getStatus();
      return Response.fromResponse(http.getResponse())
          .type(MediaType.APPLICATION_JSON)
          .entity(ErrorBody.ofStatus(status))
          .build();
    }
    LOG.log(Level.SEVERE, failure, () -> "Request " + call.requestId() + " failed");
    return Response.serverError()
        .type(MediaType.APPLICATION_JSON)
        .entity(ErrorBody.ofStatus(500))
        .build();
  }

  private static Optional<Refusal> refusalIn(Throwable failure) {
    if (DatabaseFailures.isUnavailable(failure)) {
      return Optional.of(
          new Refusal(
              Refusal.Kind.UNAVAILABLE,
              "database_unavailable",
              "The database is not answering. Try again, with the same Idempotency-Key.",
              null));
    }
    return Causes.find(failure, Refusal.class)
        .or(
            () ->
                Causes.find(failure, AmountTooLarge.class)
                    .map(
                        overflow ->
                            new Refusal(
                                Refusal.Kind.VALIDATION_ERROR,
                                "amount_too_large",
                                String.valueOf(overflow.getMessage()),
                                null)));
  }

  private static Response refuse(Refusal refusal) {
    int status = ErrorBody.status(refusal);
    Response.ResponseBuilder response =
        Response.status(status).type(MediaType.APPLICATION_JSON).entity(ErrorBody.of(refusal));
    if (status == 401) {
      response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    } else if (status == 408 || status == 429 || status == 503) {
      response.header(HttpHeaders.RETRY_AFTER, 1);
    }
    return response.build();
  }
}
