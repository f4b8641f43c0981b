package dev.dunlin.web.console.billing.subscription;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.ChangeAnswer;
import dev.dunlin.subscription.ChangePreview;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.subscription.preview.Confirmation;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Holds a subscription's form to its preview, and afterwards tells how its payment went. */
@ApplicationScoped
public class SubscriptionOutcomes {
  @Inject SubscriptionQueries subscriptions;
  @Inject InvoiceQueries invoices;
  @Inject PriceService prices;

  /** Ends a form whose request takes {@code is_preview} and {@code fingerprint}. */
  Form previewed(
      Form form,
      Visit visit,
      String label,
      String message,
      Function<SubmittedForm, ChangeAnswer> change) {
    String lastInvoiceId = subscriptions.get(visit.id()).latestInvoiceId();
    return promised(
        form,
        visit,
        label,
        (input, asked) -> change.apply(with(input, asked)),
        changed -> done(changed.id(), lastInvoiceId, message));
  }

  /** A form with no fields, which calls something off. It says so if that is gone already. */
  Form callingOff(
      Form form,
      Visit visit,
      String label,
      String message,
      Predicate<SubscriptionView> isPlanned,
      Function<Confirmation, ChangeAnswer> change) {
    String gone = "There is nothing to call off: that has been done already, or has taken effect.";
    boolean isThere = isPlanned.test(subscriptions.get(visit.id()));
    return promised(
        form.note(isThere || visit.call().isPost() ? null : Ui.alert(Tone.WARN, gone)),
        visit,
        label,
        (input, asked) -> {
          if (!isThere) {
            throw Refusal.conflict("nothing_planned", gone);
          }
          return change.apply(asked);
        },
        changed -> ActionResult.to("subscriptions/" + changed.id(), message));
  }

  /** The form previews the change, and then makes it only on the terms that it has shown. */
  Form promised(
      Form form,
      Visit visit,
      String label,
      BiFunction<SubmittedForm, Confirmation, ChangeAnswer> change,
      Function<SubscriptionView, ActionResult> result) {
    return form.preview(
            input -> {
              ChangePreview preview =
                  (ChangePreview)
                      change.apply(input, new Confirmation(true, input.promisedTerms()));
              return new Promised(
                  PreviewBlocks.of(preview, pricesOf(preview.subscription()), visit.zone()),
                  preview.fingerprint());
            })
        .submit(
            label,
            input ->
                result.apply(
                    (SubscriptionView)
                        change.apply(input, new Confirmation(false, input.promisedTerms()))));
  }

  static SubmittedForm with(SubmittedForm input, Confirmation asked) {
    return input.with("is_preview", asked.isPreview()).with("fingerprint", asked.fingerprint());
  }

  /** Those of its items, and of every plan that it awaits. */
  BillablePrices pricesOf(SubscriptionView subscription) {
    List<SubscriptionItem> items = new ArrayList<>(subscription.items());
    if (subscription.pendingChange() != null) {
      items.addAll(subscription.pendingChange().items());
    }
    if (subscription.schedule() != null) {
      subscription.schedule().phases().forEach(phase -> items.addAll(phase.items()));
    }
    return prices.billable(items.stream().map(SubscriptionItem::priceId).toList());
  }

  /** Warns if the change made an invoice whose charge has failed. */
  ActionResult done(String id, @Nullable String lastInvoiceId, String message) {
    ActionResult done = ActionResult.to("subscriptions/" + id, message);
    return done.then(
        () -> {
          String invoiceId = subscriptions.get(id).latestInvoiceId();
          InvoiceView made =
              invoiceId == null || invoiceId.equals(lastInvoiceId) ? null : invoices.get(invoiceId);
          return made != null && made.status().isOutstanding() && made.lastFailureCode() != null
              ? ActionResult.to(done.path(), message + " Its payment failed.").tone(Tone.WARN)
              : done;
        });
  }
}
