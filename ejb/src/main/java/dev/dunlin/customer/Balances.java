package dev.dunlin.customer;

import dev.dunlin.event.EventLog;
import dev.dunlin.event.EventType;
import dev.dunlin.money.CurrencyCode;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Changes a customer's credit. */
@ApplicationScoped
public class Balances {
  @Inject EventLog events;

  /** A negative amount uses credit up. */
  public void credit(Customer customer, CurrencyCode currency, long atoms) {
    if (atoms != 0) {
      CustomerView before = customer.view();
      customer.credit(currency, atoms);
      events.changed(EventType.CUSTOMER_UPDATED, before, customer.view());
    }
  }
}
