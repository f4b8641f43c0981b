package dev.dunlin.web.console.billing.invoice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.CustomerLocks;
import dev.dunlin.invoice.CollectionMethod;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceDetails;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.collection.InvoicePaymentService;
import dev.dunlin.invoice.draft.InvoiceService;
import dev.dunlin.invoice.draft.NewInvoice;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.InvoiceItemView;
import dev.dunlin.invoice.item.NewInvoiceItem;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.CustomerPicker;
import dev.dunlin.web.console.billing.FormChoices;
import dev.dunlin.web.console.billing.LineTable;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Promised;
import dev.dunlin.web.console.kit.SubmittedForm;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Drafts an invoice, and takes it to being paid, void or written off. */
@ApplicationScoped
public class InvoiceForms implements ConsolePages {
  @Inject InvoiceQueries invoices;
  @Inject InvoiceService manager;
  @Inject InvoicePaymentService payer;
  @Inject InvoiceItemService items;
  @Inject SubscriptionQueries subscriptions;
  @Inject CustomerPicker picker;
  @Inject FormChoices choices;
  @Inject NamedLinks names;
  @Inject CustomerLocks locks;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("invoices/new", this::create);
    routes.action("invoices/{id}/edit", this::edit);
    routes.action("invoices/{id}/finalize", this::finalizeDraft);
    routes.action("invoices/{id}/pay", this::pay);
    routes.action(
        "invoices/{id}/void",
        visit ->
            ending(
                visit,
                "Void an invoice",
                "Nothing is owed for it any more, and retries stop. This cannot be undone.",
                "Void invoice",
                manager::markVoid,
                "The invoice is void."));
    routes.action(
        "invoices/{id}/write-off",
        visit ->
            ending(
                visit,
                "Write off an invoice",
                "It is marked uncollectible, and retries stop. It can still be paid.",
                "Write off",
                manager::markUncollectible,
                "The invoice is written off."));
    routes.action(
        "invoices/{id}/delete",
        visit ->
            BillingBlocks.confirmation(
                    "Delete a draft",
                    "Its lines are deleted with it.",
                    "Delete draft",
                    () -> manager.deleteDraft(visit.id()),
                    ActionResult.to("invoices", "The draft is deleted."))
                .danger());
    routes.action("invoice-items/new", this::addItem);
    routes.action("invoice-items/{id}/remove", this::removeItem);
  }

  private Form create(Visit visit) {
    Form form = choices.addCurrency(picker.form(visit, "Create an invoice")).required();
    return choices
        .addTerms(choices.addCollection(form, false))
        .text("description", "Description")
        .checkbox("include_pending_items", "Include what waits for the customer's next invoice")
        .value(true)
        .submit(
            "Create draft",
            input ->
                ActionResult.to(
                    "invoices/"
                        + manager.create(picker.resolve(visit, input).as(NewInvoice.class)).id(),
                    "The draft is created. Add its lines, then finalize it."));
  }

  private Form edit(Visit visit) {
    InvoiceView invoice = invoices.get(visit.id());
    Form form = Form.titled("Edit an invoice").from(invoice);
    if (invoice.status() == InvoiceStatus.DRAFT) {
      NamedLinks.Named named = names.of(invoice.taxRateIds(), invoice.couponId());
      choices.addTaxRates(
          choices.addCoupon(form.text("description", "Description"), invoice.couponId(), named),
          invoice.taxRateIds(),
          named);
    } else {
      form.note(
          "Only its metadata can change now that it is finalized. To correct an amount, issue a credit note.");
    }
    return BillingBlocks.saving(
        form,
        "invoices/" + invoice.id(),
        input -> manager.update(invoice.id(), input.patch(InvoiceDetails.class)));
  }

  private Form finalizeDraft(Visit visit) {
    InvoiceView draft = invoices.get(visit.id());
    boolean isCharged =
        draft.subscriptionId() != null
            && draft.collectionMethod() == CollectionMethod.CHARGE_AUTOMATICALLY;
    return Form.titled("Finalize an invoice")
        .note(
            "It gets its number, and its lines can no longer change. "
                + (isCharged ? "It is then charged." : "It is not charged until you collect it."))
        .preview(input -> promise(manager.finalizeDraft(draft.id()), visit))
        .submit(
            "Finalize invoice",
            input -> {
              InvoiceView finalized = manager.finalizeDraft(draft.id());
              input.requireAsPreviewed(promise(finalized, visit));
              return ActionResult.to(
                  "invoices/" + draft.id(),
                  "The invoice is finalized as " + finalized.number() + ".");
            });
  }

  private static Promised promise(InvoiceView finalized, Visit visit) {
    return Promised.of(
        LineTable.of(finalized, requireNonNull(finalized.currency()), visit.zone(), line -> null),
        finalized.lines().stream()
            .map(line -> line.description() + " " + line.amountAtom())
            .toList(),
        finalized.totalAmountAtom(),
        finalized.dueAmountAtom());
  }

  private Form pay(Visit visit) {
    InvoiceView invoice = invoices.get(visit.id());
    if (!isPayable(invoice)) {
      throw Refusal.wrongState("invoice", invoice.status(), "be paid");
    }
    String path = "invoices/" + invoice.id();
    Map<String, String> methods = choices.methods(invoice.customerId());
    boolean hasUsualWay = payer.hasUsualWay(invoice.id());
    boolean canCharge = hasUsualWay || !methods.isEmpty();
    Map<String, String> ways =
        Form.options(
            "false",
            methods.isEmpty() ? "Pay it from the customer's balance" : "Charge a payment method",
            "true",
            "Record a payment made elsewhere: such as a bank transfer");
    if (!canCharge) {
      ways.remove("false");
    }
    return Form.titled("Collect an invoice")
        .note(summary(invoice))
        .note(
            canCharge
                ? null
                : "The customer has no payment method. To have them pay by card, send them the invoice's link.")
        .radios("paid_out_of_band", "How", ways)
        .when(
            !methods.isEmpty(),
            form ->
                form.select("payment_method_id", "Payment method", methods)
                    .placeholder("As for a renewal")
                    .onlyIf("paid_out_of_band", "false")
                    .when(!hasUsualWay, Form::required))
        .preview(input -> collection(invoice.id(), input))
        .submit(
            canCharge ? "Collect payment" : "Record payment",
            input -> {
              input.requireAsPreviewed(collection(invoice.id(), input));
              payer.pay(invoice.id(), input.as(InvoicePaymentService.Payment.class));
              return ActionResult.to(path, "The charge is sent.")
                  .then(
                      () ->
                          BillingBlocks.unlessDeclined(() -> payer.outcome(invoice.id())).status()
                                  == InvoiceStatus.PAID
                              ? ActionResult.to(path, "The invoice is paid.")
                              : ActionResult.to(
                                      path, "The charge is sent, and its outcome is not known yet.")
                                  .tone(Tone.INFO));
            });
  }

  static boolean isPayable(InvoiceView invoice) {
    return !List.of(InvoiceStatus.DRAFT, InvoiceStatus.VOID, InvoiceStatus.PAID)
        .contains(invoice.status());
  }

  /** Under the customer's lock, so that it still holds when the payment follows. */
  private Promised collection(String id, SubmittedForm input) {
    InvoiceView invoice = locks.lockOwnerOf(Invoice.class, id, null).view();
    String sentence =
        input.text("paid_out_of_band").equals("true")
            ? BillingBlocks.amount(invoice.dueAmountAtom(), requireNonNull(invoice.currency()))
                + " is recorded as paid. Nothing is charged."
            : charging(invoice, input.as(InvoicePaymentService.Payment.class));
    return Promised.of(sentence, sentence);
  }

  private String charging(InvoiceView invoice, InvoicePaymentService.Payment request) {
    InvoicePaymentService.PaymentPreview preview =
        payer.preview(invoice.id(), request.paymentMethodId());
    CurrencyCode currency = requireNonNull(invoice.currency());
    return (preview.fromBalanceAtom() == 0
            ? ""
            : BillingBlocks.amount(preview.fromBalanceAtom(), currency)
                + " is paid from the customer's balance. ")
        + (preview.methodLabel() == null
            ? "Nothing is charged."
            : BillingBlocks.amount(preview.chargedAtom(), currency)
                + " is charged now to "
                + preview.methodLabel()
                + "."
                + (request.paymentMethodId() == null
                    ? " If it is declined, the customer's other methods may be tried."
                    : ""));
  }

  private Form ending(
      Visit visit,
      String title,
      String consequence,
      String label,
      Consumer<String> useCase,
      String message) {
    InvoiceView invoice = invoices.get(visit.id());
    return BillingBlocks.confirmation(
            title,
            consequence,
            label,
            () -> useCase.accept(invoice.id()),
            ActionResult.to("invoices/" + invoice.id(), message))
        .note(summary(invoice))
        .danger();
  }

  private Facts summary(InvoiceView invoice) {
    return Facts.of("Invoice", requireNonNullElse(invoice.number(), "Draft"))
        .and("Customer", names.of(invoice.customerId()).text(invoice.customerId()))
        .and("Amount due", BillingBlocks.moneyIfAny(invoice.dueAmountAtom(), invoice.currency()));
  }

  /** For the draft, the subscription or the customer that the query names. */
  private Form addItem(Visit visit) {
    String invoiceId = visit.filter("invoice_id");
    String subscriptionId = visit.filter("subscription_id");
    Form form;
    CurrencyCode currency = null;
    if (invoiceId != null) {
      form = Form.titled("Add a line to a draft").fixed("invoice_id", invoiceId);
      currency = invoices.get(invoiceId).currency();
    } else if (subscriptionId != null) {
      SubscriptionView subscription = subscriptions.get(subscriptionId);
      form =
          Form.titled("Add to a subscription's next invoice")
              .fixed("subscription_id", subscriptionId)
              .fixed("customer_id", subscription.customerId());
      currency = subscription.currency();
    } else {
      form = picker.form(visit, "Add to a customer's next invoice");
    }
    form.text("description", "Description").required();
    if (currency == null) {
      choices
          .addCurrency(
              form.money("amount_atom", "Amount", "currency")
                  .required()
                  .half()
                  .hint("A negative amount is a credit."))
          .required();
    } else {
      form.money("amount_atom", "Amount", currency)
          .required()
          .hint("A negative amount is a credit.");
    }
    return form.submit(
        "Add",
        input -> {
          InvoiceItemView item =
              items.create(
                  (invoiceId == null && subscriptionId == null
                          ? picker.resolve(visit, input)
                          : input)
                      .as(NewInvoiceItem.class));
          return ActionResult.to(
                  subscriptionId == null
                      ? InvoicePages.placeOf(item)
                      : "subscriptions/" + subscriptionId,
                  BillingBlocks.amount(item.amountAtom(), item.currency())
                      + (invoiceId == null ? " goes on the next invoice." : " is added."))
              .about(item.id());
        });
  }

  private Form removeItem(Visit visit) {
    InvoiceItemView item = items.get(visit.id());
    List<InvoiceItemView> removed = items.deletedWith(item.id());
    boolean isAlone = removed.size() == 1;
    Form form =
        BillingBlocks.confirmation(
            "Remove an invoice item",
            isAlone
                ? "It is not billed."
                : "It is part of a proration, whose credits and charges are removed together. None of these is billed.",
            isAlone ? "Remove item" : "Remove items",
            () -> items.delete(item.id()),
            ActionResult.to(
                InvoicePages.placeOf(item),
                isAlone ? "The item is removed." : "The proration is removed."));
    for (InvoiceItemView each : removed) {
      form.note(
          Facts.of("Description", each.description())
              .and("Amount", Ui.money(each.amountAtom(), each.currency())));
    }
    return form.danger();
  }
}
