package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.dunning.Arrears;
import dev.dunlin.dunning.UpdateLinks;
import dev.dunlin.dunning.UpdatePaymentMethod;
import dev.dunlin.payment.StripeSteps;
import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.Scope;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the link in a dunning email leads. Opening it changes nothing, since scanners do. */
@Path(UpdateLinks.PATH)
@ApplicationScoped
public class UpdatePaymentMethodPage {
  private static final String SAVED = "/saved";

  @Inject ApiCall call;
  @Inject Transactions transactions;
  @Inject UpdateLinks links;
  @Inject UpdatePaymentMethod update;
  @Inject StripeSteps stripe;

  @GET
  public Response show(
      @QueryParam("token") @Nullable String token, @QueryParam("tried") @Nullable String tried) {
    return withLink(
        token,
        link -> {
          Arrears arrears = arrears(link);
          return page(
              200,
              arrears,
              tried != null && arrears.isPayable()
                  ? "That payment method did not work either. Please try another."
                  : null);
        });
  }

  @POST
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  public Response submit(
      @QueryParam("token") @Nullable String token, @FormParam("card") @Nullable String card) {
    return withLink(
        token,
        link -> {
          Arrears arrears = arrears(link);
          String here = UpdateLinks.url(requireNonNull(token));
          try {
            return HostedPages.redirect(
                switch (arrears.remedy()) {
                  case TEST_CARDS -> {
                    transactions.run(scope(link), () -> update.payWithTestCard(link, card));
                    yield here + "&tried=1";
                  }
                  case PROCESSOR_PAGE -> processorPage(link).orElse(here);
                  case CONTACT_SELLER -> here;
                });
          } catch (Refusal refusal) {
            return page(
                ErrorBody.status(refusal),
                arrears,
                "That did not work, and nothing was charged. Please try again.");
          }
        });
  }

  /** Where Stripe sends the customer back to. It has no token, since Stripe's events repeat it. */
  @GET
  @Path(SAVED)
  public Response saved() {
    return HostedPages.message(
        200,
        "Thank you",
        "What you owe will be charged to your new card in a moment. The link in your email shows how it went.");
  }

  /** Two transactions, so that the customer is not locked while Stripe is asked. */
  private Optional<String> processorPage(UpdateLinks.Grant link) {
    StripeSteps.NewSetupSession session =
        new StripeSteps.NewSetupSession(
            link.customerId(), PublicUrl.of(UpdateLinks.PATH + SAVED), null);
    return transactions
        .call(scope(link), () -> update.promise(link, Arrears.Remedy.PROCESSOR_PAGE))
        .map(id -> transactions.call(scope(link), () -> stripe.openSetup(id, session)).url());
  }

  private Response withLink(@Nullable String token, Function<UpdateLinks.Grant, Response> answer) {
    try {
      return links.verify(requireNonNullElse(token, "")).map(answer).orElseGet(this::notValid);
    } catch (Refusal refusal) {
      return refusal.code().equals(UpdatePaymentMethod.LINK_EXPIRED)
          ? HostedPages.message(410, "This link has expired", requireNonNull(refusal.getMessage()))
          : notValid();
    }
  }

  private Response notValid() {
    return HostedPages.message(
        404,
        "This link is not valid",
        "Check that you have copied all of it from the email. If you have, contact the company that wrote to you.");
  }

  private Arrears arrears(UpdateLinks.Grant link) {
    return transactions.call(scope(link), () -> update.arrears(link));
  }

  private Scope scope(UpdateLinks.Grant link) {
    return link.scope(call.requestId());
  }

  private static Response page(int status, Arrears arrears, @Nullable String alert) {
    return HostedPages.render(
        status,
        "arrears",
        alert == null ? Map.of("arrears", arrears) : Map.of("arrears", arrears, "alert", alert),
        arrears.remedy() == Arrears.Remedy.PROCESSOR_PAGE);
  }
}
