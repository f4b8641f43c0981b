package dev.dunlin.payment.charge;

import dev.dunlin.payment.ChargeView;
import java.util.Optional;

/** What returned charges need of invoices, which depend on them. Hold the customer's lock. */
public interface PaidInvoices {
  /** Why the invoice that the charge has paid cannot be owed again, as a clause. */
  Optional<String> whyNotReopened(ChargeView paying);

  /** Reverses the charge's allocation, so that its invoice asks for that money again. */
  void reopen(ChargeView paying);
}
