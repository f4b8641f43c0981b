package dev.dunlin.invoice;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.customer.Customer;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.Party;
import java.time.ZoneId;

/** Who bills whom, and in which zone the dates are read. Frozen when an invoice is finalized. */
public record InvoiceParties(Party seller, Party buyer, ZoneId timeZone) {
  public static InvoiceParties of(AccountSettings account, Customer customer) {
    Party seller = requireNonNullElse(account.seller(), new Party(null, null, null, null));
    return new InvoiceParties(
        new Party(
            requireNonNullElse(seller.name(), account.name()),
            seller.email(),
            seller.address(),
            seller.taxId()),
        customer.asBuyer(),
        requireNonNullElse(customer.timeZone(), account.timeZone()));
  }
}
