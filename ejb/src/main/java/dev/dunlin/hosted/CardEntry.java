package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.AttachedMethods;
import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.invoice.Invoice;
import dev.dunlin.invoice.InvoiceStatus;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.payment.method.GivenMethods;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.payment.method.StripeService;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.platform.work.Dispatch;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the card that a customer pays with. Card numbers never pass through Dunlin. */
@ApplicationScoped
public class CardEntry {
  @Inject Transactions transactions;
  @Inject AccountEntities entities;
  @Inject PaymentMethodService methods;
  @Inject Processors processors;
  @Inject PaymentMethodAttachmentService attacher;
  @Inject StripeService stripe;
  @Inject CardSetups setups;
  @Inject AgreedTerms agreedTerms;
  @Inject GivenMethods given;

  /**
   * Unless a processor is named: the one that the customer pays through now, else the newest that
   * can take a card.
   */
  public PaymentOptions options(@Nullable String customerId, @Nullable String processorId) {
    return options(customerId, processorId, null, null);
  }

  /**
   * For the page of an invoice or a session. Beside the method that would be charged, it offers the
   * customer's usual one and the last that they gave there.
   */
  public PaymentOptions options(
      @Nullable String customerId,
      @Nullable String processorId,
      @Nullable Invoice owed,
      @Nullable String subjectId) {
    List<PaymentMethod> offered = List.of();
    Optional<PaymentMethod> saved = Optional.empty();
    if (customerId != null) {
      Customer customer = entities.referred(Customer.class, customerId);
      AttachedMethods attached = methods.attachedOf(List.of(customerId));
      Predicate<PaymentMethod> suits =
          method -> processorId == null || processorId.equals(method.processorId());
      List<String> declined = owed == null ? List.of() : owed.collection().declinedMethodIds();
      String preferredId = owed == null ? null : owed.collection().preferredMethodId();
      // After hard declines alone, the customer may still ask for another try.
      saved =
          attached
              .choose(customer, preferredId, declined)
              .or(() -> attached.choose(customer, preferredId, List.of()))
              .filter(suits);
      Stream<PaymentMethod> others =
          Stream.concat(
                  attached.choose(customer, null, declined).stream(),
                  Optional.ofNullable(subjectId)
                      .flatMap(id -> attached.lastGivenFor(customer, id))
                      .stream())
              .filter(method -> suits.test(method) && !declined.contains(method.id()));
      offered = Stream.concat(saved.stream(), others).distinct().toList();
    }
    List<PaymentMethodView> views = offered.stream().map(one -> methods.get(one.id())).toList();
    Optional<Processor> processor = processor(processorId, saved);
    return new PaymentOptions(
        saved.isPresent() ? views.get(0) : null,
        views.stream().skip(saved.isPresent() ? 1 : 0).toList(),
        processor.map(CardEntry::entry).orElse(PaymentOptions.Entry.NONE),
        processor.map(Processor::id).orElse(null));
  }

  /**
   * The id of the saved method that was chosen, or of a test card that is attached as unproven.
   * Hold the customer's lock.
   */
  public String methodFor(
      SignedLink from, String customerId, PaymentOptions options, @Nullable String choice) {
    if (choice != null && options.allSaved().stream().anyMatch(one -> one.id().equals(choice))) {
      return choice;
    }
    TestCard card =
        TestCard.of(choice)
            .filter(chosen -> options.entry() == PaymentOptions.Entry.TEST_CARDS)
            .orElseThrow(() -> PageErrors.field("card", "Choose how to pay."));
    // The suffix gives each customer cards of their own, as far as trials are concerned.
    return attacher.attachGiven(
        from,
        entities.get(Customer.class, customerId, "customer_id"),
        requireNonNull(options.processorId()),
        card.token() + ":" + customerId);
  }

  /** Call it after paying. An invoice that is paid already was paid without a charge. */
  public void noteIfUntried(String methodId, Invoice invoice) {
    if (invoice.status() == InvoiceStatus.PAID) {
      given.leaveUntried(invoice.customerId(), methodId, List.of(invoice.id()), Dispatch.INLINE);
    }
  }

  /**
   * Returns the URL of the processor's page; a card saved there fires {@link CardSaved}. Call it
   * with no transaction open, so that nothing is locked while the processor is asked.
   */
  public String openProcessorPage(
      CallContext context, SignedLink from, CardSetupRedirect redirect, String returnUrl) {
    StripeService.SetupSession page =
        transactions.call(
            context,
            () ->
                stripe.openSetup(
                    redirect.processorId(),
                    new StripeService.NewSetupSession(
                        redirect.customerId(), returnUrl, returnUrl + "&cancelled=1")));
    transactions.run(
        context,
        () -> {
          setups.expect(page.id(), from);
          agreedTerms.keep(page.id(), redirect.terms());
        });
    return page.url();
  }

  private Optional<Processor> processor(@Nullable String namedId, Optional<PaymentMethod> saved) {
    return Optional.ofNullable(namedId)
        .or(() -> saved.map(PaymentMethod::processorId))
        .map(id -> entities.referred(Processor.class, id))
        .or(
            () ->
                processors.all().stream()
                    .filter(any -> entry(any) != PaymentOptions.Entry.NONE)
                    .max(Comparator.comparing(Processor::id)))
        .filter(found -> !found.isDeleted());
  }

  private static PaymentOptions.Entry entry(Processor processor) {
    return switch (processor.kind()) {
      case SANDBOX -> PaymentOptions.Entry.TEST_CARDS;
      case STRIPE -> PaymentOptions.Entry.PROCESSOR_PAGE;
      case HTTP -> PaymentOptions.Entry.NONE;
    };
  }
}
