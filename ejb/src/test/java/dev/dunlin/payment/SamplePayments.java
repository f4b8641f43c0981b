package dev.dunlin.payment;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.processor.Outcome;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Payments of 10.00 USD, and processors' answers by the names that tables use. */
public final class SamplePayments {
  public static final Instant NOW = Instant.parse("2027-03-01T00:00:00Z");
  public static final CreationStamp STAMP = new CreationStamp("acct_1", false, NOW);
  public static final CurrencyCode USD = new CurrencyCode("USD");

  private SamplePayments() {}

  public static PaymentIntent invoiceIntent() {
    return new PaymentIntent(STAMP, "cus_1", "in_1", 1000, USD);
  }

  public static PaymentIntent oneTimeIntent(CaptureMethod capture) {
    return new PaymentIntent(
        STAMP, new NewPaymentIntent("cus_1", 1000L, USD, null, capture, null, null, null, null));
  }

  /** A new charge that has had these answers, which the intent has not followed yet. */
  public static Charge attempt(PaymentIntent intent, @Nullable String answers) {
    Charge charge = intent.attempt(STAMP, "pm_1", "proc_1");
    outcomes(answers).forEach(charge::apply);
    return charge;
  }

  public static Charge chargeAfter(@Nullable String answers) {
    return attempt(invoiceIntent(), answers);
  }

  /** One that is captured only on request. */
  public static Charge heldChargeAfter(@Nullable String answers) {
    return attempt(oneTimeIntent(CaptureMethod.MANUAL), answers);
  }

  public static List<Outcome> outcomes(@Nullable String names) {
    return names == null
        ? List.of()
        : Arrays.stream(names.split(" +")).map(SamplePayments::outcome).toList();
  }

  public static Outcome outcome(String name) {
    return switch (name) {
      case "succeeded" -> new Outcome.Succeeded("ref_1", null);
      case "authorized" -> new Outcome.Authorized("ref_1");
      case "pending" -> new Outcome.Pending("ref_1", null);
      case "action" -> new Outcome.RequiresAction("ref_1", "https://bank.example/1");
      case "other_action" -> new Outcome.RequiresAction("ref_1", "https://bank.example/2");
      case "unknown" -> new Outcome.Unknown("timeout");
      case "declined", "cancelled", "authentication_expired", "authorization_expired" ->
          new Outcome.Failed("ref_1", name, false);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
