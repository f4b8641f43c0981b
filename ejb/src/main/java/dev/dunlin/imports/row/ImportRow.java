package dev.dunlin.imports.row;

import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.invoice.PaymentTerms;
import dev.dunlin.subscription.SubscriptionStatus;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * One row's values, parsed but not yet compared with what the account has.
 *
 * @param numbers the row's, and those of any further rows with items of its subscription
 * @param subscription null in a file of customers
 * @param warnings what is left out or assumed, to which later steps add
 */
public record ImportRow(
    List<Integer> numbers,
    Header header,
    CustomerPart customer,
    @Nullable SubscriptionPart subscription,
    List<RowNote> warnings) {

  /**
   * Who is billed.
   *
   * @param id theirs in Dunlin, or in the system that the row is from
   * @param details the body that would create them
   * @param stripeMethodId a token that counts only if the import's processor is Stripe
   */
  public record CustomerPart(
      @Nullable String id,
      ObjectNode details,
      @Nullable String coupon,
      @Nullable String paymentToken,
      @Nullable String stripeMethodId) {
    public @Nullable String get(String field) {
      return details.path(field).stringValue(null);
    }
  }

  /**
   * A quantity of a price, which is named, described, or both.
   *
   * @param terms as much of the body that would create the price as the row gives
   */
  public record ItemPart(
      String column,
      @Nullable String priceId,
      @Nullable String productName,
      long quantity,
      ObjectNode terms) {}

  /**
   * What is billed, and when.
   *
   * @param zones those whose calendar the periods may follow, the likeliest first
   */
  public record SubscriptionPart(
      @Nullable String id,
      @Nullable SubscriptionStatus status,
      List<ItemPart> items,
      Map<ImportField, Instant> times,
      List<ZoneId> zones,
      boolean cancelAtPeriodEnd,
      boolean pauseAtPeriodEnd,
      PaymentTerms terms,
      @Nullable Term term,
      @Nullable String coupon,
      List<String> taxRates,
      StatedAmounts stated,
      @Nullable String description,
      ObjectNode metadata) {

    public boolean isRunning() {
      return RowStatus.isRunning(status);
    }

    /** Whether it is paused, or is to be paused or cancelled. */
    public boolean stops() {
      return cancelAtPeriodEnd
          || pauseAtPeriodEnd
          || times.containsKey(ImportField.CANCEL_AT)
          || status == SubscriptionStatus.PAUSED;
    }
  }

  /** A fixed term. {@code cyclesLeft} counts the running period. */
  public record Term(@Nullable Integer totalCycles, int cyclesLeft, boolean autoRenew) {}

  public int number() {
    return numbers.get(0);
  }

  /** The file's name for a field's column. */
  public String column(ImportField field) {
    return header.nameOf(field, "");
  }

  public InvalidRowException invalid(ImportField field, String cause) {
    return new InvalidRowException(column(field), cause);
  }

  public void warn(ImportField field, String cause) {
    warnings.add(new RowNote(number(), column(field), cause));
  }
}
