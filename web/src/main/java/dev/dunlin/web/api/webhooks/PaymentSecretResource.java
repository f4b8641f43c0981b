package dev.dunlin.web.api.webhooks;

import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.RevealsSecret;
import dev.dunlin.webhook.secret.PaymentSecret;
import dev.dunlin.webhook.secret.RollSecret;
import dev.dunlin.webhook.secret.SecretView;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The secret that signs what is sent to a payment's own {@code webhook_url}. */
@Path("v1/payment-webhook-secret")
@ApiResource
@ApplicationScoped
@Produces(MediaType.APPLICATION_JSON)
public class PaymentSecretResource {
  @Inject PaymentSecret secret;

  @GET
  @RevealsSecret
  @Operation(summary = "Reveal the secret for payments' webhooks, to a full key only")
  public SecretView get() {
    return secret.get();
  }

  @POST
  @Path("roll")
  @Operation(summary = "Replace the secret for payments' webhooks")
  public SecretView roll(RollSecret body) {
    return secret.roll(body);
  }
}
