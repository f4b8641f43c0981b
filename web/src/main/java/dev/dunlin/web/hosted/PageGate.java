package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.checkout.CheckoutSteps;
import dev.dunlin.hosted.InvoicePageService;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.hosted.Visitors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.link.SignedLinks;
import dev.dunlin.portal.PortalSessionService;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What every hosted page does first: checks the link and the form's origin, and words failures. */
@ApplicationScoped
public class PageGate {
  private static final Logger LOG = Logger.getLogger(PageGate.class.getName());

  @Inject ApiCall call;
  @Inject Transactions transactions;
  @Inject SignedLinks links;
  @Inject CheckoutSteps checkout;
  @Inject InvoicePageService invoices;
  @Inject PortalSessionService portal;

  /** Opening a page changes nothing, since mail scanners open them too. */
  Response open(LinkKind kind, HostedRequest request, Function<PageVisit, Response> page) {
    return serve(kind, request, () -> FormState.BLANK, page);
  }

  /** A form that is refused is shown again by its page, with what was typed. */
  Response submit(
      LinkKind kind,
      HostedRequest request,
      InputStream body,
      Function<PageVisit, Response> action,
      Function<PageVisit, Response> page) {
    if (request.isFromAnotherSite()) {
      return Rendering.message(
          403,
          "This form came from another site",
          "Nothing was changed. Open your link again, and use the form there.");
    }
    return serve(
        kind,
        request,
        () -> FormState.read(body),
        visit -> {
          try {
            return action.apply(visit);
          } catch (Refusal refusal) {
            return page.apply(visit.refused(refusal));
          }
        });
  }

  private Response serve(
      LinkKind kind,
      HostedRequest request,
      Supplier<FormState> form,
      Function<PageVisit, Response> answer) {
    try {
      SignedLink link =
          links
              .verify(kind, requireNonNullElse(request.token, ""))
              .orElseThrow(() -> Refusal.notFound("link", "", null));
      Visitor visitor = transactions.call(scope(link, null), () -> admit(link));
      return answer.apply(
          new PageVisit(
              visitor, request, transactions, scope(link, visitor.customerId()), form.get()));
    } catch (Refusal refusal) {
      return explain(refusal);
    } catch (RuntimeException failure) {
      LOG.log(Level.SEVERE, failure, () -> "Request " + call.requestId() + " failed");
      return Rendering.message(
          DatabaseFailures.isUnavailable(failure) ? 503 : 500,
          "Something went wrong",
          "Open your link again in a moment. It will show whether a payment went through, and you will not be charged twice.");
    }
  }

  private Visitor admit(SignedLink link) {
    return switch (link.kind()) {
      case CHECKOUT -> checkout.admit(link);
      case INVOICE -> invoices.admit(link);
      case PORTAL, PAYMENT_METHOD -> portal.admit(link);
    };
  }

  private CallContext scope(SignedLink link, @Nullable String customerId) {
    return new CallContext(
        link.accountId(), CallContext.ActorType.CUSTOMER, customerId, call.requestId());
  }

  private static Response explain(Refusal refusal) {
    if (refusal.code().equals(Visitors.LINK_EXPIRED)) {
      return Rendering.message(410, "This link has expired", requireNonNull(refusal.getMessage()));
    }
    return refusal.kind() == Refusal.Kind.NOT_FOUND
        ? Rendering.message(
            404,
            "This link is not valid",
            "Check that you have copied all of it. If you have, contact the company that gave it to you.")
        : Rendering.message(
            ErrorBody.status(refusal),
            "That did not work",
            "Nothing was changed. Go back, and try again.");
  }
}
