package dev.dunlin.web.hosted;

import dev.dunlin.hosted.PaymentStage;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.Arrears;
import dev.dunlin.portal.PortalFeature;
import dev.dunlin.portal.PortalSessions;
import dev.dunlin.portal.UpdatePaymentMethod;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;

/** The portal's page for a new payment method, which a dunning email's link opens on its own. */
@ApplicationScoped
public class PaymentMethodPages {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject ProcessorTrips trips;
  @Inject PortalSessions sessions;
  @Inject UpdatePaymentMethod update;

  Response show(LinkKind kind, Arrival arrival) {
    return gate.open(kind, arrival, this::page);
  }

  Response submit(LinkKind kind, Arrival arrival, InputStream body) {
    return gate.submit(
        kind,
        arrival,
        body,
        visit -> {
          UpdatePaymentMethod.CardForm form =
              binder.bind(visit.form().input(), UpdatePaymentMethod.CardForm.class);
          return trips.saveCard(
              visit, subPath(visit), visit.call(() -> update.update(visit.visitor(), form)));
        },
        this::page);
  }

  private Response page(PageVisit visit) {
    Arrears arrears =
        visit.call(
            () -> {
              sessions.require(visit.visitor(), PortalFeature.PAYMENT_METHOD);
              return update.arrears(visit.visitor());
            });
    if (visit.isBackFromProcessor()
        && (arrears.awaitsCard() || arrears.has(PaymentStage.PROCESSING))) {
      return visit.waitAt(visit.link().url(subPath(visit)));
    }
    boolean hasTried =
        visit.arrival().waited() >= 0 && !(visit.arrival().back != null && arrears.awaitsCard());
    if (hasTried && arrears.debts().isEmpty() && visit.link().kind() == LinkKind.PORTAL) {
      return Rendering.redirect(visit.link().url() + "&done=payment-method").build();
    }
    return visit.show(
        "arrears", Map.of("arrears", arrears, "hasTried", hasTried, "subPath", subPath(visit)));
  }

  private static String subPath(PageVisit visit) {
    return visit.link().kind() == LinkKind.PORTAL ? "/payment-method" : "";
  }
}
