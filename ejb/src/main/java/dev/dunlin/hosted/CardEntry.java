package dev.dunlin.hosted;

import dev.dunlin.customer.Customer;
import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.customer.PaymentMethodService;
import dev.dunlin.customer.PaymentMethodView;
import dev.dunlin.payment.method.CardSetups;
import dev.dunlin.payment.method.PaymentMethodAttachmentService;
import dev.dunlin.payment.method.StripeService;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.link.SignedLink;
import dev.dunlin.processor.Processor;
import dev.dunlin.processor.Processors;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

  /**
   * Unless a processor is named: the one that the customer pays through now, else the newest that
   * can take a card.
   */
  public PaymentOptions options(@Nullable String customerId, @Nullable String processorId) {
    Optional<PaymentMethod> saved =
        Optional.ofNullable(customerId)
            .flatMap(
                id ->
                    methods
                        .attachedOf(List.of(id))
                        .choose(entities.referred(Customer.class, id), null, List.of()))
            .filter(method -> processorId == null || processorId.equals(method.processorId()));
    Optional<Processor> processor =
        Optional.ofNullable(processorId)
            .or(() -> saved.map(PaymentMethod::processorId))
            .map(id -> entities.referred(Processor.class, id))
            .or(
                () ->
                    processors.all().stream()
                        .filter(any -> entry(any) != PaymentOptions.Entry.NONE)
                        .max(Comparator.comparing(Processor::id)))
            .filter(found -> !found.isDeleted());
    return new PaymentOptions(
        saved.map(method -> methods.get(method.id())).orElse(null),
        processor.map(CardEntry::entry).orElse(PaymentOptions.Entry.NONE),
        processor.map(Processor::id).orElse(null));
  }

  /** The id of the saved method that was chosen, or of a test card that is now the default. */
  public String methodFor(String customerId, PaymentOptions options, @Nullable String choice) {
    PaymentMethodView saved = options.saved();
    if (saved != null && saved.id().equals(choice)) {
      return saved.id();
    }
    TestCard card =
        TestCard.of(choice)
            .filter(chosen -> options.entry() == PaymentOptions.Entry.TEST_CARDS)
            .orElseThrow(() -> PageErrors.field("card", "Choose how to pay."));
    // The suffix gives each customer cards of their own, as far as trials are concerned.
    return attacher
        .attach(
            new PaymentMethodAttachmentService.NewPaymentMethod(
                customerId, card.token() + ":" + customerId, options.processorId(), true, null))
        .id();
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
    transactions.run(context, () -> setups.expect(page.id(), from));
    return page.url();
  }

  private static PaymentOptions.Entry entry(Processor processor) {
    return switch (processor.kind()) {
      case SANDBOX -> PaymentOptions.Entry.TEST_CARDS;
      case STRIPE -> PaymentOptions.Entry.PROCESSOR_PAGE;
      case HTTP -> PaymentOptions.Entry.NONE;
    };
  }
}
