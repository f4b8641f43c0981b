package dev.dunlin.web.hosted;

import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.link.LinkKind;
import dev.dunlin.portal.PortalMandateService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;

/** The portal's page for a mandate's limits, which a dunning email's link can open too. */
@ApplicationScoped
public class LimitsPages {
  @Inject PageGate gate;
  @Inject Binder binder;
  @Inject PortalMandateService mandates;

  Response show(LinkKind kind, HostedRequest request, String id) {
    return gate.open(kind, request, visit -> page(visit, id));
  }

  Response submit(LinkKind kind, HostedRequest request, String id, InputStream body) {
    return gate.submit(
        kind,
        request,
        body,
        visit -> {
          PortalMandateService.LimitsForm form =
              binder.bind(visit.form().input(), PortalMandateService.LimitsForm.class);
          visit.run(() -> mandates.set(visit.visitor(), id, form));
          return Rendering.redirect(Notice.LIMITS_SAVED.addedTo(visit.link().url())).build();
        },
        visit -> page(visit, id));
  }

  /** Once the limits hold up no payment, an email's link leads back to how things stand. */
  private Response page(PageVisit visit, String id) {
    return visit.call(
        () -> {
          if (visit.link().kind() == LinkKind.PAYMENT_METHOD
              && mandates.pageOf(visit.visitor(), id).isEmpty()) {
            return Rendering.redirect(Notice.OUT_OF_DATE.addedTo(visit.link().url())).build();
          }
          MandateView mandate = mandates.get(visit.visitor(), id);
          return visit.show(
              "limits",
              Map.of("mandate", mandate, "current", mandates.form(visit.visitor(), mandate)));
        });
  }
}
