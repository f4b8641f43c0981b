package dev.dunlin.mail;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.account.Party;
import org.jspecify.annotations.Nullable;

/** How an account presents itself to those that it writes to, and where they can answer. */
public record SenderIdentity(String name, @Nullable String email) {
  public static SenderIdentity of(AccountSettings account) {
    Party seller = account.seller();
    return seller == null
        ? new SenderIdentity(account.name(), null)
        : new SenderIdentity(requireNonNullElse(seller.name(), account.name()), seller.email());
  }
}
