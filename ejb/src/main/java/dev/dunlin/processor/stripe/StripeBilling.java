package dev.dunlin.processor.stripe;

import com.stripe.model.InvoiceItem;
import com.stripe.model.StripeCollection;
import com.stripe.param.CustomerListParams;
import com.stripe.param.InvoiceCreatePreviewParams;
import com.stripe.param.InvoiceItemListParams;
import com.stripe.param.PriceRetrieveParams;
import com.stripe.param.SubscriptionListParams;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorUnavailable;
import dev.dunlin.processor.call.ProcessorClient;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads what Stripe bills, for an import, in the words of Dunlin's own export. It writes nothing at
 * Stripe. Each method throws {@link ProcessorUnavailable} if its call gets no answer.
 */
@ApplicationScoped
public class StripeBilling {
  private static final int MAX_PENDING_PAGES = 100;

  @Inject ProcessorClient client;

  /** Whether a saved method is the one that Stripe knows by the id. */
  public static boolean isMethod(Gateway.Card card, String methodId) {
    return SavedMethod.parse(card.token()).id().equals(methodId);
  }

  public Page<StripeRow> customers(ProcessorConfig config, @Nullable String afterId) {
    CustomerListParams params =
        CustomerListParams.builder()
            .setLimit(StripeApi.PAGE)
            .setStartingAfter(afterId)
            .addExpand("data.tax_ids")
            .build();
    return page(config, api -> api.page((v1, options) -> v1.customers().list(params, options)))
        .map(StripeRow::ofCustomer);
  }

  /** Stripe leaves cancelled ones off this list. */
  public Page<StripeRow> subscriptions(ProcessorConfig config, @Nullable String afterId) {
    SubscriptionListParams params =
        SubscriptionListParams.builder()
            .setLimit(StripeApi.PAGE)
            .setStartingAfter(afterId)
            .addAllExpand(List.of("data.customer", "data.customer.tax_ids", "data.discounts"))
            .build();
    return page(config, api -> api.page((v1, options) -> v1.subscriptions().list(params, options)))
        .map(StripeRow::ofSubscription);
  }

  /** A price in a further currency takes a second call. */
  public Optional<StripePrices.Found> price(ProcessorConfig config, StripePrices.Wanted wanted) {
    return price(config, wanted.id(), List.of("product", "tiers"))
        .flatMap(
            price ->
                StripePrices.isInOtherCurrency(price, wanted)
                    ? withOption(config, price, wanted)
                    : Optional.of(price))
        .map(price -> StripePrices.of(price, wanted));
  }

  /**
   * The total of a subscription's next invoice, in atoms. Stripe stores nothing for a preview.
   * Empty if there will be none, or the key may not ask.
   */
  public Optional<Long> nextTotal(ProcessorConfig config, String subscriptionId) {
    InvoiceCreatePreviewParams params =
        InvoiceCreatePreviewParams.builder().setSubscription(subscriptionId).build();
    return ifAllowed(
            config, api -> api.call((v1, options) -> v1.invoices().createPreview(params, options)))
        .flatMap(StripeBilling::totalOf);
  }

  /** The customers who have items that are yet to be invoiced. Empty if the key may not ask. */
  public Optional<Set<String>> customersWithPendingItems(ProcessorConfig config) {
    Set<String> customers = new HashSet<>();
    String afterId = null;
    for (int pages = 0; pages < MAX_PENDING_PAGES; pages++) {
      InvoiceItemListParams params =
          InvoiceItemListParams.builder()
              .setLimit(StripeApi.PAGE)
              .setPending(true)
              .setStartingAfter(afterId)
              .build();
      StripeCollection<InvoiceItem> page =
          ifAllowed(
                  config, api -> api.page((v1, options) -> v1.invoiceItems().list(params, options)))
              .orElse(null);
      if (page == null) {
        break;
      }
      page.getData().forEach(item -> customers.add(item.getCustomer()));
      if (!page.getHasMore()) {
        return Optional.of(customers);
      }
      afterId = StripeApi.lastId(page);
    }
    return Optional.empty();
  }

  /** Stripe's lists leave out what is on a test clock. Only a test key can have any. */
  public boolean hasTestClocks(ProcessorConfig config) {
    return String.valueOf(config.settings().apiKey()).contains("_test_")
        && ifAllowed(
                config,
                api -> api.page((v1, options) -> v1.testHelpers().testClocks().list(options)))
            .filter(page -> !page.getData().isEmpty())
            .isPresent();
  }

  private Optional<ObjectNode> withOption(
      ProcessorConfig config, ObjectNode price, StripePrices.Wanted wanted) {
    List<String> expanded = new ArrayList<>(List.of("product", "currency_options"));
    if (price.hasNonNull("tiers")) {
      expanded.add("currency_options." + wanted.currency() + ".tiers");
    }
    return price(config, wanted.id(), expanded);
  }

  private Optional<ObjectNode> price(ProcessorConfig config, String id, List<String> expanded) {
    PriceRetrieveParams params = PriceRetrieveParams.builder().addAllExpand(expanded).build();
    return ask(config, api -> api.find((v1, options) -> v1.prices().retrieve(id, params, options)))
        .map(price -> Json.object(price.getLastResponse().body()));
  }

  private static Optional<Long> totalOf(com.stripe.model.Invoice preview) {
    try {
      CurrencyCode currency = new CurrencyCode(String.valueOf(preview.getCurrency()));
      return Optional.ofNullable(preview.getTotal())
          .map(total -> StripeAmounts.toAtoms(total, currency));
    } catch (IllegalArgumentException unknownCurrency) {
      return Optional.empty();
    }
  }

  /** For what an import can do without. A restricted key may lack the right to ask. */
  private <T> Optional<T> ifAllowed(ProcessorConfig config, Function<StripeApi, T> call) {
    return ask(
        config,
        api -> {
          try {
            return Optional.of(call.apply(api));
          } catch (StripeFailure failure) {
            if (failure.isRefusal() || failure.isForbidden()) {
              return Optional.empty();
            }
            throw failure;
          }
        });
  }

  /** From the answer's own JSON, since only a few of its fields are wanted. */
  private Page<ObjectNode> page(
      ProcessorConfig config, Function<StripeApi, StripeCollection<?>> call) {
    StripeCollection<?> page = ask(config, call);
    return Page.of(
        Json.object(page.getLastResponse().body())
            .path("data")
            .valueStream()
            .map(ObjectNode.class::cast)
            .toList(),
        page.getHasMore());
  }

  private <T> T ask(ProcessorConfig config, Function<StripeApi, T> call) {
    try {
      return call.apply(StripeApi.blocking(client::send, config));
    } catch (StripeFailure failure) {
      throw new ProcessorUnavailable(failure.reason());
    }
  }
}
