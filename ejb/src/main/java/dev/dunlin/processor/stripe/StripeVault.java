package dev.dunlin.processor.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Customer;
import com.stripe.model.PaymentMethod;
import com.stripe.model.SetupIntent;
import com.stripe.model.checkout.Session;
import com.stripe.param.CustomerCreateParams;
import com.stripe.param.CustomerPaymentMethodListParams;
import com.stripe.param.PaymentMethodAttachParams;
import com.stripe.param.checkout.SessionCreateParams;
import com.stripe.param.checkout.SessionRetrieveParams;
import dev.dunlin.platform.Refusal;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorEvent;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The methods that Stripe keeps for its customers. */
final class StripeVault {
  static final String PROCESSOR = "dunlin_processor";
  private static final String CUSTOMER = "dunlin_customer";

  private final StripeApi api;

  StripeVault(StripeApi api) {
    this.api = api;
  }

  /** Stripe lets a method with no customer be used once only, so such a one is given a customer. */
  Gateway.Card describe(String token) {
    if (!token.matches("(pm|card|src|ba)_\\w+")) {
      throw Refusal.invalid("token", "must be the id of a Stripe payment method, such as pm_1Ab2");
    }
    PaymentMethod method =
        api.find((v1, options) -> v1.paymentMethods().retrieve(token, options))
            .orElseThrow(() -> Refusal.invalid("token", "is not known to this Stripe account"));
    return SavedMethod.card(method.getCustomer() == null ? attach(method.getId()) : method);
  }

  /** The default for Stripe's own invoices, and then the others, newest first. */
  List<Gateway.Card> methodsOf(String customerId) {
    Customer customer =
        api.find((v1, options) -> v1.customers().retrieve(customerId, options))
            .filter(found -> !Boolean.TRUE.equals(found.getDeleted()))
            .orElseThrow(
                () -> Refusal.invalid("stripe_customer_id", "is not known to this Stripe account"));
    String preferred =
        Optional.ofNullable(customer.getInvoiceSettings())
            .map(Customer.InvoiceSettings::getDefaultPaymentMethod)
            .orElse(requireNonNullElse(customer.getDefaultSource(), ""));
    CustomerPaymentMethodListParams.Builder params =
        CustomerPaymentMethodListParams.builder().setLimit(StripeApi.PAGE);
    return api.<PaymentMethod>list(
            after ->
                (v1, options) ->
                    v1.customers()
                        .paymentMethods()
                        .list(customerId, params.setStartingAfter(after).build(), options))
        .sorted(Comparator.comparing(method -> !preferred.equals(method.getId())))
        .map(SavedMethod::card)
        .toList();
  }

  /** Opens Stripe's page for saving a card. With no Stripe customer, that page makes one. */
  StripeGateway.HostedPage openPage(String processorId, StripeGateway.CardSetup setup) {
    SessionCreateParams.Builder params =
        SessionCreateParams.builder()
            .setMode(SessionCreateParams.Mode.SETUP)
            .addPaymentMethodType(SessionCreateParams.PaymentMethodType.CARD)
            .setSuccessUrl(setup.successUrl())
            .setCancelUrl(setup.cancelUrl())
            .putMetadata(PROCESSOR, processorId)
            .putMetadata(CUSTOMER, setup.customerId());
    Optional.ofNullable(setup.earlierToken())
        .map(token -> SavedMethod.parse(token).customer())
        .flatMap(id -> api.find((v1, options) -> v1.customers().retrieve(id, options)))
        .filter(customer -> !Boolean.TRUE.equals(customer.getDeleted()))
        .ifPresentOrElse(
            customer -> params.setCustomer(customer.getId()),
            () ->
                params
                    .setCustomerCreation(SessionCreateParams.CustomerCreation.ALWAYS)
                    .setCustomerEmail(setup.email()));
    Session session =
        api.call((v1, options) -> v1.checkout().sessions().create(params.build(), options));
    if (session.getUrl() == null || session.getExpiresAt() == null) {
      throw StripeFailure.unusable("Stripe's session cannot be read");
    }
    return new StripeGateway.HostedPage(
        session.getId(), session.getUrl(), Instant.ofEpochSecond(session.getExpiresAt()));
  }

  /** The card that was saved on such a page, unless it has been detached since. */
  Optional<ProcessorEvent> savedOn(String sessionId) {
    SessionRetrieveParams params =
        SessionRetrieveParams.builder().addExpand("setup_intent.payment_method").build();
    Session session =
        api.find((v1, options) -> v1.checkout().sessions().retrieve(sessionId, params, options))
            .orElseGet(Session::new);
    String customerId = StripeApi.tag(session.getMetadata(), CUSTOMER);
    if (customerId == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(session.getSetupIntentObject())
        .filter(setup -> "succeeded".equals(setup.getStatus()))
        .map(SetupIntent::getPaymentMethodObject)
        .filter(method -> method.getCustomer() != null)
        .map(
            method ->
                new ProcessorEvent.MethodSaved(sessionId, customerId, SavedMethod.card(method)));
  }

  private PaymentMethod attach(String methodId) {
    CustomerCreateParams holder =
        CustomerCreateParams.builder().setDescription("Billed by Dunlin").build();
    String customer =
        api.once(
                "dunlin-customer-for-" + methodId,
                (v1, options) -> v1.customers().create(holder, options))
            .getId();
    PaymentMethodAttachParams params =
        PaymentMethodAttachParams.builder().setCustomer(customer).build();
    try {
      return api.call((v1, options) -> v1.paymentMethods().attach(methodId, params, options));
    } catch (StripeFailure failure) {
      throw failure.isRefusal()
          ? Refusal.invalid("token", "cannot be saved at Stripe (" + failure.code() + ")")
          : failure;
    }
  }
}
