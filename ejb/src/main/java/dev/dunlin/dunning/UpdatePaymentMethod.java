package dev.dunlin.dunning;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethods;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceView;
import dev.dunlin.mail.Sender;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.payment.AttachPaymentMethod;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.Processors;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the holder of a link can see and do, all of it about the link's one customer. */
@Stateless
@TransactionAttribute(MANDATORY)
public class UpdatePaymentMethod {
  public static final String LINK_EXPIRED = "link_expired";

  @Inject Rows rows;
  @Inject CurrentAccount account;
  @Inject PaymentMethods methods;
  @Inject Processors processors;
  @Inject AttachPaymentMethod attacher;
  @Inject Recovery recovery;

  public Arrears arrears(UpdateLinks.Grant link) {
    Customer customer = rows.get(Customer.class, link.customerId());
    requireUnexpired(link);
    AccountSettings settings = account.settings();
    ZoneId zone = requireNonNullElse(customer.timeZone(), settings.timeZone());
    List<Invoice> owed = recovery.owedBy(customer.id());
    return new Arrears(
        Sender.of(settings),
        owed.stream().map(invoice -> debt(invoice, zone)).toList(),
        sum(payable(owed)),
        processorOf(customer)
            .map(UpdatePaymentMethod::remedy)
            .orElse(Arrears.Remedy.CONTACT_SELLER));
  }

  /** Saves a test card as the default, and charges what is owed to it. */
  public void payWithTestCard(UpdateLinks.Grant link, @Nullable String token) {
    TestCard card =
        TestCard.of(token)
            .orElseThrow(() -> Refusal.invalid("card", "must be one of the test cards"));
    promise(link, Arrears.Remedy.TEST_CARDS)
        .ifPresent(
            sandbox ->
                attacher.attach(
                    new AttachPaymentMethod.NewPaymentMethod(
                        link.customerId(), card.token(), sandbox, true, null)));
  }

  /**
   * Has what is owed charged to the customer's next method. Returns the processor that is to save
   * it; empty if nothing is left to pay, as after a second click.
   */
  public Optional<String> promise(UpdateLinks.Grant link, Arrears.Remedy how) {
    Customer customer = rows.lock(Customer.class, link.customerId(), null);
    requireUnexpired(link);
    List<Invoice> payable = payable(recovery.owedBy(customer.id()));
    Optional<String> processorId =
        processorOf(customer)
            .filter(processor -> remedy(processor) == how && !payable.isEmpty())
            .map(Processor::id);
    if (processorId.isPresent()) {
      recovery.promise(customer.id(), payable);
    }
    return processorId;
  }

  private void requireUnexpired(UpdateLinks.Grant link) {
    if (!account.now().isBefore(link.expiresAt())) {
      throw Refusal.conflict(
          LINK_EXPIRED,
          "Use the link in your latest email from "
              + Sender.of(account.settings()).name()
              + ", or contact them to update your payment method.");
    }
  }

  /** The one that the customer pays through now, else the newest that can take a new method. */
  private Optional<Processor> processorOf(Customer customer) {
    return methods
        .wallets(List.of(customer.id()))
        .choose(customer, null, List.of())
        .map(method -> rows.referred(Processor.class, method.processorId()))
        .or(
            () ->
                processors.all().stream()
                    .filter(processor -> remedy(processor) != Arrears.Remedy.CONTACT_SELLER)
                    .max(Comparator.comparing(Processor::id)));
  }

  private static Arrears.Remedy remedy(Processor processor) {
    return switch (processor.kind()) {
      case SANDBOX -> Arrears.Remedy.TEST_CARDS;
      case STRIPE -> Arrears.Remedy.PROCESSOR_PAGE;
      case HTTP -> Arrears.Remedy.CONTACT_SELLER;
    };
  }

  private static List<Invoice> payable(List<Invoice> owed) {
    return owed.stream().filter(invoice -> !invoice.collection().isInFlight()).toList();
  }

  private static String sum(List<Invoice> invoices) {
    Map<CurrencyCode, Long> byCurrency = new LinkedHashMap<>();
    invoices.forEach(
        invoice -> byCurrency.merge(invoice.currency(), invoice.due(), Math::addExact));
    return byCurrency.entrySet().stream()
        .map(sum -> Wording.amount(sum.getKey(), sum.getValue()))
        .collect(Collectors.joining(" and "));
  }

  private static Arrears.Debt debt(Invoice invoice, ZoneId zone) {
    InvoiceView view = invoice.view();
    return new Arrears.Debt(
        requireNonNull(view.number()),
        Wording.date(requireNonNull(view.finalizedAt()), zone),
        Wording.amount(invoice.currency(), invoice.due()),
        invoice.collection().isInFlight()
            ? "A payment is in progress."
            : Wording.failure(view.lastFailureCode()));
  }
}
