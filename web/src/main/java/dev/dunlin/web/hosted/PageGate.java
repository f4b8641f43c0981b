package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.checkout.CheckoutSteps;
import dev.dunlin.hosted.InvoicePageService;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.hosted.Visitor;
import dev.dunlin.hosted.Visitors;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.DatabaseFailures;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.link.SignedLinks;
import dev.dunlin.platform.memory.MemoryShare;
import dev.dunlin.portal.PortalSessionService;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Optional;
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
    return serve(
        kind, request, () -> FormState.BLANK, visit -> MemoryShare.read(() -> page.apply(visit)));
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
            return refusal.code().equals(PageErrors.OUT_OF_DATE)
                ? Rendering.redirect(Notice.OUT_OF_DATE.addedTo(visit.link().url())).build()
                : page.apply(visit.refused(refusal));
          }
        });
  }

  /** The same customer on the page that they came from, if its link still works. */
  Optional<Visitor> cameFrom(PageVisit visit) {
    try {
      return WayBack.in(visit.request().cookies)
          .flatMap(way -> links.verify(way.kind(), way.token()))
          .filter(link -> link.accountId().equals(visit.link().accountId()))
          .map(link -> visit.call(() -> admit(link)))
          .filter(there -> visit.visitor().customer().equals(there.customerId()));
    } catch (Refusal ended) {
      return Optional.empty();
    }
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
              visitor,
              request,
              transactions,
              scope(link, visitor.customerId()),
              form.get(),
              Notice.named(request.notice)));
    } catch (Refusal refusal) {
      return explain(refusal);
    } catch (RuntimeException failure) {
      LOG.log(Level.SEVERE, failure, () -> "Request " + call.requestId() + " failed");
      int status = DatabaseFailures.isUnavailable(failure) ? 503 : 500;
      return Rendering.failure(status).with(status).build();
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
        ? Rendering.failure(404).with(404).build()
        : Rendering.message(
            ErrorBody.status(refusal),
            "That did not work",
            "Nothing was changed. Go back, and try again.");
  }
}
