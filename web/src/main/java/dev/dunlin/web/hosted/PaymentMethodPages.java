package dev.dunlin.web.hosted;

import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.hosted.Restarts;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.Arrears;
import dev.dunlin.portal.PortalFeature;
import dev.dunlin.portal.PortalPaymentMethodService;
import dev.dunlin.portal.PortalSessionService;
import dev.dunlin.web.hosted.model.ArrearsScreen;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** The portal's page for a new payment method, which a dunning email's link opens on its own. */
@ApplicationScoped
public class PaymentMethodPages {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject ProcessorReturnResource processorReturns;
  @Inject PortalSessionService sessions;
  @Inject PortalPaymentMethodService update;

  Response show(LinkKind kind, HostedRequest request) {
    return gate.open(kind, request, this::page);
  }

  Response submit(LinkKind kind, HostedRequest request, InputStream body) {
    return gate.submit(
        kind,
        request,
        body,
        visit -> {
          PortalPaymentMethodService.CardForm form =
              binder.bind(visit.form().input(), PortalPaymentMethodService.CardForm.class);
          return processorReturns.saveCard(
              visit, subPath(visit), visit.call(() -> update.update(visit.visitor(), form)));
        },
        this::page);
  }

  private Response page(PageVisit visit) {
    boolean isBack = visit.request().waited() >= 0;
    boolean inPortal = visit.link().kind() == LinkKind.PORTAL;
    ArrearsScreen screen =
        visit.call(
            () -> {
              List<Restarts.Restart> restarted = update.restartsAfterPaying(visit.visitor());
              sessions.require(visit.visitor(), PortalFeature.PAYMENT_METHOD);
              Arrears owed = update.arrears(visit.visitor());
              return ArrearsScreen.of(
                  owed,
                  restarted,
                  update.cancelled(visit.visitor()),
                  inPortal ? List.of() : update.otherUnpaid(visit.visitor()),
                  isBack ? update.paidInstead(visit.visitor()) : List.of(),
                  visit.visitor().zone());
            });
    Arrears arrears = screen.arrears();
    if (visit.isBackFromProcessor()
        && (arrears.awaitsCard() || (visit.isWaiting() && arrears.has(PaymentStage.PROCESSING)))) {
      return visit.waitAt(visit.link().url(subPath(visit)), "Add a card again");
    }

    PageVisit told = processorReturns.tellingOfNewTerms(visit);
    boolean hasTried = isBack && told.notice() != Notice.TERMS_CHANGED;
    if (hasTried
        && screen.paidInstead().isEmpty()
        && arrears.debts().stream().allMatch(Arrears.Debt::isBeyondLimits)
        && inPortal) {
      return Rendering.redirect(visit.link().url() + "&done=payment-method").build();
    }
    return told.show(
        "arrears",
        Map.of(
            "screen",
            screen,
            "hasTried",
            hasTried,
            "subPath",
            subPath(visit),
            "awaitsCard",
            arrears.awaitsCard() && visit.mayHaveEnteredCard()));
  }

  private static String subPath(PageVisit visit) {
    return visit.link().kind() == LinkKind.PORTAL ? "/payment-method" : "";
  }
}
