package dev.dunlin.imports.load;

import static java.util.Objects.requireNonNull;

import dev.dunlin.customer.PaymentMethod;
import dev.dunlin.imports.row.ImportRow;
import dev.dunlin.imports.row.ImportRow.ItemPart;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.row.RowSource;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.outside.OutsideCall;
import dev.dunlin.processor.Gateway;
import dev.dunlin.processor.ProcessorConfig;
import dev.dunlin.processor.ProcessorKind;
import dev.dunlin.processor.stripe.StripeBilling;
import dev.dunlin.processor.stripe.StripeGateway;
import dev.dunlin.processor.stripe.StripePrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks the processor for what rows only refer to. A real import does so before each batch's
 * transaction, and a dry run for all its rows at once.
 */
public final class ProcessorLookups {
  /**
   * A row's payment methods.
   *
   * @param all the customer's, their default first
   * @param own the one that the row names
   * @param unasked a dry run leaves Stripe's methods unread, so the customer may have some
   */
  public record RowMethods(
      List<PaymentMethod.Vaulted> all, PaymentMethod.@Nullable Vaulted own, boolean unasked) {
    static final RowMethods NONE = new RowMethods(List.of(), null, false);
  }

  private static final int REMEMBERED_PRICES = 10_000;

  private final @Nullable ProcessorConfig config;
  private final StripeGateway stripe;
  private final StripeBilling billing;
  private final boolean isDryRun;
  private final Map<StripePrices.Wanted, Optional<StripePrices.Found>> prices = new HashMap<>();

  private Function<StripePrices.Wanted, Optional<StripePrices.Found>> priceSource =
      this::askForPrice;

  public ProcessorLookups(
      @Nullable ProcessorConfig config,
      StripeGateway stripe,
      StripeBilling billing,
      boolean isDryRun) {
    this.config = config;
    this.stripe = stripe;
    this.billing = billing;
    this.isDryRun = isDryRun;
  }

  public boolean isDryRun() {
    return isDryRun;
  }

  public boolean isStripe() {
    return config != null && config.settings().kind() == ProcessorKind.STRIPE;
  }

  public ProcessorConfig config() {
    return requireNonNull(config);
  }

  /** How many different prices the rows so far have named, of those that only Stripe can know. */
  public int priceCount() {
    return prices.size();
  }

  /** The prices that {@link #complete} would need from Stripe. */
  public static Stream<StripePrices.Wanted> pricesNamedIn(RowSource.Batch batch) {
    return batch.rows().stream()
        .map(ImportRow::subscription)
        .filter(part -> part != null && part.isRunning())
        .flatMap(part -> requireNonNull(part).items().stream())
        .flatMap(item -> wanted(item).stream());
  }

  /**
   * For rows that are completed in a transaction. When the first of them needs a price, Stripe is
   * asked for all of these in one {@link OutsideCall}.
   */
  public void askTogetherFor(Supplier<Set<StripePrices.Wanted>> all) {
    priceSource =
        wanted -> {
          Map<StripePrices.Wanted, Optional<StripePrices.Found>> found =
              OutsideCall.read(
                  List.of("prices", config().processorId()),
                  all,
                  asked -> asked.stream().collect(Collectors.toMap(one -> one, this::askForPrice)));
          return found.containsKey(wanted)
              ? requireNonNull(found.get(wanted))
              : askForPrice(wanted);
        };
  }

  /**
   * Fills in Stripe's prices, and returns the methods by row. A row whose token is refused moves to
   * the errors.
   */
  public Map<Integer, RowMethods> complete(RowSource.Batch batch) {
    Map<Integer, RowMethods> methods = new HashMap<>();
    Map<String, List<Gateway.Card>> saved = new HashMap<>();
    for (Iterator<ImportRow> rows = batch.rows().iterator(); rows.hasNext(); ) {
      ImportRow row = rows.next();
      ImportRow.SubscriptionPart part = row.subscription();
      try {
        if (part == null || part.isRunning()) {
          methods.put(row.number(), methodsOf(row, saved));
        }
        if (part != null && part.isRunning() && isStripe()) {
          part.items().replaceAll(this::withStripesTerms);
        }
      } catch (InvalidRowException invalid) {
        batch.errors().addAll(RowNote.of(row.numbers(), invalid));
        rows.remove();
      }
    }
    return methods;
  }

  private RowMethods methodsOf(ImportRow row, Map<String, List<Gateway.Card>> saved) {
    String token =
        row.customer().paymentToken() == null && isStripe()
            ? row.customer().stripeMethodId()
            : row.customer().paymentToken();
    String stripeId =
        Stream.of(row.customer().id(), row.customer().get("external_id"))
            .filter(
                id -> isStripe() && id != null && id.matches("cus_\\w+") && !Ids.isWellFormed(id))
            .findFirst()
            .orElse(null);
    if (token == null && stripeId == null) {
      return RowMethods.NONE;
    }
    if (config == null) {
      throw row.invalid(
          ImportField.PAYMENT_TOKEN, "Set processor_id to the processor that knows this token.");
    }
    if (isDryRun && isStripe()) {
      return new RowMethods(List.of(), null, true);
    }
    List<Gateway.Card> cards = new ArrayList<>();
    if (stripeId != null) {
      cards.addAll(
          ask(
              row,
              ImportField.CUSTOMER_ID,
              () -> saved.computeIfAbsent(stripeId, id -> stripe.methodsOf(config(), id))));
    }
    Gateway.Card own = null;
    if (token != null) {
      own =
          cards.stream()
              .filter(card -> StripeBilling.isMethod(card, token))
              .findFirst()
              .orElseGet(
                  () ->
                      ask(
                          row,
                          ImportField.PAYMENT_TOKEN,
                          () -> config().gateway().describe(config(), token)));
      cards.add(own);
    }
    return new RowMethods(
        cards.stream().distinct().map(this::vaulted).toList(),
        own == null ? null : vaulted(own),
        false);
  }

  private ItemPart withStripesTerms(ItemPart item) {
    if (prices.size() >= REMEMBERED_PRICES) {
      prices.clear();
    }
    return wanted(item)
        .flatMap(wanted -> prices.computeIfAbsent(wanted, priceSource))
        .map(
            found ->
                new ItemPart(
                    item.column(),
                    found.name(),
                    found.terms().path("product_name").stringValue(item.productName()),
                    item.quantity(),
                    found.terms()))
        .orElse(item);
  }

  private static Optional<StripePrices.Wanted> wanted(ItemPart item) {
    return Optional.ofNullable(item.priceId())
        .filter(id -> !Ids.isWellFormed(id) && id.matches("[\\w-]+"))
        .map(id -> StripePrices.Wanted.of(id, item.terms()));
  }

  private Optional<StripePrices.Found> askForPrice(StripePrices.Wanted wanted) {
    return OutsideCall.read(
        List.of(config().processorId(), wanted), () -> billing.price(config(), wanted));
  }

  private static <T> T ask(ImportRow row, ImportField field, Supplier<T> question) {
    try {
      return question.get();
    } catch (Refusal refused) {
      if (refused.kind() == Refusal.Kind.UNAVAILABLE) {
        throw refused;
      }
      throw row.invalid(field, String.valueOf(refused.getMessage()));
    }
  }

  private PaymentMethod.Vaulted vaulted(Gateway.Card card) {
    return new PaymentMethod.Vaulted(
        config().processorId(), card.token(), card.label(), card.fingerprint());
  }
}
