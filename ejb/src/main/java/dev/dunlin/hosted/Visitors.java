package dev.dunlin.hosted;

import dev.dunlin.customer.Customer;
import dev.dunlin.mail.SenderIdentity;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Admits the holders of links. */
@ApplicationScoped
public class Visitors {
  public static final String LINK_EXPIRED = "link_expired";

  @Inject AccountEntities entities;
  @Inject CurrentAccount account;

  /** Refuses a link that has expired, or whose customer has been deleted. */
  public Visitor admit(SignedLink link, @Nullable String customerId) {
    Optional<Customer> customer =
        Optional.ofNullable(customerId).map(id -> entities.get(Customer.class, id));
    AccountSettings settings = account.settings();
    SenderIdentity seller = SenderIdentity.of(settings);
    if (!account.now().isBefore(link.expiresAt())) {
      throw Refusal.conflict(
          LINK_EXPIRED,
          switch (link.kind()) {
            case CHECKOUT, PORTAL -> "Go back to " + seller.name() + " to get a new one.";
            case INVOICE, PAYMENT_METHOD ->
                "Use the link in your latest email from "
                    + seller.name()
                    + ", or ask them for a new one.";
          });
    }
    return new Visitor(
        link,
        customerId,
        seller,
        customer.map(Customer::timeZone).orElse(settings.timeZone()),
        account.livemode());
  }
}
