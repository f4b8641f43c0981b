package dev.dunlin.web.console.billing.customer;

import dev.dunlin.catalog.BillablePrices;
import dev.dunlin.catalog.PriceService;
import dev.dunlin.customer.AttachedMethods;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.CustomerService;
import dev.dunlin.customer.CustomerView;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.customer.TaxExemption;
import dev.dunlin.invoice.InvoiceQueries;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.invoice.creditnote.CreditNoteService;
import dev.dunlin.invoice.creditnote.CreditNoteView;
import dev.dunlin.invoice.item.InvoiceItemService;
import dev.dunlin.invoice.item.InvoiceItemView;
import dev.dunlin.mail.EmailService;
import dev.dunlin.mail.EmailView;
import dev.dunlin.mandate.MandateService;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.PaymentFilter;
import dev.dunlin.payment.PaymentIntentView;
import dev.dunlin.payment.PaymentQueries;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.processor.ProcessorService;
import dev.dunlin.search.AccountSearch;
import dev.dunlin.subscription.SubscriptionQueries;
import dev.dunlin.subscription.SubscriptionView;
import dev.dunlin.subscription.plan.SubscriptionItem;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.billing.BillingBlocks;
import dev.dunlin.web.console.billing.BillingTables;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.billing.SearchPages;
import dev.dunlin.web.console.billing.SubscriptionWords;
import dev.dunlin.web.console.billing.invoice.ItemButtons;
import dev.dunlin.web.console.kit.Facts;
import dev.dunlin.web.console.kit.Listing;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Screen;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Reply;
import dev.dunlin.web.console.request.Visit;
import dev.dunlin.web.console.timeline.Timelines;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list of customers, and all about one. */
@ApplicationScoped
public class CustomerPages implements ConsolePages {
  @Inject CustomerService customers;
  @Inject AccountSearch search;
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject SubscriptionQueries subscriptions;
  @Inject PriceService prices;
  @Inject InvoiceQueries invoices;
  @Inject InvoiceItemService items;
  @Inject ItemButtons itemButtons;
  @Inject CreditNoteService creditNotes;
  @Inject PaymentQueries payments;
  @Inject EmailService emails;
  @Inject MandateService mandates;
  @Inject BillingTables tables;
  @Inject NamedLinks names;
  @Inject Timelines timelines;
  @Inject ProcessorService processors;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.page("customers", this::list);
    routes.page("customers/{id}", this::show).shows("cus");
    routes.page("payment-methods/{id}", this::showOwner).shows("pm");
  }

  /** Also of a method that has been removed, since its events and charges still link to it. */
  private Reply showOwner(Visit visit) {
    return entities.all(PaymentMethod.class, List.of(visit.id())).stream()
        .findFirst()
        .map(method -> new Reply.Redirect("customers/" + method.customerId()))
        .orElseThrow(() -> AccountEntities.notFound(PaymentMethod.class, visit.id(), null));
  }

  private Screen list(Visit visit) {
    String typed = visit.filter("name");
    Page<CustomerView> page =
        typed == null ? customers.list(null, null, visit.paging()) : matching(typed);
    Map<String, String> charged = chargedMethods(page.data());
    return Screen.titled("Customers")
        .primary("Add customer", "customers/new")
        .more("Erase a deleted customer", "customers/erase")
        .add(
            Listing.of(typed == null ? page : Page.of(page.data(), false))
                .filter("name", "Name or email")
                .link(row -> "customers/" + row.id())
                .column("Name", BillingBlocks::nameOf)
                .column("Email", CustomerView::email)
                .column("Payment method", row -> charged.get(row.id()))
                .number("Credit balance", CustomerPages::credit)
                .column("Created", row -> Ui.date(row.createdAt()))
                .empty(
                    "No customers yet",
                    "Add one here or through the API, or import them from a file.",
                    Ui.button("Add customer", "customers/new")))
        .add(typed != null && page.hasMore() ? Ui.quiet(SearchPages.MORE_MATCH) : null);
  }

  /** By customer, the label of the method that is charged where no other is named. */
  private Map<String, String> chargedMethods(List<CustomerView> rows) {
    List<String> ids = rows.stream().map(CustomerView::id).toList();
    AttachedMethods attached = methods.attachedOf(ids);
    return entities.all(Customer.class, ids).stream()
        .flatMap(customer -> attached.choose(customer, null, List.of()).stream())
        .collect(Collectors.toMap(PaymentMethod::customerId, PaymentMethod::label));
  }

  private Page<CustomerView> matching(String typed) {
    Page<String> ids = search.customers(typed).map(AccountSearch.Hit::id);
    entities.all(Customer.class, ids.data());
    return ids.map(id -> entities.referred(Customer.class, id).view());
  }

  private Screen show(Visit visit) {
    CustomerView customer = customers.get(visit.id());
    String id = customer.id();
    String path = "customers/" + id;
    String theirs = "?customer_id=" + id;
    PaymentFilter filter = new PaymentFilter(id, null, null);
    Page<SubscriptionView> subscribed = subscriptions.list(id, null, BillingBlocks.FEW);
    Page<InvoiceView> billed = invoices.list(id, null, null, BillingBlocks.FEW);
    Page<PaymentIntentView> paid = payments.intents(filter, null, BillingBlocks.FEW);
    Page<CreditNoteView> credited = creditNotes.list(id, null, BillingBlocks.FEW);
    Page<EmailView> written = emails.list(id, null, null, BillingBlocks.FEW);
    List<InvoiceItemView> pending = items.list(filter, true, BillingBlocks.MANY).data();
    List<MandateView> limits = mandates.list(id, null, BillingBlocks.MANY).data();
    List<String> related =
        Stream.<ApiObject>concat(subscribed.data().stream(), billed.data().stream().limit(3))
            .map(ApiObject::id)
            .toList();
    Screen screen =
        Screen.titled(BillingBlocks.nameOf(customer))
            .under("Customers", "customers")
            .subtitle(customer.name() == null ? null : customer.email())
            .primary("Create subscription", "subscriptions/new" + theirs)
            .button("Edit", path + "/edit")
            .more("Create invoice", "invoices/new" + theirs)
            .when(
                !methods.list(id, BillingBlocks.FEW).data().isEmpty(),
                page -> page.more("Take a payment", "payments/new" + theirs))
            .more("Add a charge or credit", "invoice-items/new" + theirs)
            .more("Add a mandate", "mandates/new" + theirs)
            .more("Get portal link", path + "/portal-link")
            .danger("Delete customer", path + "/delete")
            .danger("Delete and erase", path + "/erase")
            .add(
                "Subscriptions",
                tables
                    .subscriptions(subscribed, "subscriptions" + theirs, visit.zone())
                    .empty("No subscriptions", "Create one to bill this customer every period."))
            .add(
                "Invoices",
                tables
                    .invoices(billed, "invoices" + theirs)
                    .empty("No invoices", "A subscription makes them, or you can create one."))
            .when(
                !pending.isEmpty(),
                page -> page.add("Waiting for the next invoice", pendingItems(pending)))
            .when(
                !paid.data().isEmpty(),
                page -> page.add("Payments", tables.payments(paid, "payments" + theirs)))
            .when(
                !credited.data().isEmpty(),
                page ->
                    page.add("Credit notes", tables.creditNotes(credited, "credit-notes" + theirs)))
            .add("Payment methods", paymentMethods(customer), addMethodButton(path))
            .when(!limits.isEmpty(), page -> page.add("Mandates", MandatePages.table(limits)))
            .when(
                !written.data().isEmpty(),
                page -> page.add("Emails", tables.emails(written, "emails" + theirs)))
            .add("Timeline", timelines.of(id, related));
    return BillingBlocks.details(
        screen, facts(customer), id, customer.createdAt(), customer.metadata());
  }

  /** A live account starts with no processor to keep a payment method at. */
  private Ui.Button addMethodButton(String customerPath) {
    return processors.list(BillingBlocks.FEW).data().isEmpty()
        ? Ui.button("Add a processor first", "processors/new")
        : Ui.button("Add payment method", customerPath + "/payment-methods/new");
  }

  private Facts facts(CustomerView customer) {
    return Facts.of("Email", Ui.copyable(customer.email()))
        .and("Credit balance", credit(customer))
        .andIfAny("Address", customer.address() == null ? null : lines(customer.address()))
        .andIfAny("Time zone", customer.timeZone())
        .andIfAny("Tax ID", customer.taxId())
        .andIfAny(
            "Tax",
            customer.taxExempt() == TaxExemption.NONE ? null : Phrases.words(customer.taxExempt()))
        .andIfAny("Coupon", names.of(customer.couponId()).link(customer.couponId()))
        .andIfAny("External ID", Ui.copyable(customer.externalId()));
  }

  /** The running subscriptions, by the id of the method that each is charged to. */
  private Map<String, List<Ui.Reference>> chargedFor(String customerId, AttachedMethods attached) {
    Customer customer = entities.referred(Customer.class, customerId);
    List<SubscriptionView> running =
        subscriptions.list(customerId, null, BillingBlocks.MANY).data().stream()
            .filter(subscription -> !subscription.status().hasEnded())
            .toList();
    BillablePrices rates =
        prices.billable(
            running.stream()
                .flatMap(subscription -> subscription.items().stream())
                .map(SubscriptionItem::priceId)
                .toList());
    Map<String, List<Ui.Reference>> byMethod = new HashMap<>();
    for (SubscriptionView subscription : running) {
      Ui.Reference link =
          Ui.named(SubscriptionWords.plan(subscription.items(), rates), subscription.id());
      attached
          .choose(customer, subscription.defaultPaymentMethodId(), List.of())
          .ifPresent(
              method ->
                  byMethod.computeIfAbsent(method.id(), first -> new ArrayList<>()).add(link));
    }
    return byMethod;
  }

  private Listing<PaymentMethodView> paymentMethods(CustomerView customer) {
    List<PaymentMethodView> rows = methods.list(customer.id(), BillingBlocks.MANY).data();
    AttachedMethods attached = methods.attachedOf(List.of(customer.id()));
    List<String> unproven =
        attached.unprovenIdsOf(entities.referred(Customer.class, customer.id()));
    Map<String, List<Ui.Reference>> charged = chargedFor(customer.id(), attached);
    return Listing.of(rows)
        .column(
            "Method",
            row ->
                Ui.row(
                    row.label(),
                    row.id().equals(customer.defaultPaymentMethodId())
                        ? Ui.badge("Default", Tone.INFO)
                        : null,
                    unproven.contains(row.id()) ? Ui.badge("Unproven", Tone.WARN) : null))
        .column("Charged for", row -> Ui.stack(charged.getOrDefault(row.id(), List.of()).toArray()))
        .column("Added", row -> Ui.date(row.createdAt()))
        .actions(
            row ->
                Ui.row(
                    row.id().equals(customer.defaultPaymentMethodId())
                        ? null
                        : Ui.button(
                            "Make default", "payment-methods/" + row.id() + "/make-default"),
                    Ui.button("Remove", "payment-methods/" + row.id() + "/remove")))
        .empty(
            "No payment methods",
            "Add a processor's token, or send the customer a portal link to add one.");
  }

  private Listing<InvoiceItemView> pendingItems(List<InvoiceItemView> pending) {
    Function<String, Object> remove =
        itemButtons.toRemove(pending.stream().map(InvoiceItemView::id).toList());
    return Listing.of(pending)
        .column("Description", InvoiceItemView::description)
        .number("Amount", row -> Ui.money(row.amountAtom(), row.currency()))
        .column("Added", row -> Ui.date(row.createdAt()))
        .actions(row -> remove.apply(row.id()));
  }

  private static List<Ui.Amount> credit(CustomerView customer) {
    return customer.balances().entrySet().stream()
        .filter(balance -> balance.getValue() != 0)
        .map(balance -> Ui.money(balance.getValue(), new CurrencyCode(balance.getKey())))
        .toList();
  }

  private static List<String> lines(Address address) {
    String town =
        Stream.of(address.city(), address.state(), address.postalCode())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "));
    return Stream.of(address.line1(), address.line2(), town, address.country())
        .filter(line -> line != null && !line.isEmpty())
        .toList();
  }
}
